/** The section on forms: what each one computes, from which coefficients, and the kernels that it gives. */
import { range } from "../algebra/lists.js";
import type { Derivation } from "../derive/derive.js";
import type { DerivedKernel } from "../derive/derived-kernel.js";
import type { Geometry } from "../language/cell-geometry.js";
import { componentsOf } from "../language/coefficients.js";
import type { DeclaredElement } from "../language/element.js";
import type { Coefficients, Form, IntegralForm, Integrals, NonlinearForm, PointwiseForm } from "../language/form.js";
import { Integral } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import type { AssumedStrainForm } from "../language/form.js";
import { Projection } from "../language/projections.js";
import { tensor } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { symbol } from "../program/expression.js";
import { signatureOf } from "./banner.js";
import { typesetter } from "./tex-expressions.js";
import type { Equation } from "./tex-formulas.js";
import { equations, inline, listed, pointInTex, termsOf, text } from "./tex-formulas.js";
import { linearIntegrands, sharedStrains } from "./tex-integrands.js";
import { indexed, typeset } from "./tex-symbols.js";
import { entriesOf, entryIndices, valueOf, writtenForms } from "./tex-written-form.js";

interface Written {
  readonly over?: Integral["over" | "part"];
  readonly integrand: Expression;
}

const flattened = (integrals: Integrals): Exclude<Integrals, readonly Integrals[]>[] =>
  Array.isArray(integrals) ? integrals.flatMap(flattened) : [integrals as Integral];

const integralsOf = (element: DeclaredElement, form: IntegralForm | NonlinearForm): Written[] =>
  writtenForms(element).run(form.coefficients, (...given) =>
    flattened(form.integrals(...given)).map((item) =>
      item instanceof Integral
        ? { over: item.part ?? item.over, integrand: entriesOf(item.integrand, item.part === "inner facets")[0] }
        : { integrand: entriesOf(item)[0] },
    ),
  );

function integralSign({ cell }: Geometry, over: Written["over"], name: string): string {
  const [inside, onFacet] = cell.dimension === 3 ? ["dV", "dA"] : ["dA", "d\\ell"];
  if (typeof over === "object") return `+ \\sum_{\\text{points}} ${name}`;
  const domains = { boundary: "\\partial K", "outer facets": "\\partial_{\\text{out}} K", "inner facets": "F" };
  return `+ \\int_{${over ? domains[over] : "K"}} ${name} \\, ${over ? onFacet : inside}`;
}

const RESULTS = { matrix: "\\text{matrix}", vector: "\\text{vector}", energy: "\\Pi", residual: "\\text{residual}" };

function domainNotes(integrals: readonly Written[], names: readonly string[]): string[] {
  const notes = integrals.map(({ over }, k) => {
    if (typeof over === "object")
      return `The points of $${names[k]}$ have the coordinates ${listed(over.map((at) => `$${pointInTex(at)}$`))}.`;
    if (over === "outer facets")
      return "$\\partial_{\\text{out}} K$ is the facets that the input \\texttt{facets} picks: the mesh's outer ones, or named ones.";
    if (over !== "inner facets") return "";
    return String.raw`$F$ is a facet between two cells, counted once. $f^+$ is $f$ in the first cell and $f^-$ in the second;
the jump is $\jump{f} = f^+ - f^-$ and the mean $\mean{f} = (f^+ + f^-)/2$. On both sides $n$ points from the first cell
to the second. What has no side is taken on each, and the two integrands are averaged.`;
  });
  return [...new Set(notes)];
}

function integralForm(element: DeclaredElement, form: IntegralForm | NonlinearForm, shared: Set<string>): string[] {
  const { variableOf } = writtenForms(element);
  const integrals = integralsOf(element, form);
  const integrands = integrals.map(({ integrand }) => integrand);
  const names = integrals.map((_, k) =>
    indexed(form.kind === "energy" ? "\\Psi" : "I", integrals[1] ? `${k + 1}` : ""),
  );
  const densities = typesetter(form.kind === "energy" ? integrands : [], variableOf);
  const printed =
    form.kind === "energy"
      ? { sums: integrands.map((e) => termsOf(densities.sum(e))), strains: [], typesetter: densities }
      : linearIntegrands(integrands, form.kind === "matrix", shared, variableOf);
  const whole = integrals.map(({ over }, k) => integralSign(geometryOf(element), over, names[k]));
  return [
    equations([
      [RESULTS[form.kind], whole],
      ...names.map((name, k): Equation => [name, printed.sums[k]]),
      ...printed.strains,
    ]),
    printed.typesetter.definitions(),
    ...domainNotes(integrals, names),
  ];
}

