/** Large deflections, large strains and motion, beside closed forms and published tables. */
import { type Model, type NonlinearResult, solve } from "../../runtime/index.js";
import { UNIT_PLATE } from "./plates.js";
import { type Table, type TableSet, compare, within } from "./table.js";

const THIN = 1e-3;

const follow = (model: Model, steps: number, mixed: boolean = true): Promise<NonlinearResult> =>
  solve({ ...model, analysis: { type: "nonlinear", steps, mixed } });

/** A quarter of a unit square with clamped edges that cannot move, under the pressure Q E t^4. */
export function clampedSquare(element: string, cells: number, Q: number): Model {
  const held = { on: ["right", "top"], type: "clamped" as const };
  return {
    element,
    mesh: { rectangle: { width: 0.5, height: 0.5, cells: [cells, cells] } },
    material: { E: 1, nu: 0.316 },
    thickness: THIN,
    supports: [{ on: ["left", "bottom"], type: "symmetry" }, held],
    inPlane: { supports: [held] },
    loads: [{ pressure: Q * THIN ** 4 }],
    probes: [[0, 0]],
  };
}

/** The same for a disc of unit radius. */
export function clampedDisc(size: number, Q: number): Model {
  const held = { on: "rim", type: "clamped" as const };
  return {
    mesh: {
      outline: [
        [0, 0],
        { to: [1, 0], name: "x" },
        { to: [0, 1], center: [0, 0], name: "rim", size: size / 8 },
        { to: [0, 0], name: "y" },
      ],
      size,
    },
    material: { E: 1, nu: 0.3 },
    thickness: THIN,
    supports: [{ on: ["x", "y"], type: "symmetry" }, held],
    inPlane: { supports: [held] },
    loads: [{ pressure: Q * THIN ** 4 }],
    probes: [
      [0, 0],
      [Math.SQRT1_2, Math.SQRT1_2],
    ],
  };
}

/** Kiendl et al. (2015): a unit square that is pulled to twice its length. */
export const uniaxial = (nu: number): Model => ({
  element: "lagrange1",
  mesh: { rectangle: { width: 1, height: 1, cells: [1, 1] } },
  material: { law: "neo-hookean-split", E: 3e6 * (1 + nu), nu },
  thickness: 0.01,
  supports: [
    { on: "left", type: "symmetry" },
    { on: "bottom", type: "symmetry" },
    { on: "right", type: "displacement", ux: 1 },
  ],
  probes: [[0.5, 0.25]],
});

/** The cantilever of Sze, Liu and Lo (2004), seen from its side. */
export const elastica = (cells: number): Model => ({
  element: "lagrange3",
  mesh: { rectangle: { width: 10, height: 0.1, cells: [cells, 1] } },
  material: { law: "st-venant-kirchhoff", E: 1.2e6, nu: 0 },
  thickness: 1,
  supports: [{ on: "left", type: "clamped" }],
  loads: [{ traction: [0, 40], on: "right" }],
  probes: [[10, 0.05]],
});

export const cooksMembrane = (size: number): Model => ({
  element: "lagrange3",
  plane: "strain",
  mesh: { outline: [[0, 0], [48, 44], { to: [48, 60], name: "tip" }, [0, 44], { to: [0, 0], name: "root" }], size },
  material: { law: "neo-hookean", mu: 80.194, lambda: 40889.8 },
  supports: [{ on: "root", type: "clamped" }],
  loads: [{ traction: [0, 32], on: "tip" }],
  probes: [[48, 60]],
});

/** A quarter of a simply supported unit square, with D = 1 and a unit mass per area, under a unit pressure. */
export const suddenPlate = (cells: number): Model => ({
  ...UNIT_PLATE,
  mesh: { rectangle: { width: 0.5, height: 0.5, cells: [cells, cells] } },
  supports: [
    { on: ["left", "bottom"], type: "simple" },
    { on: ["right", "top"], type: "symmetry" },
  ],
  loads: [{ pressure: 1 }],
  probes: [[0.5, 0.5]],
});

/** The deflection at its centre, by Navier's modes. */
export function modalSeries(time: number): number {
  let sum = 0;
  for (let m = 1; m < 40; m += 2) {
    for (let n = 1; n < 40; n += 2) {
      const omega = Math.PI ** 2 * (m * m + n * n);
      sum += ((-1) ** ((m + n) / 2 - 1) * 16 * (1 - Math.cos(omega * time))) / (Math.PI ** 2 * m * n * omega ** 2);
    }
  }
  return sum;
}

const iterationsOf = ({ steps }: NonlinearResult): string => `${steps.reduce((sum, step) => sum + step.iterations, 0)}`;

