/** Triangles that are too long for what the shell does in them, in ways that hold too little energy for the estimate to see. */
import { formatLength } from "../../mesh/allowance.js";
import { CENTROID, CORNERS, cellCount } from "../../mesh/mesh.js";
import { cross, dot, norm, plus, unit } from "../../mesh/surface/vectors.js";
import { axesAt, fieldsOf } from "./fields.js";
import type { PlacedLoad } from "./loads.js";
import type { SpatialSolution, Vector } from "./result.js";
import type { Shell } from "./shell.js";
import { INSIDE, type Spot, normalAt, pointAt } from "./site.js";
import { formatVector, tripleAt } from "./vectors.js";

type Evaluate = SpatialSolution["evaluate"];

/** By degree: the width, in sqrt(R h), at which the moment at the clamped base of a tank is a tenth off. */
const WIDEST: Readonly<Record<number, number>> = { 2: 0.6, 3: 1.4 };
/** An edge bends the shell if the stress along it differs from that a triangle away by this part of the greatest stress. */
const DISTURBED = 0.2;
/** By degree: the length^2 N / D at which a long triangle buckles on its own under a compression across it. */
const SPURIOUS: Readonly<Record<number, number>> = { 2: 23, 3: 50 };
/** From this part of that on, it softens the shell. */
const NEAR = 0.6;

const besideOf = (side: number): Spot => ({ cell: Math.floor(side / 3), L: INSIDE[side % 3] });

const thicknessAt = ({ sections }: Shell, { cell, L }: Spot): number =>
  sections.of(cell).laminate.thickness * sections.of(cell).scale.at(cell, L);
const cornerOf = ({ mesh }: Shell, cell: number, k: number): Vector =>
  tripleAt(mesh.nodes, 3 * mesh.cells[3 * cell + (k % 3)]);
const chordOf = (shell: Shell, cell: number, edge: number): Vector =>
  plus(cornerOf(shell, cell, edge + 2), cornerOf(shell, cell, edge + 1), -1);
const degreeOf = ({ element }: Shell): number => Math.min(3, element.metadata.degrees.u);

/** Gives a function for the membrane force along a direction. */
function forceReader(shell: Shell, evaluate: Evaluate): (spot: Spot, direction: Vector) => number {
  const names = fieldsOf(shell).map(({ name }) => name);
  const [xx, yy, xy] = ["Nxx", "Nyy", "Nxy"].map((name) => names.indexOf(name));
  const values = new Float64Array(names.length);
  return (spot, direction) => {
    const { x, y } = axesAt(shell, spot);
    const [c, s] = [dot(direction, x), dot(direction, y)];
    evaluate(spot.cell, spot.L, values);
    return (c * c * values[xx] + s * s * values[yy] + 2 * c * s * values[xy]) / (c * c + s * s);
  };
}

/** The sides at folds, at steps of the thickness, under loads on lines, and at supports other than mirrors. */
function disturbedSides(shell: Shell, loads: readonly PlacedLoad[]): number[] {
  const { mesh, supports, sections } = shell;
  const { folds, facetStart, facetSides } = mesh;
  const [marks, sides] = [folds.slice(), [] as number[]];
  for (const { sketch } of [...supports, ...loads])
    if (sketch.type !== "symmetry" && sketch.type !== "free") for (const edge of sketch.edges ?? []) marks[edge] = 1;
  function hasStep(side: number, other: number): boolean {
    const section = sections.of(Math.floor(side / 3));
    if (section === sections.of(Math.floor(other / 3)) && section.scale.constant !== undefined) return false;
    return Math.abs(thicknessAt(shell, besideOf(side)) / thicknessAt(shell, besideOf(other)) - 1) > 0.01;
  }
  for (let edge = 0; edge < marks.length; edge++) {
    const from = facetStart[edge];
    const to = facetStart[edge + 1];
    if (marks[edge] || (to - from === 2 && hasStep(facetSides[from], facetSides[from + 1])))
      sides.push(...facetSides.subarray(from, to));
  }
  return sides;
}

