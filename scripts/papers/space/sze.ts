import { solve } from "../../../runtime/index.js";
import type { SpatialProbe } from "../../../runtime/model/spatial/result.js";
import { type Table, type TableSet, within } from "../table.js";
import { crossings, curveOf } from "./curve.js";
import { type Nonlinear, openHemisphere, pinchedSemicylinder } from "./nonlinear-models.js";
import { pulledCylinder, shearedCantilever, slitAnnulus } from "./nonlinear-models.js";
import { roofs, shearingRoof } from "./roofs.js";

interface Problem {
  readonly title: string;
  readonly note: string;
  readonly model: Nonlinear;
  readonly tolerance: number;
  readonly factors?: readonly number[];
  readonly motions: (probes: readonly SpatialProbe[]) => Readonly<Record<string, number>>;
  /** By source, and then by motion: the values at the factors, with spaces between them. */
  readonly sources: Readonly<Record<string, readonly string[]>>;
}

const PROBLEMS: readonly Problem[] = [
  {
    title: "Cantilever under end shear",
    note:
      "In this section a column is a part of the full load, and ours are by `hhj-shell3`. " +
      "Sze's values are of four-node elements with shear, as others quote them. " +
      "The elastica and the Kirchhoff-Love splines come from separate programs.",
    model: shearedCantilever(8),
    tolerance: 0.01,
    motions: ([tip]) => ({ "-ux": -tip.ux, uz: tip.uz }),
    sources: {
      Sze: ["0.103 0.563 1.604 2.541 3.286", "1.309 3.015 4.933 6.031 6.698"],
      elastica: ["0.1035 0.5643 1.6064 2.5441 3.2893", "1.3098 3.0172 4.9346 6.0327 6.6999"],
    },
  },
  {
    title: "Slit annular plate",
    note: "The lift of the two ends of the loaded lip.",
    model: slitAnnulus(3),
    tolerance: 0.01,
    motions: ([inner, outer]) => ({ inner: inner.uz, outer: outer.uz }),
    sources: {
      Sze: ["4.277 7.602 10.468 12.310 13.891", "5.876 10.288 13.768 15.842 17.528"],
      splines: ["4.263 7.585 10.440 12.272 13.845", "5.859 10.269 13.740 15.804 17.482"],
    },
  },
  {
    title: "Hemisphere with an 18 degree hole",
    note: "The radial motions under four forces of 400, on a quarter. We have no copy of Sze's table.",
    model: openHemisphere(8),
    tolerance: 0.01,
    motions: ([pulled, pushed]) => ({ outward: pulled.ux, inward: -pushed.uy }),
    sources: { splines: ["1.499 2.596 3.407 3.819 4.074", "1.826 3.802 5.863 7.198 8.149"] },
  },
  {
    title: "Pull-out of an open cylinder",
    note:
      "An eighth, by arc length through its slight snap just after half the load, and read between the steps. " +
      "A moves out under the force; B at mid-length and C at the free end move in.",
    model: pulledCylinder(6),
    tolerance: 0.02,
    motions: ([A, B, C]) => ({ A: A.ux, B: -B.uy, C: -C.uy }),
    sources: {
      Sze: ["1.707 2.180 2.473 2.692 2.768", "2.217 3.087 3.653 4.423 4.551", "2.293 3.310 3.718 3.353 3.269"],
      splines: ["1.703 2.170 2.455 2.665 2.74", "2.217 3.089 3.659 4.43 4.56", "2.294 3.310 3.718 3.36 3.28"],
    },
  },
  {
    title: "Pinched semi-cylinder",
    note:
      "The motion under the force, on a half. " +
      "A fold travels through the shell, and on a coarser mesh it snaps where the shell does not.",
    model: pinchedSemicylinder(12),
    tolerance: 0.02,
    factors: [0.1, 0.25, 0.4, 0.5, 0.75, 1],
    motions: ([crown]) => ({ inward: -crown.uz }),
    sources: {
      Sze: ["16.100 48.537 113.704 132.653 156.584 171.505"],
      splines: ["15.85 48.9 114.2 132.9 156.7 171.4"],
    },
  },
];

async function tableOf(problem: Problem): Promise<Table> {
  const { title, note, model, tolerance, factors = [0.1, 0.25, 0.5, 0.75, 1], motions, sources } = problem;
  const result = await solve(model);
  const curve = curveOf(result, (probes) => Object.values(motions(probes)));
  const ours = factors.map((factor) => crossings(curve, 0, factor)[0]);
  return {
    title,
    note: `${note} On ${result.triangles} triangles, within ${100 * tolerance}%.`,
    columns: ["Motion", "Source", ...factors.map(String)],
    rows: Object.keys(motions(result.probes)).flatMap((name, k) =>
      Object.entries(sources).map(([source, values]) => [
        name,
        source,
        ...values[k].split(" ").map((theirs, i) => within(tolerance, theirs, ours[i][k + 1])),
      ]),
    ),
  };
}

async function tables(): Promise<Table[]> {
  const all: Table[] = [];
  for (const problem of PROBLEMS) all.push(await tableOf(problem));
  return [...all, await roofs(), await shearingRoof()];
}

export const tableSet: TableSet = { title: "Sze, Liu and Lo (2004)", slow: true, tables };
