/**
 * How far a solution of a flat structure is, in one triangle, from equilibrium and from compatibility. Each residual is
 * weighted by the triangle's size and stiffness so that it is an energy. All come from the results along the sides, so
 * they need nothing of the element but its degree.
 */
import { CENTROID, CORNERS, isInterior, signedArea, triangleAcross } from "../../mesh/mesh.js";
import { lineRule } from "../../quadrature.js";
import { CHECK_POINTS } from "../projection.js";
import { TRIANGLE_RULE } from "../quadrature.js";
import type { Solution } from "../results/result.js";
import { complianceOf } from "../sections/material.js";
import { sampleAt } from "../sections/properties.js";
import { layersOf } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";
import { FORCE, MOMENT, STRAIN } from "./interruptions.js";
import type { NetLoad } from "./net-load.js";

/** The residuals, in order: of the traction (a plate's normal moment) and of a plate's edge force, across the sides; */
const [TRACTION, EDGE_FORCE] = [0, 1];
/** of the load, inside; of the strain along the sides; and of a thick plate's shear, across the sides and inside. */
const [LOAD, STRAINS, SHEAR] = [2, 3, 4];
/** The last is no residual but the body force itself, in proportion to which a stabilised membrane is too stiff. */
const BODY_FORCE = 5;
export const RESIDUALS = 6;

/** A load case or a mode. */
export interface Subject {
  readonly evaluate: Solution["evaluate"];
  readonly load: NetLoad;
  /** For each edge, what may jump across it. */
  readonly interruptions: Uint8Array;
  /** The multiple of the in-plane forces that acts. */
  readonly prestress: number;
}

export interface Residuals {
  /** Writes those of a triangle. */
  of(triangle: number, out: Float64Array): void;
  /** The work of what the fit of the load leaves out; and of what it may, in either direction. */
  unfitted(triangle: number): { work: number; doubt: number };
  /** The means along side k of the energy per area, of the work of the load, and of the first displacement. */
  along(triangle: number, k: number): Record<"energy" | "work" | "motion", number>;
}

/** At a point of a side: the moments or membrane forces xx, yy, xy; their strains; the shear force; the in-plane forces' part. */
const [STRESS, STRAIN_AT, SHEAR_AT, TILT, WIDTH] = [0, 3, 6, 8, 10];

/** The loads' rule on each of the four halves of a triangle. */
const FINER_RULE = TRIANGLE_RULE.flatMap(({ L, weight }) =>
  [...CORNERS.map((corner) => L.map((part, i) => (part + corner[i]) / 2)), L.map((part) => (1 - part) / 2)].map(
    (point) => ({ L: point, weight: weight / 4 }),
  ),
);

/** Past this ratio of length to height, the residuals of a triangle see too little of its error along its length. */
const SLENDER = 4;

const INNER_POINTS = [CENTROID, ...[0, 1, 2].map((k) => [0, 1, 2].map((i) => (i === k ? 0.72 : 0.14)))];

/** The degree of an element's moments or stresses. */
export function stressDegreeOf({ element, bending }: Structure): number {
  const { M, N, w, u } = element.metadata.degrees;
  return bending ? (M ?? w - 2) : (N ?? u - 1);
}

