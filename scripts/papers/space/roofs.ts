/** The hinged cylindrical roofs of Sze, Liu and Lo (2004). */
import { solve } from "../../../runtime/index.js";
import { type Cell, type Table, within } from "../table.js";
import { type Curve, crossings, curveOf, turns } from "./curve.js";
import { type Nonlinear, hingedRoof } from "./nonlinear-models.js";

/** The path of a roof, a little past its full load, and the means to read it. */
interface Roof {
  readonly curve: Curve;
  readonly limits: readonly { readonly P: number; readonly w: number }[];
  loadAt(w: number): number;
  /** On the last part of the path that has that load. */
  deflectionAt(factor: number): number;
}

async function followRoof(thickness: number): Promise<Roof> {
  const model = hingedRoof(5, thickness);
  const result = await solve({ ...model, analysis: { ...model.analysis, until: { factor: 1.05 } } });
  const curve = curveOf(result, ([centre]) => [-centre.uz]);
  return {
    curve,
    limits: result.limitPoints.map(({ factor, probes }) => ({ P: 3000 * factor, w: -probes[0].uz })),
    loadAt: (w) => crossings(curve, 1, w)[0][0],
    deflectionAt: (factor) => crossings(curve, 0, factor).at(-1)![1],
  };
}

/** A quantity, our value, and those of Sze and of the splines where there are any. */
type Reading = readonly [name: string, ours: number, sze: string, splines?: string];

function ofThickRoof({ limits: [upper, lower], loadAt, deflectionAt }: Roof): Reading[] {
  const whole = { 5: "1545.5", 10: "2212.3", 15: "1552.6", 20: "520.4", 25: "1455.3" };
  return [
    ...Object.entries(whole).map(([w, P]): Reading => [`P at w = ${w}`, 3000 * loadAt(Number(w)), "", P]),
    ["upper limit, P", upper.P, "2226", "2225.4"],
    ["upper limit, w", upper.w, "", "10.73"],
    ["lower limit, P", lower.P, "", "510.8"],
    ["lower limit, w", lower.w, "", "19.50"],
    ["w at P = 3000", deflectionAt(1), "", "28.73"],
  ];
}

function ofThinRoof({ curve, limits: [upper, lower], loadAt, deflectionAt }: Roof): Reading[] {
  const [back, forward] = turns(curve, 1);
  const last = { "-0.0006": "24.824", "0.2403": "30.023", "0.8114": "36.626", "1.0313": "38.450" };
  return [
    ["P / 3000 at w = 5.271", loadAt(5.271), "0.1182"],
    ["P / 3000 at w = 10.799", loadAt(10.799), "0.1837"],
    ["upper limit, P", upper.P, "585.9", "584.9"],
    ["upper limit, w", upper.w, "", "13.17"],
    ["w turns back", back[1], "17.008", "17.02"],
    ["w turns forward", forward[1], "14.451", "14.46"],
    ["lower limit, P", lower.P, "-386.4", "-386.5"],
    ["lower limit, w", lower.w, "", "15.99"],
    ...Object.entries(last).map(([factor, w]): Reading => [
      `w at P / 3000 = ${factor}`,
      deflectionAt(Number(factor)),
      w,
    ]),
    ["w at P = 3000", deflectionAt(1), "", "37.90"],
  ];
}

export async function roofs(): Promise<Table> {
  const rowsOf = async (thickness: number, read: (roof: Roof) => Reading[]): Promise<Cell[][]> =>
    read(await followRoof(thickness)).map(([name, ours, sze, splines = ""]) => [
      String(thickness),
      name,
      ...[sze, splines].map((theirs) => theirs && within(0.01, theirs, ours)),
    ]);
  return {
    title: "Hinged cylindrical roof",
    note:
      "The central force P in N and its deflection w in mm, by arc length on a quarter of 50 triangles, within 1%. " +
      "The thin roof snaps back. Sze's limits and turns are the extremes among the table's rows.",
    columns: ["Thickness", "Quantity", "Sze", "Splines"],
    rows: [...(await rowsOf(12.7, ofThickRoof)), ...(await rowsOf(6.35, ofThinRoof))],
  };
}

export async function shearingRoof(): Promise<Table> {
  const rising = { "1.638": "0.1980", "4.477": "0.4686", "7.057": "0.6381", "10.358": "0.7412", "12.141": "0.7286" };
  const analysis = {
    type: "nonlinear",
    steps: 13,
    until: { at: [0, 0], displacement: 13 },
  } satisfies Nonlinear["analysis"];
  async function loadsBy(element: string): Promise<number[]> {
    const curve = curveOf(await solve({ ...hingedRoof(3, 12.7), element, analysis }), ([centre]) => [-centre.uz]);
    return Object.keys(rising).map((w) => crossings(curve, 1, Number(w))[0][0]);
  }
  const [withShear, without] = [await loadsBy("tdnns-shell3"), await loadsBy("hhj-shell3")];
  return {
    title: "The thick roof on its way to the limit",
    note:
      "P / 3000 at some deflections, on 18 triangles: Sze / ours with shear, within 1%. " +
      "Shear adds a dimple under the force, without which the roof starts 2% stiffer than Sze's. " +
      "That dimple deepens slowly and without limit as any mesh is refined.",
    columns: ["Element", ...Object.keys(rising).map((w) => `w = ${w}`)],
    rows: [
      ["tdnns-shell3", ...Object.values(rising).map((theirs, k) => within(0.01, theirs, withShear[k]))],
      ["hhj-shell3", ...without.map((factor) => factor.toFixed(5))],
    ],
  };
}
