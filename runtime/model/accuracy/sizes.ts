import type { SizeRule } from "../../mesh/bisection.js";
import type { Analysed } from "../analyse.js";
import { edgeLength } from "../route.js";
import { extentOf } from "../site.js";
import type { Errors } from "./changes.js";
import { type Focus, finestAt, gradedTowards } from "./grading.js";
import { stressDegreeOf } from "./residuals.js";
import { isOn } from "./survey.js";

/** The next mesh aims at this part of the tolerance, but at no less than this part of the present error. */
const AIM = { tolerance: 0.4, error: 0.02 };
/** While a probe is unsettled, the error of the whole falls to this part at least, so that a change shows it. */
const FOR_PROBES = 0.25;
/** The least size, as a part of the extent. */
const FINEST = 1e-8;

/** The sizes of the next mesh, which spread the error evenly over its triangles. */
export function nextSizes({ structure, survey, found }: Analysed, errors: Errors, tolerance: number): SizeRule {
  const { mesh, probes } = structure;
  const count = mesh.triangles.length / 3;
  const longest = (t: number): number =>
    Math.max(...[0, 1, 2].map((k) => edgeLength(mesh, mesh.triangleEdges[3 * t + k])));
  const extent = extentOf(mesh);
  const sizes = Float64Array.from({ length: count }, (_, t) => longest(t));
  const foci: Focus[] = [];

  const parts = new Float64Array(count);
  for (const { estimate } of found) estimate?.parts!.forEach((part, t) => (parts[t] = Math.max(parts[t], part)));
  const unsettled = probes.filter((_, k) => errors.probes[k] > tolerance);
  const needed = Math.max(AIM.error, (AIM.tolerance * tolerance) / errors.energy);
  const fall = Math.min(needed, unsettled.length > 0 ? FOR_PROBES : 0.5);
  const shrinks = new Float64Array(count).fill(
    errors.energy < Infinity && found.some(({ estimate }) => estimate) ? 1 : 0.55,
  );

  if (shrinks[0] === 1) {
    // A triangle's error falls as its size to this power, and is shared among its parts.
    const powers = new Float64Array(count).fill(2 * stressDegreeOf(structure) + 2);
    for (const { fan, strength } of survey.zones)
      for (const t of fan) powers[t] = Math.min(powers[t], 2 * strength || Infinity);
    const shrinkAt = (t: number, level: number): number =>
      Math.min(1, (level / parts[t]) ** (1 / (powers[t] + 2)) || 1);
    const fanShrinkAt = (t: number, level: number): number => Math.min(1, (level / parts[t]) ** (1 / powers[t]) || 1);
    const isFan = new Uint8Array(count);
    for (const { fan, strength } of survey.zones) if (strength > 0) for (const t of fan) isFan[t] = 1;
    const leftAt = (level: number): number =>
      parts.reduce(
        (sum, part, t) => sum + (isFan[t] ? Math.min(part, level) : part * shrinkAt(t, level) ** powers[t]),
        0,
      );
    const goal = fall * parts.reduce((a, b) => a + b);
    let level = goal;
    while (level > goal / count / 1e3 && leftAt(level) > goal) level /= 2;
    for (let t = 0; t < count; t++) shrinks[t] = isFan[t] ? 1 : Math.max(0.2, shrinkAt(t, level));
    for (const { at, fan, strength, size } of survey.zones) {
      const shrink = strength > 0 ? Math.min(...fan.map((t) => fanShrinkAt(t, level))) : 1;
      if (shrink < 1) foci.push({ at, size: size * Math.max(1e-3, shrink) });
    }
  }
  for (const { at, locations } of unsettled) {
    if (survey.zones.some((zone) => isOn(structure, zone, at))) continue;
    foci.push({ at, size: 0.55 * Math.min(...locations.map(({ triangle }) => sizes[triangle])) });
  }

  const graded = gradedTowards(foci);
  return (origin, corners) => {
    const own = shrinks[origin] < 1 ? sizes[origin] * shrinks[origin] : Infinity;
    return Math.max(Math.min(own, graded(origin, corners)), finestAt(extent, corners[0], FINEST));
  };
}
