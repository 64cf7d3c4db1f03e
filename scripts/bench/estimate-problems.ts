/** The problems that the weights of the error estimate are fitted to, each on several meshes. */
import type { Model } from "../../runtime/index.js";

type Mesh = Model["mesh"];
type Point = [number, number];
type Supports = NonNullable<Model["supports"]>;

export interface Problem {
  readonly model: Omit<Model, "mesh">;
  readonly meshes: readonly Mesh[];
  /** The strain energy, if a formula gives it; or else the tolerance of the solution that stands in for the true one. */
  readonly exact?: number;
  readonly tolerance?: number;
}

const grid = (
  n: number,
  width = 1,
  height = 1,
  diagonals: "rising" | "falling" | "crossed" = "rising",
  m = n,
): Mesh => ({
  rectangle: { width, height, cells: [n, m], diagonals },
});
const box = (width: number, height = width, center?: Point) => ({ rectangle: { width, height, center } });
const disc = (radius: number) => ({ circle: { radius } });
const polygon = (n: number): Point[] =>
  Array.from({ length: n }, (_, k) => [Math.cos((2 * Math.PI * k) / n), Math.sin((2 * Math.PI * k) / n)]);
const line = (x0: number, y0: number, x1: number, y1: number) => ({
  line: [
    [x0, y0],
    [x1, y1],
  ] as Point[],
});
const bothWays = (mesh: Extract<Mesh, { size: number }>): Mesh[] =>
  [false, true].map((graded) => ({ ...mesh, graded }));

const SQUARES = [grid(4), grid(8, 1, 1, "crossed"), grid(12), { outline: box(1), size: 0.13 }];
const QUARTERS = [
  grid(2, 0.5, 0.5),
  grid(8, 0.5, 0.5),
  grid(4, 0.5, 0.5, "falling"),
  { outline: box(0.5), size: 0.11 },
];
const DISCS = [0.4, 0.15].map((size) => ({ outline: disc(1), size }));
const ELL = bothWays({
  outline: [
    [-1, -1],
    [1, -1],
    [1, 0],
    [0, 0],
    [0, 1],
    [-1, 1],
  ],
  size: 0.25,
});
const RHOMBUS = bothWays({
  outline: [
    [0, 0],
    [1, 0],
    [1.8660254, 0.5],
    [0.8660254, 0.5],
  ],
  size: 0.125,
});
const around = (side: number, size: number): Mesh[] =>
  bothWays({ outline: box(6, 6, [0, 0]), holes: [box(side, side, [0, 0])], size });

const SIMPLE: Supports = [{ on: "boundary", type: "simple" }];
const CLAMPED: Supports = [{ on: "boundary", type: "clamped" }];
const ROOT: Supports = [{ on: "left", type: "clamped" }];
const MIRRORS: Supports = [{ on: "boundary", type: "symmetry" }];
const SPAN: Supports = [{ on: ["left", "right"], type: "simple" }];
const quarter = (type: "simple" | "clamped"): Supports => [...MIRRORS, { on: ["left", "bottom"], type }];
const modes = (type: "vibration" | "buckling", count: number): Partial<Model> => ({
  loads: [],
  analysis: { type, modes: count },
});

/** D is 1, and so is the pressure. */
const plate = (supports: Supports, more: Partial<Model> = {}, h = 0.01): Problem["model"] => ({
  material: { E: 10.92 / h ** 3, nu: 0.3, density: 1 / h },
  thickness: h,
  supports,
  loads: [{ pressure: 1 }],
  ...more,
});
const sheet = (supports: Supports, more: Partial<Model>): Problem["model"] => ({
  material: { E: 1, nu: 0.3, density: 1 },
  thickness: 1,
  supports,
  ...more,
});
const smooth = (model: Problem["model"], meshes: readonly Mesh[]): Problem => ({ model, meshes, tolerance: 1e-9 });
const rough = (model: Problem["model"], meshes: readonly Mesh[], tolerance = 1e-7): Problem => ({
  model,
  meshes,
  tolerance,
});