async function square(): Promise<Table> {
  const loads = [
    ["38.3", "0.4687"],
    ["134.9", "1.1056"],
    ["402", "1.8559"],
  ];
  const rows = [];
  for (const [element, cells] of [
    ["argyris", 4],
    ["bell", 4],
    ["hct12", 10],
    ["hct9", 24],
  ] as const) {
    const row = [];
    for (const [Q, w] of loads)
      row.push(within(0.002, w, (await follow(clampedSquare(element, cells, Number(Q)), 1)).probes[0].w / THIN));
    rows.push([element, `${cells} x ${cells}`, ...row]);
  }
  const note =
    "w / t at the centre, for Q = p a^4 / (E t^4) and nu = 0.316, on a quarter; within 0.2%. The values are converged ones, from splines. The truncated series of Levy (1942) is up to 2.5% higher.";
  return {
    title: "Clamped square with edges that cannot move",
    note,
    columns: ["Element", "Cells", ...loads.map(([Q]) => `Q = ${Q}`)],
    rows,
  };
}

const DISC = [
  ["1", "0.1680", "0.0275", "0.0135", "0.4778", "0.7439"],
  ["2", "0.3228", "0.1014", "0.0500", "0.9066", "1.4563"],
  ["4", "0.5768", "0.3220", "0.1618", "1.5626", "2.7448"],
  ["6", "0.7702", "0.5711", "0.2930", "2.0088", "3.8775"],
  ["10", "1.0520", "1.0572", "0.5619", "2.5664", "5.8441"],
  ["15", "1.3021", "1.6109", "0.8851", "2.9761", "7.9721"],
];

async function disc(): Promise<Table> {
  const { steps } = await follow(clampedDisc(0.064, 15), 15);
  const rows = DISC.map(([Q, ...printed]) => {
    const [centre, edge] = steps.find(({ factor }) => Math.abs(15 * factor - Number(Q)) < 1e-9)!.probes;
    const radial = (name: string): number => (edge[`${name}xx`] + edge[`${name}yy`]) / 2 + edge[`${name}xy`];
    const ours = [
      centre.w / THIN,
      centre.Nxx / THIN ** 3,
      radial("N") / THIN ** 3,
      centre.sxx / THIN ** 2,
      -radial("s") / THIN ** 2,
    ];
    return [Q, ...printed.map((value, k) => compare(value, ours[k], Math.max(5e-5, 0.002 * Number(value))))];
  });
  const note =
    "The problem of Way (1934), with `bell` on a quarter; radial stresses in units of E t^2 / a^2; within 0.2%, or the printed digits. The values come from collocation.";
  return {
    title: "Clamped disc",
    note,
    columns: ["Q", "w / t", "Membrane, centre", "Membrane, edge", "Bending, centre", "Bending, edge"],
    rows,
  };
}

async function rubber(): Promise<Table[]> {
  const strips = [];
  for (const [nu, J, stress] of [
    ["0.45", "1.105599", "4.374167e6"],
    ["0.49", "1.022804", "5.039894e6"],
    ["0.499", "1.002328", "5.227956e6"],
    ["0.5", "1.000000", "5.250000e6"],
  ]) {
    const [probe] = (await follow(uniaxial(Number(nu)), 4)).probes;
    strips.push([nu, compare(J, probe.J), compare(stress, probe.sxx)]);
  }
  const rows = [];
  for (const [name, model, uy, part] of [
    ["Cantilever", elastica(50), "6.6999", 0.001],
    ["Cook's membrane", cooksMembrane(3), "21.530", 0.01],
  ] as const) {
    const [mixed, plain] = [await follow(model, 4), await follow(model, 4, false)];
    rows.push([name, within(part, uy, mixed.probes[0].uy), iterationsOf(mixed), iterationsOf(plain)]);
  }
  return [
    {
      title: "Rubber at twice its length",
      note: "The closed form of Kiendl et al. (2015), in plane stress.",
      columns: ["nu", "J", "Stress"],
      rows: strips,
    },
    {
      title: "Mixed integration points",
      note: "`lagrange3` with `steps: 4`. The cantilever is within 0.1% of the elastica, and the membrane within 1% of Neunteufel, Pechstein and Schoeberl (2021).",
      columns: ["Problem", "uy at the tip", "Iterations", "Without them"],
      rows,
    },
  ];
}

async function sudden(): Promise<Table> {
  const rows = [];
  for (const method of ["generalised-alpha", "newmark", "energy-conserving", "explicit"] as const) {
    const { steps } = await solve({
      ...suddenPlate(4),
      analysis: { type: "transient", method, duration: 1 / Math.PI, step: 1e-3 / Math.PI },
    });
    const peak = modalSeries(0.5 / Math.PI);
    const worst = Math.max(...steps.map(({ time, probes }) => Math.abs(probes[0].w - modalSeries(time))));
    rows.push([
      method,
      within(0.003, peak.toFixed(6), steps[500].probes[0].w),
      compare("0.00", (100 * worst) / peak, 0.3),
    ]);
  }
  const note =
    "Simply supported, with `bell` on 4 x 4 cells of a quarter, over one period in 1000 steps, beside Navier's modes; within 0.3% of the peak at every step.";
  return { title: "Suddenly loaded square", note, columns: ["Method", "Peak, in p a^4 / D", "Worst error, %"], rows };
}

export const tableSet: TableSet = {
  title: "Large deflections and motion",
  slow: true,
  tables: async () => [await square(), await disc(), ...(await rubber()), await sudden()],
};
