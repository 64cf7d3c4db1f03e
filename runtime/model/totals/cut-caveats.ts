import { formatLength } from "../../mesh/allowance.js";
import { type Point, distance, formatPoint } from "../../mesh/mesh-data.js";
import { type Mesh, isInterior, nodePoint } from "../../mesh/mesh.js";
import { quote } from "../../nearest.js";
import type { Balance } from "../results/balance.js";
import { pointIn } from "../site.js";
import { difference } from "../supports/curves.js";
import type { System } from "../system.js";
import { layoutOf, mixesTwist } from "./layout.js";
import { along, frameBetween } from "./motions.js";
import type { Cut } from "./path.js";

const shown = ([x, y]: Point): string => formatPoint(Number(x.toPrecision(8)), Number(y.toPrecision(8)));

/** Says where the totals of a cut depend on a convention, or on forces that have no bound. */
export function judgeCut(system: System, cut: Cut): void {
  judgePoints(system, cut);
  judgeCrossings(system, cut);
  noteLines(system, cut);
  const { structure } = system;
  if (
    mixesTwist(structure) &&
    [...crossedEdges(structure.mesh, cut.passages)].some((edge) => layoutOf(system).supported.has(edge))
  ) {
    structure.warnings.add(
      `${cut.where} crosses a support, along which ${structure.element.metadata.name} cannot tell force from twist, so ` +
        "its force may be far off on any mesh; use the element tdnns3",
    );
  }
}

function crossedEdges(mesh: Mesh, passages: Cut["passages"]): Set<number> {
  return new Set(
    passages.flatMap(({ triangle, entry, exit }) =>
      [entry, exit].flatMap((each) => (each ? mesh.triangleEdges[3 * triangle + each.k] : [])),
    ),
  );
}

function gapTo(line: readonly Point[], p: Point): number {
  const gaps = line.slice(1).map((to, i) => {
    const [{ t, n }, offset] = [frameBetween(line[i], to), difference(p, line[i])];
    return Math.hypot(along(offset, n), Math.max(0, -along(offset, t), along(offset, t) - distance(line[i], to)));
  });
  return Math.min(...gaps);
}

function judgePoints({ structure }: System, { where, line, passages, side }: Cut): void {
  const { supports, cases, boundary, warnings } = structure;
  const ends = passages
    .filter(({ entry, exit, isLoop }) => !isLoop && !(entry && exit))
    .map(({ triangle }) => triangle);
  for (const placed of [...supports, ...cases.flatMap(({ loads }) => loads)]) {
    for (const { at, locations } of placed.points ?? []) {
      const what = `${placed.where} at ${shown(at)}`;
      if (locations.some(({ triangle }) => ends.includes(triangle))) {
        warnings.add(
          `${where} ends within a triangle of ${what}, where the forces have no bound, so its totals may be far off; end it further away, or refine the mesh`,
        );
      } else if (gapTo(line, at) <= boundary.allowance()) {
        const isOn = gapTo(line, at) <= 1e-6 * boundary.allowance();
        const which = isOn ? `, which is counted to its ${side === "left" ? "right" : "left"}` : " within rounding";
        warnings.add(`${where} passes through ${what}${which}; the totals jump there, so put the cut to one side`);
      }
    }
  }
}

/** Near a singular corner, there is no telling how much of a reaction is on which side. */
function judgeCrossings(system: System, { where, passages, legs }: Cut): void {
  const { warnings } = system.structure;
  const met = singularBeside(system, passages);
  const turned = singularBeside(
    system,
    legs.flatMap((leg) => leg.passages),
  );
  if (met) {
    warnings.add(
      `${where} meets a support beside ${shown(met)}, where the reaction is concentrated, so its totals may be far ` +
        "off; take the cut past that point, or read the support's own totals",
    );
  } else if (turned) {
    warnings.add(
      `${where} bends beside ${shown(turned)}, where a reaction is concentrated: its resultants hold, but the sum over ` +
        "its straight parts may be far off",
    );
  }
}

