/** Elements: named fields, and the forms to generate for them. */
import type { Geometry } from "./cell-geometry.js";
import { DeclarationError, within } from "./error.js";
import type { Field } from "./field.js";
import { rankOf } from "./field.js";
import type { Fields, Form, IntegralForm } from "./form.js";
import type { CellDeclaration } from "./placement.js";
import { geometryOf, placeField } from "./placement.js";

/** A set of forms that `solve` knows how to use, by the theory's name. */
export interface Theory {
  readonly name: string;
  readonly forms: Readonly<Record<string, Form>>;
  /** For each field, the highest derivative that the point kernels give, or -1 to leave the field out. */
  readonly derivatives?: Readonly<Record<string, number>>;
}

export interface ElementDeclaration extends CellDeclaration {
  /** Lower-case letters, digits and hyphens. It names the generated files. */
  readonly name: string;
  /** A line for the top of the generated files: what the element is, and whose. */
  readonly source?: string;
  readonly fields: Readonly<Record<string, Field>>;
  readonly theory?: Theory;
  /** Forms beside the theory's, or in their place. */
  readonly forms?: Readonly<Record<string, Form>>;
  /** Fields that the forms see as combinations of the declared ones. */
  readonly combined?: (fields: Fields) => Fields;
  /** The fields whose cell dofs the `stiffness` kernel eliminates. It does so in their order, without pivoting. */
  readonly condense?: readonly string[];
  /** Equations that tie the condensed dofs to the others, in place of the stiffness. Loads do not enter them. */
  readonly tiedBy?: IntegralForm;
  /** Keeps an element that fails the patch test: what users should know. `verify` and `solve` warn with these words. */
  readonly failsPatchTest?: string;
}

/** A checked declaration. */
export interface DeclaredElement extends ElementDeclaration {
  readonly kind: "element";
  /** All forms: the theory's, the element's own, and `tiedBy` as `recovery`. */
  readonly forms: Readonly<Record<string, Form>>;
  readonly condense: readonly string[];
}

/** Names that generated modules use, and the words that JavaScript reserves. */
const RESERVED =
  `metadata kernels batch shapes field recovery xy c out arguments await break case catch class const continue
  debugger default delete do else enum eval export extends false finally for function if implements import in instanceof
  interface let new null package private protected public return static super switch then this throw true try typeof
  undefined var void while with yield`.split(/\s+/);

const KEYS = [
  "name",
  "source",
  "fields",
  "theory",
  "forms",
  "combined",
  "condense",
  "tiedBy",
  "failsPatchTest",
  "cell",
  "dimension",
  "geometry",
];

function checkName(what: string, name: string, pattern = /^[A-Za-z][A-Za-z0-9]{0,39}$/): void {
  if (!pattern.test(name))
    throw new DeclarationError(
      `the ${what} ${JSON.stringify(name)} must match ${pattern.source}: a ${pattern.source.startsWith("^[a-z]") ? "lower-case " : ""}letter first, and 40 characters at most`,
    );
}

function checkForm(name: string, form: Form, fields: ElementDeclaration["fields"], geometry: Geometry): void {
  checkName("form's name", name, /^[a-z][A-Za-z0-9]{0,39}$/);
  if (RESERVED.includes(name)) throw new DeclarationError(`a form cannot be called "${name}"; the name is reserved`);
  if (form?.kind === "interpolant") return;
  if (form?.kind !== "pointwise" && form?.kind !== "assumed strain" && typeof form?.integrals !== "function")
    throw new DeclarationError(
      `"${name}" must come from form() or load(), or from energy(), residual() or pointwise()`,
    );
  const { xy } = form.sampleInputs ?? {};
  if (xy && xy.length !== geometry.size)
    throw new DeclarationError(
      `form "${name}": sampleInputs.xy needs ${geometry.size} numbers on ${geometry.name}, not ${xy.length}`,
    );
  const objective = form.kind === "energy" ? form.objective : undefined;
  if (objective !== undefined && !(Object.hasOwn(fields, objective) && rankOf(fields[objective]) === 1))
    throw new DeclarationError(
      `form "${name}": objective needs the name of a vector field, not ${JSON.stringify(objective)}`,
    );
  for (const [input, coefficient] of Object.entries(form.coefficients)) {
    checkName("coefficient's name", input);
    if (!coefficient?.variation) {
      throw new DeclarationError(`form "${name}": "${input}" must be a coefficient, such as real or varying(2)`);
    }
  }
}

/** Declares an element. `bellwright generate` makes kernels for every one that a file exports. */
export function element(declaration: ElementDeclaration): DeclaredElement {
  checkName("element's name", declaration.name ?? "", /^[a-z][a-z0-9-]{0,39}$/);
  return within(`element "${declaration.name}"`, () => {
    const { fields = {}, theory, condense = [], tiedBy, failsPatchTest } = declaration;
    const forms = { ...theory?.forms, ...declaration.forms };
    const unknown = Object.keys(declaration).find((key) => !KEYS.includes(key));
    if (unknown) throw new DeclarationError(`unknown key "${unknown}"; the keys are ${KEYS.join(", ")}`);
    if (Object.keys(fields).length === 0)
      throw new DeclarationError("it needs a field, such as fields: { w: lagrange(2) }");
    for (const [name, field] of Object.entries(fields)) {
      checkName("field's name", name);
      if (!field?.basis)
        throw new DeclarationError(`"${name}" must be a field, such as lagrange(2) or scalar({ ... })`);
    }
    const geometry = geometryOf(declaration);
    const placed = Object.entries(fields).map(
      ([name, field]) => [name, within(`field "${name}"`, () => placeField(field, geometry))] as const,
    );
    for (const [name, form] of Object.entries(forms)) checkForm(name, form, fields, geometry);
    const stray = condense.find((name) => !Object.hasOwn(fields, name));
    if (stray) throw new DeclarationError(`condense names "${stray}", which is not one of its fields`);
    if (failsPatchTest !== undefined && !(typeof failsPatchTest === "string" && failsPatchTest.trim()))
      throw new DeclarationError("failsPatchTest needs a line of text that says what users should know");
    if (tiedBy && condense.length === 0)
      throw new DeclarationError("tiedBy needs fields to tie; name them in condense");
    if (condense.length > 0 && (tiedBy ?? forms.stiffness)?.kind !== "matrix") {
      throw new DeclarationError('condensation needs a bilinear form, either called "stiffness" or given as tiedBy');
    }
    return {
      ...declaration,
      kind: "element",
      fields: Object.fromEntries(placed),
      forms: { ...forms, ...(tiedBy && { recovery: tiedBy }) },
      condense,
    };
  });
}

/** The name of the form whose equations give the condensed dofs. */
export const condensingForm = ({ tiedBy }: DeclaredElement): string => (tiedBy ? "recovery" : "stiffness");