/** The bending at an edge dies away within sqrt(R h), where R is the radius of the surface along that edge. */
function layerAt(shell: Shell, side: number): { side: number; width: number; layer: number } {
  const [cell, edge] = [Math.floor(side / 3), side % 3];
  const [start, end] = [1, 2].map((k) => normalAt(shell, { cell, L: CORNERS[(edge + k) % 3] }));
  const chord = chordOf(shell, cell, edge);
  const curvature = Math.abs(dot(plus(end, start, -1), chord)) / dot(chord, chord);
  const width = norm(cross(unit(chord), chordOf(shell, cell, edge + 1)));
  return { side, width, layer: Math.sqrt(thicknessAt(shell, besideOf(side)) / curvature) };
}

/** The corner that faces a side, as its triangle and that one's neighbours see it. A slender one alone reads it poorly. */
function apexOf({ mesh: { cells, cellEdges, folds, facetStart, facetSides } }: Shell, side: number): Spot[] {
  const edges = [1, 2].map((k) => cellEdges[side - (side % 3) + ((side + k) % 3)]).filter((edge) => !folds[edge]);
  const sides = edges.flatMap((edge) => [...facetSides.subarray(facetStart[edge], facetStart[edge + 1])]);
  return [...new Set([side, ...sides].map((each) => Math.floor(each / 3)))].map((cell) => ({
    cell,
    L: CORNERS[cells.indexOf(cells[side], 3 * cell) % 3],
  }));
}

/** Gives a function that warns of the worst edge whose bending a state misses. `stress` is the greatest of that state. */
export function edgeLayerJudge(
  shell: Shell,
  loads: readonly PlacedLoad[],
): (evaluate: Evaluate, stress: number) => void {
  const widest = WIDEST[degreeOf(shell)];
  let wide = disturbedSides(shell, loads)
    .map((side) => layerAt(shell, side))
    .filter(({ width, layer }) => width > widest * layer)
    .sort((a, b) => b.width / b.layer - a.width / a.layer);
  return (evaluate, stress) => {
    const forceAt = forceReader(shell, evaluate);
    const worst = wide.find(({ side }) => {
      const spot = besideOf(side);
      const along = chordOf(shell, spot.cell, side % 3);
      const [force, least] = [forceAt(spot, along), DISTURBED * stress * thicknessAt(shell, spot)];
      return apexOf(shell, side).some((apex) => Math.abs(forceAt(apex, along) - force) > least);
    });
    if (!worst) return;
    wide = [];
    const near = formatVector(pointAt(shell, besideOf(worst.side)), 100 * shell.size);
    const [layer, width, wanted] = [worst.layer, worst.width, widest * worst.layer].map((each) =>
      formatLength(each, 2),
    );
    shell.warnings.add(
      `the mesh is too coarse at the edge near ${near}, which bends the shell within about sqrt(R h) = ${layer} of it: the triangles there are ${width} across, so its moment and stresses may be far too low; make them less than ${wanted} across`,
    );
  };
}

/** Says where, in some states, a triangle is nearest to buckling as the shell would not; if it is near. */
export function spuriousBuckling(shell: Shell, states: readonly Evaluate[]): string | undefined {
  const readers = states.map((evaluate) => forceReader(shell, evaluate));
  let worst = { cell: -1, length: 0, part: NEAR };
  for (let cell = 0; cell < cellCount(shell.mesh); cell++) {
    const chord = [0, 1, 2].map((edge) => chordOf(shell, cell, edge)).reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
    const [spot, { laminate, scale }] = [{ cell, L: CENTROID }, shell.sections.of(cell)];
    const across = cross(chord, normalAt(shell, spot));
    const compression = -Math.min(...readers.map((forceAt) => forceAt(spot, across)));
    const D = Math.sqrt(laminate.ABD[3][3] * laminate.ABD[4][4]) * scale.at(cell, CENTROID) ** 3;
    const part = (dot(chord, chord) * compression) / D / SPURIOUS[degreeOf(shell)];
    if (part > worst.part) worst = { cell, length: norm(chord), part };
  }
  if (worst.cell < 0) return undefined;
  const near = formatVector(pointAt(shell, { cell: worst.cell, L: CENTROID }), 100 * shell.size);
  return `the triangles near ${near} are ${formatLength(worst.length, 2)} long, too long for the compression across them, and may buckle or collapse where the shell would not; shorten them`;
}
