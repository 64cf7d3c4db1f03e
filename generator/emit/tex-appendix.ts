/** The appendix on how the kernels compute: reference functions, the geometry map, and exact reference matrices. */
import { range } from "../algebra/lists.js";
import { Rational } from "../algebra/rational.js";
import type { Derivation } from "../derive/derive.js";
import { coefficientNamed } from "../derive/inputs.js";
import type { Integrand } from "../derive/integrand.js";
import { expandForm } from "../derive/integrand.js";
import type { ProductBlock } from "../derive/reference-tensors.js";
import { productForm } from "../derive/reference-tensors.js";
import type { Part, ShapeFunctions } from "../derive/shape-functions.js";
import { FACETS } from "../derive/terms.js";
import { AXES } from "../language/cell-geometry.js";
import { degreeOf, isEdgeOnly } from "../language/field.js";
import { planeTriangle } from "../language/plane-triangle.js";
import type { Expression } from "../program/expression.js";
import { substitution, symbol } from "../program/expression.js";
import { typesetter } from "./tex-expressions.js";
import { basisNotes } from "./tex-fields.js";
import type { Equation } from "./tex-formulas.js";
import { equations, listed, matrix, weighted } from "./tex-formulas.js";
import { factored, readableFunctions, weightOf } from "./tex-shape-functions.js";
import { identifier, indexed, typeset } from "./tex-symbols.js";
import { writtenForms } from "./tex-written-form.js";

/** The room in one document for reference matrices, in their rows: about five pages. */
const MOST_ROWS = 260;

/** A wider matrix would be shrunk past reading. */
const MOST_COLUMNS = 30;

const sizeOf = (part?: Part): number => part?.reference.functions.length ?? 1;
const span = (part: Part): string => `$\\phi_{${part.first}}$ to $\\phi_{${part.first + sizeOf(part) - 1}}$`;

/** Sums of weights times unknowns. A weight is multiplied out if that keeps it short. */
function combinations(
  { geometry }: ShapeFunctions,
  rows: readonly (readonly [left: string, terms: readonly (readonly [Expression, string])[]])[],
): string {
  const short = (e: Expression): ReturnType<typeof weightOf> => (geometry === planeTriangle ? weightOf(e) : undefined);
  const printer = typesetter(rows.flatMap(([, terms]) => terms.map(([e]) => e)));
  const printed = rows.map(([left, terms]): Equation => [
    left,
    terms.flatMap(([e, unknown]) => weighted(short(e) ?? printer.sum(e), unknown)),
  ]);
  return `${equations(printed)}\n${printer.definitions()}`.trim();
}

function referenceFunctions({ element, parts }: ShapeFunctions, part: Part): string[] {
  const { field, copy, basis, reference, first } = part;
  const name = `$${indexed(identifier(field), element.fields[field].copies > 1 ? AXES[copy] : "")}$`;
  const earlier = parts.find((other) => other.reference === reference)!;
  if (earlier !== part) return [`For ${name}, ${span(part)} repeat ${span(earlier)}.`];
  const rows = readableFunctions(basis, reference).flatMap((pieces, j) =>
    pieces.flatMap((f, k): Equation[] =>
      f.isZero && isEdgeOnly(basis)
        ? []
        : [[`\\phi_{${first + j}}${pieces.length > 1 ? `^{(${k})}` : ""}`, factored(basis.cell, degreeOf(basis), f)]],
    ),
  );
  return [`For ${name}: ${basisNotes(basis, reference.functions[0].length)}`, equations(rows)];
}

/** All that a map takes from a node is the weight of a rational field's control point. */
const overWeight = substitution((name) =>
  name.startsWith("node ") ? symbol(typeset("geometry", `\\frac{\\omega_{${name.split(" ")[1]}}}{W}`)) : undefined,
);

function geometryMap(shapes: ShapeFunctions): string[] {
  const rows = shapes.map.map(({ target, fromDofs, fromEarlier }) => {
    const terms = [
      ...fromDofs.map(([dof, weight]) => [overWeight(weight), `d_{${dof}}`] as const),
      ...fromEarlier.map(([earlier, weight]) => [weight, `a_{${earlier}}`] as const),
    ];
    return [`a_{${target}}`, terms] as const;
  });
  const tied = shapes.map.filter(({ fromDofs }) => fromDofs.length === 0).map(({ target }) => `$a_{${target}}$`);
  const isConstrained = shapes.parts.some(
    ({ basis }) => basis.kind === "dual" && basis.functionals.some((f) => f.constraint),
  );
  const note =
    isConstrained && tied.length > 0 ? ` The constraints give ${listed(tied)}, which take no dof of their own.` : "";
  return [
    `\\subsection{The geometry map}\n$V$ is this substitution, from the top down.${note}`,
    combinations(shapes, rows),
  ];
}