export const THIN: readonly Problem[] = [
  smooth(plate(quarter("simple")), QUARTERS),
  smooth(plate(quarter("clamped")), QUARTERS),
  smooth(plate(SPAN), SQUARES),
  smooth(plate(CLAMPED), [grid(4, 3), grid(8, 3), grid(12, 3, 1, "rising", 4)]),
  {
    model: plate(SIMPLE, { loads: [{ pressure: "sin(pi*x) * sin(2*pi*y)" }] }),
    meshes: SQUARES,
    exact: 1 / (200 * Math.PI ** 4),
  },
  smooth(
    plate([{ type: "foundation", stiffness: 2000 }], { loads: [{ lineForce: 1, on: "left" }, { pressure: "3*x*y" }] }),
    SQUARES,
  ),
  { model: plate(SIMPLE), meshes: DISCS, exact: (Math.PI * 7.3) / 1.3 / 384 },
  { model: plate(CLAMPED), meshes: DISCS, exact: Math.PI / 384 },
  rough(plate(quarter("simple"), { loads: [{ force: 1, at: [0.5, 0.5] }] }), QUARTERS),
  rough(plate(ROOT), SQUARES),
  rough(plate([...MIRRORS, { at: [0.5, 0.5], type: "column" }]), SQUARES),
  rough(plate([...SIMPLE, { on: line(0.5, 0, 0.5, 0.5), type: "simple" }]), SQUARES),
  rough(plate(SIMPLE), ELL, 2e-5),
  rough(plate(SIMPLE), RHOMBUS, 1e-4),
  rough(plate(SIMPLE), bothWays({ outline: polygon(6), size: 0.25 }), 2e-5),
  rough(plate([{ on: line(-1, -1, 1, -1), type: "clamped" }]), ELL, 1e-6),
  rough(plate([{ on: "holes", type: "simple" }]), around(3, 0.5), 2e-5),
  rough(plate([...MIRRORS, { on: "holes", type: "clamped" }]), around(0.4, 0.5), 1e-5),
  rough(
    plate(SIMPLE, { sections: [{ region: "drop", thickness: 0.02 }] }),
    bothWays({ outline: box(8, 6, [0, 0]), regions: { drop: box(2, 2, [0, 0]) }, size: 0.5 }),
    1e-5,
  ),
  smooth(plate(SIMPLE, modes("vibration", 1)), [grid(2, 1, 1, "crossed"), grid(4), grid(8)]),
  smooth(plate(CLAMPED, modes("vibration", 4)), SQUARES),
  smooth(plate(SIMPLE, { ...modes("buckling", 1), inPlane: { Nxx: -1 } }), [grid(4), grid(8)]),
  smooth(plate(SIMPLE, { ...modes("buckling", 1), inPlane: { Nxy: 1 } }), [grid(2, 1, 1, "crossed"), grid(4), grid(8)]),
];

export const THICK: readonly Problem[] = [
  ...[0.2, 0.05, 0.005].flatMap((h) =>
    [quarter("simple"), quarter("clamped")].map((held) => rough(plate(held, {}, h), QUARTERS)),
  ),
  ...[0.2, 0.05].flatMap((h) =>
    [plate(SPAN, {}, h), plate(ROOT, {}, h), plate(SIMPLE, modes("vibration", 1), h)].map((model) =>
      rough(model, [grid(4), grid(8)]),
    ),
  ),
];

export const PLANE: readonly Problem[] = [
  rough(sheet(ROOT, { loads: [{ traction: [0, 1], on: "right" }] }), [
    grid(8, 4, 1, "rising", 2),
    grid(32, 4, 1, "crossed", 8),
    ...bothWays({ outline: box(4, 1), size: 0.2 }),
  ]),
  rough(sheet(ROOT, { loads: [{ traction: [0, 1], on: "right" }] }), [
    grid(10, 20, 1, "rising", 4),
    grid(80, 20, 1, "rising", 8),
  ]),
  rough(sheet(CLAMPED, { loads: [{ bodyForce: ["sin(pi*x) * sin(pi*y)", "x * y"] }] }), SQUARES),
  smooth(sheet(MIRRORS, { loads: [{ bodyForce: ["sin(pi*x) * cos(pi*y)", 0] }] }), SQUARES),
  smooth(
    sheet([{ on: ["left", "bottom"], type: "symmetry" }], { loads: [{ normalTraction: "1 - y^2", on: "right" }] }),
    SQUARES,
  ),
  rough(sheet([{ on: line(-1, 1, 0, 1), type: "clamped" }], { loads: [{ bodyForce: [0, 1] }] }), ELL, 1e-5),
  rough(
    sheet([{ on: ["left", "bottom"], type: "symmetry" }], { loads: [{ normalTraction: 1, on: "right" }] }),
    [0.6, 0.25].map((size) => ({ outline: box(4, 4, [0, 0]), holes: [disc(1)], size })),
    2e-5,
  ),
  rough(sheet(ROOT, modes("vibration", 3)), [grid(4, 2), grid(16, 2, 1, "rising", 8)]),
];
