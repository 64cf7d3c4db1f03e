/** The derivation as a LaTeX document, for checking and for teaching. */
import { range } from "../algebra/lists.js";
import { Rational } from "../algebra/rational.js";
import type { Derivation } from "../derive/derive.js";
import type { Domain } from "../derive/domain.js";
import { expandForm } from "../derive/integrand.js";
import type { ProductBlock } from "../derive/reference-tensors.js";
import { productForm } from "../derive/reference-tensors.js";
import type { Part, ShapeFunctions } from "../derive/shape-functions.js";
import { sampled } from "../language/coefficients.js";
import { isEdgeOnly, mapsOf, rankOf } from "../language/field.js";
import type { IntegralForm } from "../language/form.js";
import { simplify } from "../language/triangle.js";
import type { Slot } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { GENERATED, signatureOf } from "./banner.js";
import { equations, expanded, identifier, matrix, termsOf, text, weighted } from "./tex-formulas.js";

/** A form with more entries than this in all its reference matrices has its integrand printed, and no more. */
const MOST_ENTRIES = 10_000;

const PREAMBLE = String.raw`\documentclass[10pt]{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,graphicx}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{$\displaystyle #1$}%
  \ifdim\wd\fitted>\linewidth\sbox{\fitted}{\resizebox{\linewidth}{!}{\usebox{\fitted}}}\fi
  \par\medskip\centerline{\usebox{\fitted}}\medskip}`;

const NOTATION = String.raw`\section{Notation}
$L_0, L_1, L_2$ are the area coordinates, and $(x_0, y_0)$ is vertex 0. Edge $k$ faces vertex $k$ and runs from vertex
$k+1$ to vertex $k+2$. Its vector is $(e_{kx}, e_{ky})$, its length $\ell_k$, and its outward unit normal $n$.
$(m_{kx}, m_{ky})$ is the median from its middle to vertex $k$. $J$ is twice the signed area, $s = \pm 1$ the sign of $J$, and
\[ \nabla L_k = \frac{(-e_{ky}, e_{kx})}{J}, \qquad \int L_0^a L_1^b L_2^c \, dA = \frac{sJ \, a! \, b! \, c!}{(a+b+c+2)!}. \]
$\mathsf{c}_k$ is component $k$ of a coefficient $\mathsf{c}$. If it varies, $\mathsf{c}_{k,p}$ is its value at point $p$; a $p$ of 0
is left out.`;

const MAP_VECTORS = {
  covariant: String.raw`\nabla L_1 \text{ and } \nabla L_2`,
  contravariant: String.raw`s\,(\partial_y, -\partial_x) L_1 \text{ and } s\,(\partial_y, -\partial_x) L_2`,
  cartesian: String.raw`(1, 0) \text{ and } (0, 1)`,
};

const polynomial = (e: Expression): ReturnType<typeof simplify> => simplify(expanded(e));
const span = ({ first, reference }: Part): string =>
  `$\\phi_{${first}}$ to $\\phi_{${first + reference.functions.length - 1}}$`;

function dofList({ dofs }: ShapeFunctions): string {
  const places = [..."012"]
    .map((k) => `Vertex ${k}`)
    .concat(
      [..."012"].map((k) => `Edge ${k}`),
      "Cell",
      "Condensed",
    );
  const lines = places.map((place, group) => {
    const items = dofs.flatMap(({ quantity, at, moment, group: own }, i) => {
      const where =
        moment !== undefined
          ? ` (moment ${moment})`
          : typeof at !== "number"
            ? ""
            : ` at ${+Number(at).toPrecision(4)}`;
      const name = quantity.component === "?" ? `a coefficient of ${quantity.name}` : quantity.name;
      return own === group ? [`$d_{${i}}$~${text(name + where)}`] : [];
    });
    return items.length > 0 ? `${place}: ${items.join("; ")}.\n\n` : "";
  });
  return `\\section{Degrees of freedom}\n${lines.join("")}`;
}

function referenceFunctions({ element }: ShapeFunctions, part: Part): string {
  const { field, copy, basis, reference, first } = part;
  const component = element.fields[field].copies > 1 ? `_${"xy"[copy]}` : "";
  const piece = isEdgeOnly(basis) ? "on edge $k$" : "between edge $k$ and the centroid";
  const notes = [
    ...(reference.functions[0].length > 1 ? [`$\\phi^{(k)}$ holds ${piece}.`] : []),
    ...mapsOf(basis).map((map, i) => `In index ${i + 1}, $\\mathbf{a}$ and $\\mathbf{b}$ are $${MAP_VECTORS[map]}$.`),
    ...(mapsOf(basis).length > 1 ? ["Their product is the mean of the two dyads."] : []),
  ];
  const rows = reference.functions.flatMap((pieces, j) =>
    pieces.map((f, k) => [`\\phi_{${first + j}}${pieces.length > 1 ? `^{(${k})}` : ""}`, termsOf(f)] as const),
  );
  return [`\\subsection*{Field $${identifier(field)}${component}$}`, ...notes, equations(rows)].join("\n");
}

