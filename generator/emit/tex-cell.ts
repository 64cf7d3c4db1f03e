/** The section on the cell: its entities, its coordinates and their integrals, and its shape in space. */
import type { Cell } from "../../runtime/cells.js";
import { coordinatesByFactor, parametersOf } from "../../runtime/cells.js";
import { range } from "../algebra/lists.js";
import { factorial } from "../algebra/simplex.js";
import type { Geometry } from "../language/cell-geometry.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { bernsteinFunction, lagrangeFunction, latticeOf } from "../language/reference-cell.js";
import type { Equation } from "./tex-formulas.js";
import { equations, listed, pointInTex } from "./tex-formulas.js";
import { factored } from "./tex-shape-functions.js";

/** A geometry with more nodes has its functions described, and not listed. */
const MOST_NODES = 40;

/** The monomial with the exponents a, b, c and so on, and the sum of the exponents of each factor. */
export function generalMonomial(cell: Cell): { monomial: string; totals: string[] } {
  const factors = coordinatesByFactor(cell);
  return {
    monomial: factors.flatMap((numbers) => numbers.map((i) => `L_${i}^${"abcde"[i]}`)).join(" "),
    totals: factors.map((numbers) => numbers.map((i) => "abcde"[i]).join("+")),
  };
}

const TRIANGLE = String.raw`The cell $K$ is a straight triangle with the vertices $(x_k, y_k)$, $k = 0, 1, 2$, in either order, and the area
coordinates $L_0, L_1, L_2$. Edge $k$ faces vertex $k$ and runs from vertex $k+1$ to vertex $k+2$, counted modulo 3. It has the
vector $e_k$, the length $\ell_k$, the unit tangent $t$ and the outward unit normal $n$. $J$ is twice the signed area, $s = \pm 1$ its sign,
$A$ the area, and $h_K$ the longest edge.
\begin{gather*}
e_{kx} = x_{k+2} - x_{k+1}, \qquad e_{ky} = y_{k+2} - y_{k+1}, \qquad J = e_{1x} e_{2y} - e_{1y} e_{2x}, \qquad
\nabla L_k = \frac{(-e_{ky}, e_{kx})}{J}, \\
\int_K L_0^a L_1^b L_2^c \, dA = \frac{2A \, a! \, b! \, c!}{(a+b+c+2)!}.
\end{gather*}
The median $m_k$ runs from the middle of edge $k$ to vertex $k$, and $r_k$ tells how far it leans; it is zero if the other two
edges are equal:
\[ m_k = \frac{e_{k+1} - e_{k+2}}{2}, \qquad r_k = \frac{e_k \cdot m_k}{\ell_k^2} = \frac{\ell_{k+2}^2 - \ell_{k+1}^2}{2 \ell_k^2}. \]`;

function entities({ cell, name }: Geometry): string {
  const factors = coordinatesByFactor(cell).map((numbers) => numbers.map((i) => `L_${i}`));
  const numbered = (lists: Cell["edges"]): string => lists.map((list, k) => `${k}:~${list.join("--")}`).join(", ");
  return `The cell $K$ is ${name}. A point has the coordinates $(${factors.flat().join(", ")})$, with
${listed(factors.map((names) => `$${names.join(" + ")} = 1$`))}.
The vertices are ${cell.vertices.map((vertex, k) => `${k}:~$${pointInTex(vertex)}$`).join(", ")}.
The edges, from start to end, are ${numbered(cell.edges)}.${cell.faces.length > 0 ? ` The faces are ${numbered(cell.faces)}.` : ""}`;
}

function shapeInSpace({ cell, basis, degree }: Geometry): string {
  const nodes = latticeOf(cell, degree);
  const functionOf = basis === "lagrange" ? lagrangeFunction : bernsteinFunction;
  const rows = (nodes.length > MOST_NODES ? [] : nodes).map((node, p): Equation => [
    `G_{${p}}`,
    factored(cell, degree, functionOf(cell, node)),
  ]);
  const map =
    basis === "rational"
      ? String.raw`\frac{1}{W} \sum_p \omega_p G_p \, \mathbf{x}_p, \qquad W = \sum_p \omega_p G_p`
      : String.raw`\sum_p G_p \, \mathbf{x}_p`;
  return String.raw`Its shape comes from ${nodes.length} ${basis === "lagrange" ? "nodes" : "control points"} $\mathbf{x}_p$${basis === "rational" ? " with the weights $\\omega_p$" : ""}, which come by vertex,
edge, face and inside, and from ${basis === "lagrange" ? "Lagrange" : "Bernstein"}'s polynomials $G_p$ of degree ${degree}:
\[ \mathbf{x} = ${map}. \]
${equations(rows)}`;
}

function calculus({ cell, dimension, affine, surfaceNormal }: Geometry): string {
  const parameters = parametersOf(cell).map(({ grows }, a) => `\\xi_${a + 1} = L_${grows}`);
  const tangents = range(cell.dimension).map((a) => `\\mathbf{g}_${a + 1}`);
  const [element, size] = cell.dimension === 3 ? ["dV", "V"] : ["dA", "A"];
  const { monomial, totals } = generalMonomial(cell);
  const exact = cell.factors.map((n, k) => `\\frac{${totals[k].replaceAll("+", "! \\, ")}!}{(${totals[k]}+${n})!}`);
  const jacobian = surfaceNormal
    ? String.raw`J = \lvert ${tangents.join(" \\times ")} \rvert, \qquad \hat{n} = \frac{${tangents.join(" \\times ")}}{J}`
    : String.raw`J = \lvert \det(${tangents.join(", ")}) \rvert`;
  const kind = affine
    ? `$J$ is constant, and the cell's size is $${size} = J/${factorial(cell.dimension)}$, so polynomials have exact integrals:`
    : "$J$ may vary over the cell, so the kernels integrate by quadrature. In the parameters, a monomial has the exact integral";
  return String.raw`With the parameters $${parameters.join("$, $")}$, the tangents $\mathbf{g}_i$ and their duals $\mathbf{g}^i$ give
\[ \mathbf{g}_i = \frac{\partial \mathbf{x}}{\partial \xi_i}, \qquad \nabla f = \sum_i \frac{\partial f}{\partial \xi_i} \, \mathbf{g}^i, \qquad
${jacobian}, \qquad ${element} = J \, d\xi. \]
${kind}
\[ \int${affine ? "_K" : ""} ${monomial} \, ${affine ? `${element} = J \\,` : "d\\xi ="} ${exact.join(" \\, ")}. \]
On a facet, $n$ is the outward unit normal${dimension > cell.dimension ? " within the surface" : ""}${cell.dimension === 2 ? ", $t$ the unit tangent and $\\ell$ the length" : ""}.
$h_K$ is the largest distance between two vertices.${surfaceNormal ? " A derivative in $x$, $y$ or $z$ is that component of the gradient along the surface." : ""}`;
}

export const cellSection = (geometry: Geometry): string[] => [
  "\\section{The cell}",
  ...(geometry === planeTriangle ? [TRIANGLE] : [entities(geometry), shapeInSpace(geometry), calculus(geometry)]),
];