function productSum(shapes: ShapeFunctions, { form, symmetric, traits }: Integrand, block: ProductBlock): string[] {
  const { test, trial, pairs, products } = block;
  const named = substitution((text) => {
    const [, name, k, point] = text.split(" ");
    if (!coefficientNamed(text)) return undefined;
    if (name === FACETS && traits.facets) return symbol(typeset("compound", `\\bigl[\\text{facet ${k} picked}\\bigr]`));
    const tex = writtenForms(shapes.element).coefficient(form.coefficients, name, +k);
    return symbol(
      typeset("coefficient", form.coefficients[name].variation.kind === "constant" ? tex : `${tex}^{(${point})}`),
    );
  });
  const matrices = products.map(({ tensor }, k) => {
    const rows = range(sizeOf(test)).map(() => range(sizeOf(trial)).map(() => Rational.zero));
    pairs.forEach(([i, j], entry) => {
      rows[i][j] = tensor[entry];
      if (symmetric && test === trial) rows[j][i] = tensor[entry];
    });
    return trial ? matrix(`R_{${k}}`, rows) : matrix(`R_{${k}}^T`, [rows.flat()]);
  });
  const mirrored = symmetric && test !== trial ? "; the block across the diagonal is its transpose" : "";
  return [
    `Rows ${span(test)}${trial ? `, columns ${span(trial)}` : ""}${mirrored}:`,
    combinations(
      shapes,
      products.map(({ factor }, k) => [`g_{${k}}`, [[named(factor), ""]]]),
    ),
    matrices.join("\n"),
  ];
}

/** The forms in closed form, in their order, as far as there is room. */
function referenceMatrices({ shapes, metadata }: Derivation): string[] {
  let room = MOST_ROWS;
  const omitted: string[] = [];
  const printed = Object.entries(shapes.element.forms).flatMap(([name, form]) => {
    if ((form.kind !== "matrix" && form.kind !== "vector") || metadata.forms[name].method !== "closed form") return [];
    const [integrand] = expandForm(shapes.element, form);
    const blocks = integrand.quadrature
      ? []
      : productForm(shapes, integrand).filter(({ products }) => products.length > 0);
    const rows = blocks.reduce(
      (all, { test, trial, products }) => all + products.length * (3 + (trial ? sizeOf(test) : 1)),
      0,
    );
    if (rows > room || blocks.some(({ test, trial }) => sizeOf(trial ?? test) > MOST_COLUMNS))
      omitted.push(`\\texttt{${name}}`);
    else if (rows > 0) {
      room -= rows;
      return [`\\subsubsection*{${name}}`, ...blocks.flatMap((block) => productSum(shapes, integrand, block))];
    }
    return [];
  });
  if (printed.length + omitted.length === 0) return [];
  return [
    String.raw`\subsection{Exact matrices}
In closed form a matrix is $V^T \bigl(\sum_k g_k R_k\bigr) V$, and a vector $V^T \sum_k g_k R_k$. The $R_k$ are exact integrals of the reference
functions, and the factors $g_k$ hold the geometry and the coefficients. The mark $(p)$ on a coefficient is its value at its point $p$.`,
    shapes.geometry === planeTriangle
      ? ""
      : "$(\\bar{x}_p, \\bar{y}_p, \\bar{z}_p)$ is vertex $p$, measured from vertex 0.",
    omitted.length > 0 ? `The matrices of ${listed(omitted)} would take too many pages, and are left out.` : "",
    ...printed,
  ];
}

/** It is left out if it would only repeat the shape functions. */
export function appendix(derivation: Derivation, hasShapeFunctions: boolean): string[] {
  const { shapes } = derivation;
  const matrices = referenceMatrices(derivation);
  if (hasShapeFunctions && matrices.length === 0) return [];
  return [
    String.raw`\appendix
\section{How the kernels compute}
The kernels work with reference functions $\phi_j$, which are the same for every cell. A field is $\sum_j a_j \phi_j$ with $a = V d$,
so $N_i = \sum_j V_{ji} \phi_j$: the geometry map $V$ holds all that depends on the cell's shape.
\subsection{Reference functions}`,
    ...shapes.parts.flatMap((part) => referenceFunctions(shapes, part)),
    ...geometryMap(shapes),
    ...matrices,
  ];
}