/** @param isStraight Whether an edge is held at zero along a straight line, so that its strains must vanish. */
export function residualsOf(structure: Structure, subject: Subject, isStraight: (edge: number) => boolean): Residuals {
  const { mesh, fields, bending, shears } = structure;
  const { nodes, triangles, triangleEdges } = mesh;
  const { evaluate, load, interruptions } = subject;
  const [sections] = layersOf(structure);
  const degree = stressDegreeOf(structure);
  const rule = lineRule(2 * Math.min(degree, 2)).map(({ point: [, s], weight }) => ({ s, weight }));
  const count = rule.length;
  const stations = [0, 1, 2].map((k) =>
    rule.map(({ s }) => [0, 1, 2].map((i) => (i === k ? 0 : i === (k + 1) % 3 ? 1 - s : s))),
  );
  const placeOf = (name: string): number => fields.findIndex((field) => field.name === name);
  const [stress, shear, slope, motion] = [bending ? "Mxx" : "Nxx", "Qx", "wx", bending ? "w" : "ux"].map(placeOf);
  const inPlane = subject.prestress === 0 ? undefined : structure.prestress?.forces;
  const laws = new Map(sections.all.map((section) => [section, lawOf(bending ? section.D : section.G)]));
  const scaleAt = (t: number, L: readonly number[]): number => sections.h.at(t, L) ** (bending ? 3 : 1);
  const [values, N, force] = [fields.length, 3, 2].map((length) => new Float64Array(length));

  /** The samples of a triangle's three sides, and then those of the side across from one. */
  const samples = new Float64Array(4 * count * WIDTH);
  /** Writes them for a side, from the triangle's vertex k + 1, and gives their start. */
  function sampled(t: number, k: number, slot: number = k): number {
    const start = slot * count * WIDTH;
    const { C } = laws.get(sections.of(t))!;
    for (let p = 0, at = start; p < count; p++, at += WIDTH) {
      const L = stations[k][p];
      evaluate(t, L, values);
      const scale = scaleAt(t, L);
      for (let i = 0; i < 3; i++) {
        samples[at + STRESS + i] = values[stress + i];
        samples[at + STRAIN_AT + i] =
          (C[3 * i] * values[stress] + C[3 * i + 1] * values[stress + 1] + C[3 * i + 2] * values[stress + 2]) / scale;
      }
      if (shear >= 0) for (let i = 0; i < 2; i++) samples[at + SHEAR_AT + i] = values[shear + i];
      if (!inPlane) continue;
      sampleAt(inPlane, t, L, N);
      for (let i = 0; i < 2; i++)
        samples[at + TILT + i] = subject.prestress * (N[i] * values[slope + i] + N[2] * values[slope + 1 - i]);
    }
    return start;
  }

  const jump = new Float64Array(WIDTH);
  /** The gradients of the area coordinates; the integrals of each of those times the divergence; that of the flux. */
  const [gradients, moments, whole] = [6, 6, 3].map((length) => new Float64Array(length));

  function of(t: number, out: Float64Array): void {
    const section = sections.of(t);
    const { C, mean, most, law } = laws.get(section)!;
    const [signed, scale] = [signedArea(mesh, t), scaleAt(t, CENTROID)];
    const area = Math.abs(signed);
    const inShear = shears && section.S ? section.S[0] * section.h.at(t, CENTROID) : Infinity;
    let [perimeter, slenderness] = [0, SLENDER];
    out.fill(0);
    moments.fill(0);
    whole.fill(0);
    for (let k = 0; k < 3; k++) {
      const [a, b] = [(k + 1) % 3, (k + 2) % 3];
      const [from, to, edge] = [triangles[3 * t + a], triangles[3 * t + b], triangleEdges[3 * t + k]];
      const [dx, dy] = [nodes[2 * to] - nodes[2 * from], nodes[2 * to + 1] - nodes[2 * from + 1]];
      const length = Math.sqrt(dx * dx + dy * dy);
      const [tx, ty] = [dx / length, dy / length];
      const [nx, ny] = signed > 0 ? [ty, -tx] : [-ty, tx];
      perimeter += length;
      gradients[2 * k] = (-nx * length) / (2 * area);
      gradients[2 * k + 1] = (-ny * length) / (2 * area);

      const own = sampled(t, k);
      const other = triangleAcross(mesh, edge, t);
      let [across, stride] = [-1, WIDTH];
      if (isInterior(mesh, edge)) {
        const side = triangleEdges.indexOf(edge, 3 * other) % 3;
        across = sampled(other, side, 3);
        if (triangles[3 * other + ((side + 1) % 3)] !== from) [across, stride] = [across + (count - 1) * WIDTH, -WIDTH];
      }
      let [normal, tangential, stretch, twist, transverse, even, odd] = [0, 0, 0, 0, 0, 0, 0];
      for (let p = 0; p < count; p++) {
        const { s, weight } = rule[p];
        const at = own + p * WIDTH;
        const alongX = samples[at] * nx + samples[at + 2] * ny;
        const alongY = samples[at + 2] * nx + samples[at + 1] * ny;
        const flux = bending ? samples[at + SHEAR_AT] * nx + samples[at + SHEAR_AT + 1] * ny : alongX;
        moments[a] += length * weight * (1 - s) * flux;
        moments[b] += length * weight * s * flux;
        moments[3 + a] += length * weight * (1 - s) * alongY;
        moments[3 + b] += length * weight * s * alongY;
        if (bending && !shears) {
          whole[0] += length * weight * alongX;
          whole[1] += length * weight * alongY;
        } else if (2 * p + 1 === count || count === 2) {
          // A quadratic's mean is that of its values at the midsides.
          for (let i = 0; i < 3; i++)
            whole[i] += (area * samples[at + (bending ? SHEAR_AT : STRESS) + i]) / (count === 2 ? 6 : 3);
        }

        for (let i = 0; i < WIDTH; i++) jump[i] = samples[at + i] - (across < 0 ? 0 : samples[across + p * stride + i]);
        const nn = jump[0] * nx * nx + jump[1] * ny * ny + 2 * jump[2] * nx * ny;
        const nt = jump[0] * nx * tx + jump[1] * ny * ty + jump[2] * (nx * ty + ny * tx);
        const Qn = (jump[SHEAR_AT] + jump[TILT]) * nx + (jump[SHEAR_AT + 1] + jump[TILT + 1]) * ny;
        normal += weight * nn * nn;
        tangential += weight * nt * nt;
        transverse += weight * Qn * Qn;
        stretch += weight * (jump[3] * tx * tx + jump[4] * ty * ty + jump[5] * tx * ty) ** 2;
        twist += weight * (jump[3] * nx * tx + jump[4] * ny * ty + (jump[5] * (nx * ty + ny * tx)) / 2) ** 2;
        // The work of Q_n and M_nt in two deflections that vanish at the ends.
        even += 6 * weight * (Qn * s * (1 - s) - (nt * (1 - 2 * s)) / length);
        odd += 17 * weight * (Qn * s * (1 - s) * (1 - 2 * s) - (nt * (1 - 6 * s * (1 - s))) / length);
      }

      const flags = interruptions[edge];
      const height = (2 * area) / length;
      slenderness = Math.max(slenderness, length / height);
      const depth = (length * height) / Math.sqrt(length * length + height * height);
      // Two triangles share the blame for a jump.
      const strip = (length * depth) / (across < 0 ? 1 : 4);
      const stiffness = scale * Math.min(normalStiffness(law, nx, ny), most);
      const isWeak = across < 0 && isStraight(edge);
      if (bending) {
        if (!(flags & MOMENT)) out[TRACTION] += (strip * normal) / stiffness;
        if (!(flags & FORCE)) {
          out[EDGE_FORCE] += (strip * depth * depth * (even * even + (count > 2 ? odd * odd : 0))) / stiffness;
          out[SHEAR] += (strip * transverse) / inShear;
        }
        const strains =
          across >= 0 ? stretch + 2 * twist : (flags & FORCE ? stretch : 0) + (flags & MOMENT ? 2 * twist : 0);
        if (across >= 0 ? !(flags & STRAIN) : isWeak && !shears) out[STRAINS] += strip * scale * mean * strains;
      } else {
        if (!(flags & (FORCE | MOMENT)))
          out[TRACTION] += strip * (normal / stiffness + tangential / (scale * mean * 0.6));
        if (across >= 0 && !(flags & STRAIN)) out[STRAINS] += strip * scale * mean * stretch;
      }
    }

    const size = (4 * area) / perimeter;
    let squares = 0;
    for (let axis = 0; axis < (bending ? 1 : 2); axis++) {
      const [first, second] = bending ? [whole[0], whole[1]] : axis === 0 ? [whole[0], whole[2]] : [whole[2], whole[1]];
      for (let k = 0; k < 3; k++) moments[3 * axis + k] -= gradients[2 * k] * first + gradients[2 * k + 1] * second;
    }
    for (const L of INNER_POINTS) {
      if (load.moves || inPlane) evaluate(t, L, values);
      load(t, L, values, force);
      if (inPlane) {
        sampleAt(inPlane, t, L, N);
        for (let i = 0; i < 9; i++)
          force[0] -= (subject.prestress * N[Math.floor(i / 3)] * C[i] * values[stress + (i % 3)]) / scaleAt(t, L);
      }
      for (let axis = 0; axis < (bending ? 1 : 2); axis++) {
        const [m0, m1, m2] = [moments[3 * axis], moments[3 * axis + 1], moments[3 * axis + 2]];
        const linear = degree > 1 ? 12 * (m0 * L[0] + m1 * L[1] + m2 * L[2]) - 3 * (m0 + m1 + m2) : m0 + m1 + m2;
        if (!bending) out[BODY_FORCE] += (area * size * size * force[axis] ** 2) / (INNER_POINTS.length * scale * mean);
        squares += (force[axis] + linear / area) ** 2 / INNER_POINTS.length;
      }
    }
    out[LOAD] = (area * size ** (bending ? 4 : 2) * squares) / (scale * mean);
    out[SHEAR] += (area * size * size * squares) / inShear;
    for (let i = 0; i < RESIDUALS; i++) out[i] *= slenderness / SLENDER;
  }

  function unfitted(t: number): { work: number; doubt: number } {
    const area = Math.abs(signedArea(mesh, t));
    const missed = (L: readonly number[]): number => {
      load.unfitted!(t, L, force);
      return bending ? force[0] : force[0] + force[1];
    };
    let [work, moved, inside] = [0, 0, 0];
    for (const { L, weight } of TRIANGLE_RULE) {
      evaluate(t, L, values);
      inside = Math.max(inside, Math.abs(missed(L)));
      for (let i = 0; i < (bending ? 1 : 2); i++) {
        work += weight * force[i] * values[motion + i];
        moved += weight * Math.abs(values[motion + i]);
      }
    }
    // The rule that fits a load misses a part of a step or a narrow peak, which other points show.
    const lost = FINER_RULE.reduce((sum, { L, weight }) => sum + weight * missed(L), 0);
    const atRim = Math.max(...CHECK_POINTS.map((L) => Math.abs(missed(L))));
    return { work: area * work, doubt: area * moved * (Math.abs(lost) + 0.03 * Math.max(0, atRim - 10 * inside)) };
  }

  function along(t: number, k: number): Record<"energy" | "work" | "motion", number> {
    let [energy, work, moved] = [0, 0, 0];
    for (let p = 0, at = sampled(t, k); p < count; p++, at += WIDTH) {
      const { weight } = rule[p];
      for (let i = 0; i < 3; i++) energy += (weight * samples[at + STRESS + i] * samples[at + STRAIN_AT + i]) / 2;
      evaluate(t, stations[k][p], values);
      moved += weight * values[motion];
      load(t, stations[k][p], values, force);
      for (let i = 0; i < (bending ? 1 : 2); i++) work += weight * force[i] * values[motion + i];
    }
    return { energy, work, motion: moved };
  }
  return { of, unfitted, along };
}

/**
 * A stiffness, its inverse by rows, its mean over the directions, and a bound. A material that hardly changes its volume
 * is far stiffer against that than against any error, so the mean and the bound go by its compliance.
 */
function lawOf(law: readonly number[]): { law: readonly number[]; C: number[]; mean: number; most: number } {
  const C = complianceOf(law).flat();
  const most = 1.5 / Math.min(C[0], C[4], (C[0] + C[4] + 2 * C[1] + C[8]) / 4);
  return { law, C, most, mean: Math.min(most, (3 * law[0] + 3 * law[3] + 2 * law[1] + 4 * law[5]) / 8) };
}

function normalStiffness(D: readonly number[], nx: number, ny: number): number {
  const [xx, yy, xy] = [nx * nx, ny * ny, 2 * nx * ny];
  return D[0] * xx * xx + D[3] * yy * yy + D[5] * xy * xy + 2 * (D[1] * xx * yy + D[2] * xx * xy + D[4] * yy * xy);
}