function law(element: DeclaredElement, { coefficients, law }: NonlinearForm): string[] {
  const [written, geometry] = [writtenForms(element), geometryOf(element)];
  const { names, values } = written.run(coefficients, (u, _, c) => {
    const strain = tensor(law!.strain(u, c));
    const own = entryIndices(strain, geometry.dimension).map((index) => indexed("\\varepsilon", index));
    const supplied = valueOf(strain.shape, (k) => symbol(typeset("trial", own[k])));
    return { names: ["\\Psi", ...own], values: [...entriesOf(law!.density(supplied, c)), ...entriesOf(strain)] };
  });
  const printer = typesetter(values, written.variableOf);
  const [density, ...strain] = values.map((e, k): Equation => [names[k], termsOf(printer.sum(e))]);
  return [
    equations([[RESULTS.energy, [integralSign(geometry, undefined, "\\Psi(\\varepsilon)")]], density]),
    `The strain is\n${equations(strain)}`,
    printer.definitions(),
    String.raw`The stress is $\partial\Psi/\partial\varepsilon$, and the moduli are $D = \partial^2\Psi/\partial\varepsilon^2$. With
$B = \partial\varepsilon/\partial d$, the gradient integrates $B^T \partial\Psi/\partial\varepsilon$, and the Hessian $B^T D B$ plus the
stress times $\partial^2\varepsilon/\partial d^2$.`,
  ];
}

const PROJECTIONS = { regge: "the Regge interpolant", lifting: "the lifting" };

function assumed(element: DeclaredElement, form: AssumedStrainForm): string[] {
  const written = writtenForms(element);
  const { rows, notes } = written.run(form.coefficients, (u, _, c) => {
    const parts = form.assumedStrain(u, c);
    const samples = parts.flatMap((part) => entriesOf(part instanceof Projection ? part.inCell : part));
    const names = samples.map((__, k) => indexed("\\varepsilon", `${k + 1}`));
    const projected = parts.filter((part) => part instanceof Projection);
    const [density] = entriesOf(
      form.density(
        valueOf([names.length], (k) => symbol(typeset("trial", names[k]))),
        c,
      ),
    );
    return {
      rows: [
        ["\\Psi", density] as const,
        ...samples.map((e, k) => [indexed("s", `${k + 1}`), e] as const),
        ...projected.map(({ onEdges }, k) => [indexed("g", `${k + 1}`), entriesOf(onEdges)[0]] as const),
      ],
      notes: parts.map((part) =>
        part instanceof Projection
          ? `three by ${PROJECTIONS[part.kind]} of degree ${part.degree}, with $g_${projected.indexOf(part) + 1}$ on the edges`
          : `${entriesOf(part).length} unchanged`,
      ),
    };
  });
  const printer = typesetter(
    rows.map(([, e]) => e),
    written.variableOf,
  );
  return [
    equations([
      [RESULTS.energy, [integralSign(geometryOf(element), undefined, "\\Psi(\\varepsilon)")]],
      ...rows.map(([name, e]): Equation => [name, termsOf(printer.sum(e))]),
    ]),
    printer.definitions(),
    `The components of $\\varepsilon$ follow from those of $s$ in turn: ${notes.join("; ")}. Digits after a comma are derivatives along the cell's parameters.`,
  ];
}

function pointwise(element: DeclaredElement, form: PointwiseForm, outputs: readonly string[]): string[] {
  const written = writtenForms(element);
  const values = written.run(form.coefficients, (u, _, c) =>
    Object.values(form.values(u, c)).flatMap((operand) => entriesOf(operand)),
  );
  const printer = typesetter(values, written.variableOf);
  const rows = values.map((e, k): Equation => [`\\text{${text(outputs[k])}}`, termsOf(printer.sum(e))]);
  return [equations(rows), printer.definitions()];
}

