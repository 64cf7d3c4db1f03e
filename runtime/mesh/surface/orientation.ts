/** Which way the faces of a surface look. */
import { formatPlace } from "../mesh-data.js";
import type { MeshLog } from "../schema.js";
import { connectFaces, endOf, type Facets, middleOfEdge, nameOf, startOf, triangleOf } from "./facets.js";
import { chord, cross, dot, unit, type Vector, vectorAt } from "./vectors.js";

/** The triangles that edges of two triangles join. */
interface Sheet {
  readonly triangles: number[];
  /** Its sides at which three faces or more meet. */
  readonly branches: number[];
  open: boolean;
  /** An edge across which the normals cannot be made to agree, or -1. */
  clash: number;
}

/** Whether the normals of the triangles at two sides of an edge agree. */
export const agree = ({ cells }: Facets, side: number, other: number): boolean =>
  startOf(cells, side) !== startOf(cells, other);

/** At a side, the direction into its triangle. */
export const inward = ({ nodes, cells, normals }: Facets, side: number): Vector =>
  unit(cross(vectorAt(normals, triangleOf(side)), chord(nodes, startOf(cells, side), endOf(cells, side))));

/** Of the other sides at a branch, the one that goes on straightest from `side`, and the cosine of its turn. */
export function continuation(facets: Facets, side: number): { other: number; cosine: number } {
  const { cellEdges, facetStart, facetSides } = facets;
  const own = inward(facets, side);
  const best = { other: -1, cosine: -Infinity };
  for (const other of facetSides.subarray(facetStart[cellEdges[side]], facetStart[cellEdges[side] + 1])) {
    const cosine = -dot(own, inward(facets, other));
    if (other !== side && cosine > best.cosine) Object.assign(best, { other, cosine });
  }
  return best;
}

/** Finds the sheets, and for each triangle whether it disagrees with the first of its sheet. */
function findSheets(facets: Facets): { sheets: Sheet[]; sheetOf: Int32Array; against: Uint8Array } {
  const { cellEdges, facetStart, facetSides, areas } = facets;
  const [sheetOf, against] = [new Int32Array(areas.length).fill(-1), new Uint8Array(areas.length)];
  const sheets: Sheet[] = [];
  for (let first = 0; first < areas.length; first++) {
    if (sheetOf[first] >= 0) continue;
    const sheet: Sheet = { triangles: [first], branches: [], open: false, clash: -1 };
    sheetOf[first] = sheets.push(sheet) - 1;
    for (let i = 0; i < sheet.triangles.length; i++) {
      const t = sheet.triangles[i];
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const from = facetStart[cellEdges[side]];
        const count = facetStart[cellEdges[side] + 1] - from;
        if (count === 1) sheet.open = true;
        if (count > 2) sheet.branches.push(side);
        if (count !== 2) continue;
        const other = facetSides[from] + facetSides[from + 1] - side;
        const next = triangleOf(other);
        const turn = agree(facets, side, other) ? against[t] : 1 - against[t];
        if (sheetOf[next] < 0) {
          sheetOf[next] = sheetOf[first];
          against[next] = turn;
          sheet.triangles.push(next);
        } else if (against[next] !== turn) sheet.clash = cellEdges[side];
      }
    }
  }
  return { sheets, sheetOf, against };
}

/**
 * Turns faces so that the normals agree with that of the first face of each part. A part reaches across folds, and at a
 * branch into the face that goes on straightest; a stiffener that stands on it is a part of its own.
 */
export function orient(facets: Facets, log: MeshLog): Facets {
  const { sheets, sheetOf, against } = findSheets(facets);
  const turned = new Uint8Array(against.length);
  const flips = new Int8Array(sheets.length).fill(-1);
  const closed: { first: number; outward: boolean }[] = [];
  sheets.forEach((_, first) => {
    if (flips[first] >= 0) return;
    flips[first] = 0;
    const part = [first];
    for (const s of part) {
      for (const t of sheets[s].triangles) turned[t] = against[t] ^ flips[s];
      for (const side of sheets[s].branches) {
        const { other, cosine } = continuation(facets, side);
        const next = sheetOf[triangleOf(other)];
        if (flips[next] >= 0 || cosine < 0.1 || continuation(facets, other).other !== side) continue;
        flips[next] = turned[triangleOf(side)] ^ against[triangleOf(other)] ^ +!agree(facets, side, other);
        part.push(next);
      }
    }
    const triangles = part.flatMap((s) => sheets[s].triangles);
    if (part.some((s) => sheets[s].open || sheets[s].clash >= 0)) return;
    const volume = enclosedVolume(facets, triangles, turned);
    if (volume !== 0) closed.push({ first: triangles[0], outward: volume > 0 });
  });

  const { parents } = facets.faces;
  const count = new Set(parents.filter((_, t) => turned[t])).size;
  if (count > 0) {
    const faces = count === 1 ? "1 face was" : `${count} faces were`;
    log.notes.add(`${faces} turned over, so that the normals agree with that of the first face of each part.`);
  }
  for (const outward of [true, false]) {
    const parts = closed.filter((part) => part.outward === outward);
    if (parts.length === 0) continue;
    const others = parts.length > 1 ? `, and of ${parts.length - 1} more,` : "";
    const subject = `the closed surface with ${nameOf(facets, parts[0].first)}${others}`;
    log.notes.add(
      `The normals of ${subject} point ${outward ? "outwards" : "inwards"}, and so does a positive pressure.`,
    );
  }
  const clash = sheets.find((sheet) => sheet.clash >= 0)?.clash;
  if (clash !== undefined) warnOfOneSide(facets, clash, log);
  return count > 0 ? turnOver(facets, turned) : facets;
}

export function warnOfOneSide(facets: Facets, edge: number, log: MeshLog): void {
  log.warnings.add(
    `The surface has only one side, so its normal reverses along a line through ${formatPlace(middleOfEdge(facets, edge))}. ` +
      "A pressure, the order of layers and the signs of moments reverse there too.",
  );
}

/** Signed by the normals; zero if the triangles do not close, as a bulkhead does not. */
function enclosedVolume({ nodes, cells, normals, areas }: Facets, triangles: number[], turned: Uint8Array): number {
  const [origin, sum] = [3 * cells[3 * triangles[0]], [0, 0, 0]];
  let [volume, area] = [0, 0];
  for (const t of triangles) {
    area += areas[t];
    for (let i = 0; i < 3; i++) {
      const part = (turned[t] ? -areas[t] : areas[t]) * normals[3 * t + i];
      sum[i] += part;
      volume += (part * (nodes[3 * cells[3 * t] + i] - nodes[origin + i])) / 3;
    }
  }
  return Math.hypot(...sum) < 1e-9 * area && Math.abs(volume) > 1e-9 * area ** 1.5 ? volume : 0;
}

/** Faces in z = 0, all looking along +z. */
export function faceUp(facets: Facets): Facets {
  const down = new Uint8Array(facets.areas.length).map((_, t) => +(facets.normals[3 * t + 2] < 0));
  return down.includes(1) ? turnOver(facets, down) : facets;
}

function turnOver({ faces }: Facets, turned: Uint8Array): Facets {
  const swap = (list: number[]): number[] =>
    list.map((_, i) => list[turned[triangleOf(i)] ? i + ((3 - (i % 3)) % 3) - (i % 3) : i]);
  return connectFaces({ ...faces, triangles: swap(faces.triangles), midsides: swap(faces.midsides) });
}