function geometryMap({ map }: ShapeFunctions): string {
  const rows = map.map(({ target, fromDofs, fromEarlier }) => {
    const terms = [
      ...fromDofs.flatMap(([dof, weight]) => weighted(polynomial(weight), `d_{${dof}}`)),
      ...fromEarlier.flatMap(([earlier, weight]) => weighted(polynomial(weight), `a_{${earlier}}`)),
    ];
    return [`a_{${target}}`, terms] as const;
  });
  return String.raw`\section{Geometry map}
A field is $\sum_j a_j \phi_j$ with $a = V d$, so the shape function of $d_i$ is $N_i = \sum_j V_{ji} \phi_j$.
$V$ is this substitution, from the top down.
${equations(rows)}`;
}

function integrand({ element }: ShapeFunctions, form: IntegralForm): string {
  const slot = (mark: string, each?: Slot): string => {
    if (!each) return "";
    const rank = rankOf(element.fields[each.field]);
    const indices = range(rank).map((k) => "xy"[(each.component >> (rank - 1 - k)) & 1]);
    const derivative = each.derivative;
    return `${mark}${identifier(each.field)}_{${indices.join("")}${derivative && `,${derivative}`}}`;
  };
  const over = (domain: Domain): string =>
    domain.kind === "point"
      ? `\\text{at } (${domain.at.map((part) => +part.toPrecision(4)).join(", ")})`
      : `\\text{${domain.kind === "facet" ? `on edge ${domain.facet}` : "in the cell"}}`;
  // Sampled coefficients stay whole, where polynomial ones would be written out node by node.
  const whole = Object.fromEntries(Object.entries(form.coefficients).map(([name, kind]) => [name, sampled(kind)]));
  let integrals: ReturnType<typeof expandForm>[0]["integrals"];
  try {
    [{ integrals }] = expandForm(element, { ...form, coefficients: whole });
  } catch {
    // The form differentiates a coefficient.
    [{ integrals }] = expandForm(element, form);
  }
  const rows = integrals.map(({ domain, terms }) => {
    const parts = terms.flatMap(({ coefficient, test, trial }) =>
      weighted(polynomial(coefficient), `${slot("\\delta ", test)}\\,${slot("", trial)}`),
    );
    return [`I \\; ${over(domain)}`, parts] as const;
  });
  return equations(rows);
}

function productSum({ test, trial, pairs, products }: ProductBlock, symmetric: boolean): string[] {
  const [height, width] = [test, trial].map((part) => part?.reference.functions.length ?? 1);
  const matrices = products.map(({ tensor }, k) => {
    const rows = range(height).map(() => range(width).map(() => Rational.zero));
    pairs.forEach(([i, j], entry) => {
      rows[i][j] = tensor[entry];
      if (symmetric && test === trial) rows[j][i] = tensor[entry];
    });
    return trial ? matrix(`R_{${k}}`, rows) : matrix(`R_{${k}}^T`, [rows.flat()]);
  });
  const mirrored = symmetric && test !== trial ? "; the block across the diagonal is its transpose" : "";
  return [
    `\\subsubsection*{Rows ${span(test)}${trial ? `, columns ${span(trial)}` : ""}${mirrored}}`,
    equations(products.map(({ factor }, k) => [`g_{${k}}`, weighted(polynomial(factor), "")])),
    ...matrices,
  ];
}

function closedForm(shapes: ShapeFunctions, form: IntegralForm): string[] {
  const [expansion] = expandForm(shapes.element, form);
  if (expansion.quadrature) return ["The kernel integrates this by quadrature."];
  const blocks = productForm(shapes, expansion).filter(({ products }) => products.length > 0);
  const whole = `The integral is $V^T \\bigl(\\sum_k g_k R_k\\bigr)${form.kind === "matrix" ? " V" : ""}$`;
  if (blocks.reduce((total, { pairs, products }) => total + pairs.length * products.length, 0) <= MOST_ENTRIES) {
    return [`${whole}.`, ...blocks.flatMap((block) => productSum(block, expansion.symmetric))];
  }
  return [`${whole}, with ${blocks.flatMap(({ products }) => products).length} matrices $R_k$: too many to print.`];
}

export function printLatex({ metadata, shapes }: Derivation): string {
  const { element } = shapes;
  const forms = Object.entries(element.forms).flatMap(([name, form]) =>
    form.kind !== "matrix" && form.kind !== "vector"
      ? []
      : [
          `\\subsection{${name}}`,
          text(`${form.summary ?? ""} ${signatureOf(metadata.forms[name])}`.trim()),
          integrand(shapes, form),
          ...closedForm(shapes, form),
        ],
  );
  const parts = [
    `% ${GENERATED}\n${PREAMBLE}\n\\begin{document}`,
    `{\\LARGE ${element.name}}`,
    text(element.source ?? ""),
    NOTATION,
    dofList(shapes),
    "\\section{Shape functions in area coordinates}\nThe reference functions $\\phi_j$ are the same for every triangle.",
    ...shapes.parts.map((part) => referenceFunctions(shapes, part)),
    geometryMap(shapes),
    "\\section{Forms}\n$I$ is the integrand, and $\\delta$ marks the test function. Matrices stand before any condensation.",
    ...forms,
    "\\end{document}",
  ];
  return `${parts
    .filter((part) => part !== "")
    .join("\n\n")
    .replace(/\n\n(?=\\begin\{align)/g, "\n")}\n`;
}