function coefficientList(element: DeclaredElement, coefficients: Coefficients): string {
  const items = Object.entries(coefficients).map(([name, kind]) => {
    const all = range(componentsOf(kind)).map((k) => `$${writtenForms(element).coefficient(coefficients, name, k)}$`);
    const { variation } = kind;
    const how = !("degree" in variation)
      ? { constant: "constant", sampled: "given at each point" }[variation.kind]
      : `of degree ${variation.degree}${variation.kind === "edges" ? " along each edge" : ""}`;
    return `${(all.length > 21 ? [...all.slice(0, 3), "\\dots", all.at(-1)] : all).join(", ")} (${how})`;
  });
  return items.length > 0 ? `Coefficients, in order: ${items.join("; ")}.` : "";
}

function kernelList(kernels: readonly DerivedKernel[], said?: string): string {
  const items = kernels.map(({ program: { name, summary }, metadata }) => {
    const method = metadata.method === "quadrature" ? "By quadrature. " : "";
    return `\\item[\\texttt{${name}}] ${text(`${summary === said ? "" : summary} ${method}${signatureOf(metadata)}`.trim())}`;
  });
  return items.length > 0 ? `\\begin{kernels}\n${items.join("\n")}\n\\end{kernels}` : "";
}

function combinations(element: DeclaredElement): string {
  const { combinations, variableOf } = writtenForms(element);
  const printer = typesetter(combinations.flat(), variableOf);
  const rows = combinations.map(([name, e]): Equation => [inline(printer.sum(name)), termsOf(printer.sum(e))]);
  return rows.length > 0
    ? `The forms see these combinations of the fields:\n${equations(rows)}\n${printer.definitions()}`
    : "";
}

const INTRODUCTION = String.raw`\section{Forms}
$\delta$ marks the test function, and indices after a comma are derivatives. Row $i$ of a vector or a matrix has the test
function $N_i$, and column $j$ the trial function $N_j$; energies, residuals and values at a point take the solution
$\sum_j d_j N_j$. $\varepsilon_k$ and $\tau_k$ name parts of one form, and $\delta\varepsilon_k$ is $\varepsilon_k$ of the test function.
A condition in square brackets is one where it holds, and zero elsewhere.`;

export function formsSection({ metadata, shapes: { element }, kernels }: Derivation): string[] {
  const forms = Object.entries(element.forms);
  const bilinear = forms.flatMap(([, form]) => (form.kind === "matrix" ? [integralsOf(element, form)] : []));
  const shared = new Set(bilinear.flatMap((each) => [...sharedStrains(each.map(({ integrand }) => integrand))]));
  const ownerOf = ({ program }: DerivedKernel): string | undefined =>
    forms
      .map(([name]) => name)
      .filter((name) => new RegExp(`^${name}([A-Z]|$)`).test(program.name))
      .sort()
      .at(-1);
  const formulas = (name: string, form: Exclude<Form, { kind: "interpolant" }>): string[] => {
    if (form.kind === "pointwise") return pointwise(element, form, metadata.forms[name].outputs!);
    if (form.kind === "assumed strain") return assumed(element, form);
    return form.kind === "energy" && form.law ? law(element, form) : integralForm(element, form, shared);
  };
  return [
    INTRODUCTION,
    combinations(element),
    ...forms.flatMap(([name, form]) => {
      const own = kernels.filter((kernel) => ownerOf(kernel) === name);
      if (form.kind === "interpolant") return [`\\subsection{${name}}`, kernelList(own)];
      return [
        `\\subsection{${name}}`,
        text(form.summary ?? ""),
        ...formulas(name, form),
        coefficientList(element, form.coefficients),
        kernelList(own, form.summary),
      ];
    }),
    "\\subsection*{Other kernels}",
    kernelList(kernels.filter((kernel) => ownerOf(kernel) === undefined)),
  ];
}
