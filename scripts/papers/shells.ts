import { type MeshData, type Model, rectangleMesh } from "../../runtime/index.js";
import { mapNodes } from "./plates.js";

type Static = Model & { analysis?: { type: "static" } };

/** The diaphragms of a quarter that has its outer corner at the origin. */
const QUARTER: Model["supports"] = [
  { on: ["left", "bottom"], type: "diaphragm" },
  { on: ["right", "top"], type: "symmetry" },
];

/** A quarter of the unit square in n x n cells. */
export function quarter(n: number): MeshData {
  return rectangleMesh({ width: 0.5, height: 0.5, cells: [n, n] });
}

/** The radius of the spherical cap. Shallow theory sees only its product with the thickness. */
export const CAP_RADIUS = 20;

/** Cowper, Lindberg and Olson's cap on the unit square, with the given R t, under a pressure that makes p R^2 / (E t) = 1. */
export function cap(element: string, Rt: number, mesh: MeshData): Static {
  const [R, thickness] = [CAP_RADIUS, Rt / CAP_RADIUS];
  const shape =
    element === "curshl"
      ? { surface: { X: "x", Y: "y", Z: `sqrt(${R * R} - (x - 0.5)^2 - (y - 0.5)^2)` } }
      : { curvature: { xx: -1 / R, yy: -1 / R } };
  const material = { E: (R * R) / thickness, nu: 0.3 };
  return { element, mesh, ...shape, material, thickness, supports: QUARTER, loads: [{ pressure: -1 }] };
}

/** Half the arc of the roof, in inches. */
export const ROOF_ARC = (300 * 40 * Math.PI) / 180;

/**
 * A quarter of the roof of Scordelis and Lo, in inches and pounds. x runs from the diaphragm to the middle of the span,
 * and y along the arc from the free edge to the crown.
 */
export function roof(element: string, n: number, theory?: "donnell"): Static {
  const angle = `((${ROOF_ARC} - y) / 300)`;
  const weight = 90 / 144;
  const own: Partial<Model> =
    element === "curshl"
      ? {
          surface: { X: "x", Y: `-300 * sin${angle}`, Z: `300 * cos${angle}`, theory },
          loads: [{ bodyForce: [0, 0, -weight] }],
        }
      : {
          curvature: { yy: -1 / 300 },
          loads: [{ pressure: `-${weight} * cos${angle}` }, { bodyForce: [0, `-${weight} * sin${angle}`] }],
        };
  return {
    ...own,
    element,
    mesh: { rectangle: { width: 300, height: ROOF_ARC, cells: [n, n] } },
    material: { E: 3e6, nu: 0 },
    thickness: 3,
    supports: [{ on: "left", type: "diaphragm" }, QUARTER![1]],
    analysis: { type: "static" },
  };
}

/** An eighth of the hyperboloid X^2 + Y^2 = 1 + Z^2 with free ends, under a pressure that goes as cos 2x. */
export function hyperboloid(n: number, thickness: number): Static {
  const grid = rectangleMesh({ width: Math.PI / 2, height: 1, cells: [n, n] });
  return {
    element: "curshl",
    mesh: mapNodes(grid, (x, y) => [x, Math.sin((Math.PI * y) / 2)]),
    surface: { X: "sqrt(1 + y^2) * cos(x)", Y: "sqrt(1 + y^2) * sin(x)", Z: "y" },
    material: { E: 2.85e4, nu: 0.3 },
    thickness,
    supports: [{ on: ["left", "right", "bottom"], type: "symmetry" }],
    loads: [{ pressure: `${1e4 * thickness ** 3} * cos(2*x)` }],
  };
}
