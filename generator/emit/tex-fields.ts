/** The sections on the dofs, and on each field's space, constraints and shape functions. */
import { groupBy, range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { LocalDof } from "../derive/dofs.js";
import type { Part, ShapeFunctions } from "../derive/shape-functions.js";
import type { Basis, DualBasis, PlacedFunctional, TemplateBasis } from "../language/field.js";
import { degreeOf, isEdgeOnly, mapsOf } from "../language/field.js";
import { inEachFactor, meanInside, monomialsOf } from "../language/reference-cell.js";
import { generalMonomial } from "./tex-cell.js";
import type { Equation } from "./tex-formulas.js";
import { counted, equations, listed, pointInTex, weighted, widthOf } from "./tex-formulas.js";
import { factored, shapeFunctionsOf } from "./tex-shape-functions.js";
import { identifier, indexed, typeset } from "./tex-symbols.js";

/** The most room, in letters, for one shape function and for those of a field: five lines, and three pages. */
const [LONGEST_FUNCTION, LONGEST_FIELD] = [420, 10_000];

const DEGREES = ["constant", "linear", "quadratic", "cubic", "quartic", "quintic", "sextic"];
const ofDegree = (degree: number): string => DEGREES[degree] ?? `of degree ${degree}`;

const inEachSet = ({ factors }: Basis["cell"]): string => (factors.length > 1 ? " in each set of coordinates" : "");

const MAP_VECTORS = {
  covariant: String.raw`\nabla L_1$ and $\nabla L_2`,
  contravariant: String.raw`s\,(\partial_y, -\partial_x) L_1$ and $s\,(\partial_y, -\partial_x) L_2`,
  parametric: String.raw`(1, 0)$ and $(0, 1)`,
  cartesian: String.raw`(1, 0)$ and $(0, 1)`,
};

const LEGENDRE = "$P_k$ is Legendre's polynomial of degree $k$ along the edge, and is one at its end.";

function meaningOf({ element }: ShapeFunctions, { field, index, quantity, at, moment, place }: LocalDof): string {
  const { basis } = element.fields[field];
  if (quantity.component === "?") return `a coefficient of $${identifier(field)}$`;
  const name = `$${indexed(identifier(field), quantity.component, quantity.derivative)}$`;
  const { entity } = (basis.kind === "dual" ? basis.functionals : basis.functions)[index];
  const edge = entity.kind === "edge" && place.entity !== "edge" ? ` on edge ${entity.index}` : "";
  if (moment !== undefined) return `the mean of ${name}$\\,P_{${moment}}$${edge}`;
  const weight = basis.kind === "dual" ? basis.functionals[index].weight : undefined;
  if (weight) return `${weight.variables().length > 0 ? "a weighted" : "the"} mean of ${name}`;
  const where = entity.kind === "edge" ? at : place.entity === "vertex" ? undefined : place.at;
  return where === undefined ? name : `${name} at $${pointInTex(where)}$${edge}`;
}

export function dofsSection(shapes: ShapeFunctions): string[] {
  const { dofs, size, element } = shapes;
  const lines = groupBy(dofs, ({ group }) => `${group}`).map((own) => {
    const { entity, index } = own[0].place;
    const place =
      entity[0].toUpperCase() + entity.slice(1) + (["cell", "condensed"].includes(entity) ? "" : ` ${index}`);
    return `${place}: ${own.map((dof) => `$d_{${dofs.indexOf(dof)}}$~=~${meaningOf(shapes, dof)}`).join("; ")}.`;
  });
  const notes = [
    `The element has ${counted(size, "dof")}${dofs.length > size ? `, and ${dofs.length - size} more inside it` : ""}.`,
    dofs.length > size &&
      `Those are condensed by the form \\texttt{${element.tiedBy ? "recovery" : "stiffness"}}; the formulas here stand before that.`,
    dofs.some(({ at }) => typeof at === "number") && "A place on an edge is the part of the way along it.",
    dofs.some(({ place }) => place.control) &&
      "The dofs of a field in Bernstein's polynomials are control values, not its values at their places.",
    dofs.some(({ moment }) => moment !== undefined) && LEGENDRE,
  ];
  return [
    "\\section{Degrees of freedom}",
    notes.filter(Boolean).join(" "),
    lines.join(lines.length > 8 ? "\\quad\n" : "\\\\\n"),
  ];
}

function space(letter: string, { cell, space: { degree, split, complete }, functionals }: DualBasis): string {
  const { monomial, totals } = generalMonomial(cell);
  const sum = (top: number, weight: string): string =>
    `\\sum_{${totals.map((total) => `${total}=${top}`).join(",\\;")}} ${weight}_{${totals.join("").replaceAll("+", "")}} \\, ${monomial}`;
  const each = inEachSet(cell);
  const terms = counted(functionals.length, "term");
  const kind =
    degree < DEGREES.length && !each
      ? `a complete ${ofDegree(degree)} polynomial`
      : `a polynomial of degree ${degree}${each}`;
  if (split)
    return `The centroid splits the triangle into three pieces. On each, $${letter}$ is ${kind}, and its value and gradient are
continuous between them. That leaves ${terms}.\n\\[ ${letter}^{(k)} = ${sum(degree, "\\alpha^{(k)}")}. \\]`;
  if (complete === undefined)
    return `$${letter}$ is ${kind}, with ${terms}:\n\\[ ${letter} = ${sum(degree, "\\alpha")}. \\]`;
  return `$${letter}$ is a polynomial of degree ${complete}${each}, plus the bubbles up to degree ${degree}, which vanish on the whole
boundary. That makes ${terms}. In the second sum no exponent is zero:\n\\[ ${letter} = ${sum(complete, "\\alpha")} + ${sum(degree, "\\beta")}. \\]`;
}

/** Constraints on one derivative, on one entity. Every entity of its kind has the same. */
function constraint(
  letter: string,
  { cell, space: { degree } }: DualBasis,
  alike: readonly PlacedFunctional[],
): string {
  const [{ derivative, entity }] = alike;
  const name = indexed(letter, "", derivative);
  const where =
    entity.kind === "cell" ? "in the cell" : `${entity.kind === "vertex" ? "at" : "along"} each ${entity.kind}`;
  const rows = alike.map(({ at, moment, weight }): Equation => {
    if (moment !== undefined) return ["0", [`\\int_{\\text{edge}} ${name} \\, P_{${moment}} \\, d\\ell`]];
    if (!weight) return ["0", [at === undefined ? name : `${name} \\text{ at } ${pointInTex(at)}`]];
    const [first, ...others] = weighted(weight.factorContent().rest, `${name} \\, d\\xi`);
    return ["0", [`\\int ${first.slice(2)}`, ...others]];
  });
  const top = degree - derivative.length;
  const lowest = top + 1 - alike.length;
  const capsDegree = range(alike.length).every((k) => alike.some(({ moment }) => moment === lowest + k));
  const subject = `${{ "": "the value", n: "the normal slope", t: "the tangential slope" }[derivative] ?? "the derivative"} $${name}$`;
  const claim = capsDegree
    ? `${subject} is ${lowest > 0 ? ofDegree(lowest - 1) : "zero"} ${where}, where the space alone would let it be ${ofDegree(top)}`
    : `${subject} is constrained ${where}`;
  const spares = (k: number): boolean =>
    monomialsOf(cell, inEachFactor(cell, k)).every((f) =>
      alike.every(({ weight }) => weight && meanInside(cell, f.mul(weight)).isZero),
    );
  const kept = derivative === "" ? range(degree).findLast(spares) : undefined;
  const notes = [
    capsDegree && lowest > 0
      ? `In other words, $\\partial^{${lowest}} ${name} / \\partial t^{${lowest}} = 0$ on the edge.`
      : "",
    alike.some(({ moment }) => moment !== undefined) ? LEGENDRE : "",
    alike.some(({ weight }) => weight) ? "The integral is over the cell's own coordinates." : "",
    kept === undefined ? "" : `Every polynomial up to degree ${kept} meets this.`,
  ];
  return `T${claim.slice(1)}:\n${equations(rows)}\n${notes.join(" ").trim()}`;
}

function dualBasis(letter: string, basis: DualBasis): string[] {
  const constraints = basis.functionals.filter((functional) => functional.constraint);
  const [all, removed] = [basis.functionals.length, constraints.length];
  const defined = "The shape function $N_i$ is the one for which $d_i$ is one and the other dofs are zero";
  if (removed === 0) return [space(letter, basis), `${defined}.`];
  const onFirst = constraints.filter(({ entity }) => entity.index === 0);
  return [
    space(letter, basis),
    "\\subsubsection*{Constraints}",
    ...groupBy(onFirst, ({ entity, derivative }) => `${entity.kind} ${derivative}`).map((alike) =>
      constraint(letter, basis, alike),
    ),
    `${removed === 1 ? "This constraint removes" : `These ${removed} constraints remove`} ${removed} of the ${all} terms, which leaves ${all - removed}, one for each dof.
A constraint enters like one more dof that is held at zero. ${defined}, and which meets the constraints: ${all} equations for ${all}
terms. They are solved once, for any shape of the cell, so the constraints are built into each $N_i$ and add nothing to the system.`,
  ];
}

function templateBasis(letter: string, { cell, degree, maps, traces, edgeOnly, functions }: TemplateBasis): string {
  const kind = ["scalar", "vector", "tensor"][maps.length];
  const shared = traces.map((trace) => `$${indexed(letter, trace)}$`);
  return `$${letter}$ is a ${kind}${edgeOnly ? " that exists on the edges alone" : ""}, in a space of ${counted(functions.length, "polynomial")} of degree up to ${degree}${inEachSet(cell)}.${
    shared.length > 0 && !edgeOnly ? ` Its dofs on the boundary decide ${listed(shared)} there.` : ""
  }`;
}

/** What a reader needs for a basis's formulas, if they have several pieces, or vectors. */
export const basisNotes = (basis: Basis, pieces: number): string =>
  [
    ...(pieces > 1 && !isEdgeOnly(basis) ? ["The piece $(k)$ lies between edge $k$ and the centroid."] : []),
    ...(isEdgeOnly(basis) ? ["The piece $(k)$ holds on edge $k$; those that are zero are left out."] : []),
    ...mapsOf(basis).map((map, i) => `In index ${i + 1}, $\\mathbf{a}$ and $\\mathbf{b}$ are $${MAP_VECTORS[map]}$.`),
    ...(mapsOf(basis).length > 1 ? ["Their product is the mean of the two dyads."] : []),
  ].join(" ");

function explicitFunctions(
  { dofs, element }: ShapeFunctions,
  { field, basis, reference }: Part,
): Equation[] | undefined {
  const own = dofs.filter((dof) => dof.field === field);
  const leading = own.filter(({ copy }) => copy === 0);
  const functions = shapeFunctionsOf(basis, reference, leading.length);
  const share = (node: number): Polynomial =>
    element.fields[field].family === "rational"
      ? Polynomial.monomial([typeset("geometry", `\\omega_{${node}}`), typeset("geometry", "W")], [1, -1])
      : Polynomial.one;
  const rows =
    functions &&
    leading.flatMap(({ index }) =>
      functions[index].flatMap((f, k, pieces): Equation[] => {
        const names = own
          .filter((dof) => dof.index === index)
          .map((dof) => `N_{${dofs.indexOf(dof)}}${pieces.length > 1 ? `^{(${k})}` : ""}`);
        return f.isZero && isEdgeOnly(basis)
          ? []
          : [[names.join(", "), factored(basis.cell, degreeOf(basis), f.mul(share(index)))]];
      }),
    );
  const widths = rows?.map(([, terms]) => widthOf(terms.join(""))) ?? [Infinity];
  return Math.max(...widths) <= LONGEST_FUNCTION && widths.reduce((a, b) => a + b) <= LONGEST_FIELD ? rows : undefined;
}

/** The section, and whether it has the shape functions of every field. */
export function fieldsSection(shapes: ShapeFunctions): { paragraphs: string[]; complete: boolean } {
  const fields = shapes.parts
    .filter(({ copy }) => copy === 0)
    .map((part) => {
      const { field, basis, reference } = part;
      const { copies, broken } = shapes.element.fields[field];
      const [letter, rows] = [identifier(field), explicitFunctions(shapes, part)];
      const count = shapes.dofs.filter((dof) => dof.field === field).length / copies;
      const notes = [
        copies > 1 &&
          `Each of the ${copies} Cartesian components of $${letter}$ has its own dofs, and the space below.`,
        broken && "No dof is shared with a neighbour.",
      ];
      const paragraphs = [
        `\\subsection{The field $${letter}$}`,
        notes.filter(Boolean).join(" "),
        ...(basis.kind === "dual" ? dualBasis(letter, basis) : [templateBasis(letter, basis)]),
        `\\subsubsection*{The ${counted(count, "shape function")}}`,
        rows
          ? `$${letter} = \\sum_i d_i N_i$${copies > 1 ? ", component by component" : ""}. ${basisNotes(basis, reference.functions[0].length)}`
          : "Written out, they would be too long to read. The appendix gives them as reference functions and a geometry map.",
        equations(rows ?? []),
      ];
      return { paragraphs, complete: rows !== undefined };
    });
  return {
    paragraphs: ["\\section{Spaces and shape functions}", ...fields.flatMap(({ paragraphs }) => paragraphs)],
    complete: fields.every(({ complete }) => complete),
  };
}