function singularBeside(system: System, passages: Cut["passages"]): Point | undefined {
  const { mesh } = system.structure;
  const crossed = crossedEdges(mesh, passages);
  const ends = passages.filter(({ entry, exit, isLoop }) => !isLoop && !(entry && exit));
  const nearEnds = new Set(
    ends.flatMap(({ triangle }) => [...mesh.triangles.subarray(3 * triangle, 3 * triangle + 3)]),
  );
  for (const { spans, corners } of [...layoutOf(system).lines.values()].flat()) {
    for (const { run, nodes, stations } of spans) {
      const tips = [
        { node: nodes[0], edges: run.slice(0, stations[1]) },
        { node: nodes.at(-1)!, edges: run.slice(stations.at(-2)) },
      ];
      const tip = tips.find(
        ({ node, edges }) =>
          corners.get(node)?.isSingular && (nearEnds.has(node) || edges.some(({ edge }) => crossed.has(edge))),
      );
      if (tip) return nodePoint(mesh, tip.node);
    }
  }
  return undefined;
}

function noteLines({ structure }: System, { where, line, side }: Cut): void {
  const { mesh, supports, cases, boundary, notes } = structure;
  const isOn = (p: Point, q: Point): boolean => {
    const middle: Point = [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2];
    return (
      distance(p, q) > 4 * boundary.allowance() &&
      [p, middle, q].every((each) => gapTo(line, each) <= boundary.allowance())
    );
  };
  const followed = [...supports, ...cases.flatMap(({ loads }) => loads)].find(
    ({ edges = [], legs = [] }) =>
      edges.some(
        (edge) =>
          isInterior(mesh, edge) &&
          isOn(nodePoint(mesh, mesh.edges[2 * edge]), nodePoint(mesh, mesh.edges[2 * edge + 1])),
      ) ||
      legs.some(({ pieces }) =>
        pieces.some(({ triangle, start, end }) => isOn(pointIn(mesh, triangle, start), pointIn(mesh, triangle, end))),
      ),
  );
  if (followed)
    notes.add(`${where} runs along ${followed.where}, and is taken just to the ${side} of it, as seen along the cut`);
}

/** Totals that may be off by more than this part of themselves get a warning. */
const DOUBTFUL = 0.01;

/** The one warning that each cut has of this, from its most doubtful load case so far. */
const worst = new WeakMap<Cut, { part: number; warning: string }>();

/** A force and a moment, each with how far it may be off. Either is also judged by the other, as it may well be zero. */
export function judgeDoubt(
  { system, index }: Balance,
  cut: Cut,
  force: readonly number[],
  moment: readonly number[],
  roundOff: number,
): void {
  const [{ cases, warnings }, { where, length }] = [system.structure, cut];
  const [F, M] = [Math.abs(force[0]), Math.abs(moment[0])];
  const doubts = [
    { name: "force", doubt: force[1], size: Math.max(F, M / length, roundOff / DOUBTFUL) },
    { name: "moment", doubt: moment[1], size: Math.max(M, (F * length) / 10, (roundOff * length) / DOUBTFUL) },
  ].filter(({ doubt, size }) => doubt > DOUBTFUL * size);
  const [part, earlier] = [Math.max(0, ...doubts.map(({ doubt, size }) => doubt / size)), worst.get(cut)];
  if (part <= (earlier?.part ?? 0)) return;
  const amounts = doubts.map(({ name, doubt }) => `${formatLength(doubt, 1)} in its ${name}`).join(" and ");
  const warning =
    `${where}: the mesh is too coarse where the line ends, bends or crosses a support, and may leave an error of about ` +
    `${amounts}${cases.length > 1 ? ` in ${quote(cases[index].name)}` : ""}; refine it there if that matters`;
  if (earlier) warnings.delete(earlier.warning);
  warnings.add(warning);
  worst.set(cut, { part, warning });
}
