/**
 * The plate of two materials of Sky et al. (2024), solved with two elements that the package does not ship.
 * It is 10 by 2 and 0.1 thick, twice as stiff on the left, and rests on its rim. The paper's greatest Myy is 62.2.
 */
import type { Coefficients, Condition, DofMap, ElementMetadata } from "bellwright";
import { assembleMatrix, assembleVector, constrain, createDofMap, createMesh, createSparsity } from "bellwright";
import { factorise, integrate, localDofs, rectangleMesh } from "bellwright";
import { type DeclaredElement, compile } from "bellwright/generator";
import { mindlinFourField } from "./mindlin-four-field.js";
import { mindlinPrimal } from "./mindlin-primal.js";

const [thickness, nu] = [0.1, 0.5];
const mesh = createMesh(rectangleMesh({ width: 10, height: 2, cells: [40, 8] }));

const cornersOf = (t: number): Float64Array =>
  Float64Array.from({ length: 6 }, (_, i) => mesh.nodes[2 * mesh.triangles[3 * t + (i >> 1)] + (i & 1)]);

function modulus(t: number): number {
  const [x0, , x1, , x2] = cornersOf(t);
  return (x0 + x1 + x2) / 3 < 5 ? 300 : 150;
}

const rigidity = (t: number): number => (modulus(t) * thickness ** 3) / (12 * (1 - nu * nu));

const material: Coefficients = {
  D: (t, _, out) => out.set([1, nu, 0, 1, 0, (1 - nu) / 2].map((entry) => entry * rigidity(t))),
  S: (t, _, out) => out.set([((5 / 6) * modulus(t) * thickness) / (2 + 2 * nu)]),
};

/** Whether a dof is held at zero, on a side whose normal lies along the given axis. */
type Held = (dof: ElementMetadata["quantities"][number], normal: "x" | "y") => boolean;

function rim({ metadata, entityStart, firstEdge }: DofMap, isHeld: Held): Condition[] {
  return [...mesh.namedEdges.get("boundary")!].flatMap((edge) => {
    const [a, b] = mesh.edges.subarray(2 * edge, 2 * edge + 2);
    const normal = mesh.nodes[2 * a] === mesh.nodes[2 * b] ? "x" : "y";
    return [a, b, firstEdge + edge].flatMap((entity) =>
      metadata.dofs[entity < firstEdge ? "vertex" : "edge"].flatMap((dof, i) =>
        isHeld(dof, normal) ? [{ dofs: [entityStart[entity] + i], weights: [1] }] : [],
      ),
    );
  });
}

/** Solves the plate, and gives the greatest deflection and `moment` at the corners of the triangles. */
async function peaks(
  declaration: DeclaredElement,
  options: { isHeld: Held; indefinite: boolean; moment: (value: (name: string) => number, t: number) => number },
): Promise<{ w: number; Myy: number }> {
  const element = await compile(declaration);
  const dofs = createDofMap(mesh, element.metadata);
  const constraints = constrain(dofs, rim(dofs, options.isHeld));
  const matrix = assembleMatrix(createSparsity(constraints), [integrate(mesh, element, "stiffness", material)]);
  const loads = assembleVector(dofs, [integrate(mesh, element, "pressure", { q: [100] })]);
  const u = constraints.expand(factorise(matrix, { indefinite: options.indefinite }).solve(constraints.reduce(loads)));

  const names = element.metadata.quantities.map(({ name }) => name);
  const values = new Float64Array(names.length);
  const value = (name: string): number => values[names.indexOf(name)];
  const dofsOf = localDofs(dofs);
  const greatest = { w: -Infinity, Myy: -Infinity };
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { index, sign } = dofsOf(t);
    const local = Array.from(index, (dof, i) => sign[i] * u[dof]);
    for (let corner = 0; corner < 3; corner++) {
      const L = [0, 1, 2].map((k) => Number(k === corner));
      element.kernels.field(cornersOf(t), Float64Array.of(...L, ...local), values);
      greatest.w = Math.max(greatest.w, value("w"));
      greatest.Myy = Math.max(greatest.Myy, options.moment(value, t));
    }
  }
  return greatest;
}

export const primal = await peaks(mindlinPrimal, {
  isHeld: ({ field }) => field === "w",
  indefinite: false,
  moment: (value, t) => -rigidity(t) * (value("phiy_y") + nu * value("phix_x")),
});

// Here w = 0 is the natural condition, and the moments on the rim, M n = 0, have to be imposed.
export const fourField = await peaks(mindlinFourField, {
  isHeld: ({ field, component }, normal) => field === "M" && (component.includes("n") || component.includes(normal)),
  indefinite: true,
  moment: (value) => value("Myy"),
});

console.table({ primal, fourField });
