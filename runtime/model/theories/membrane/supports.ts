import { ModelError } from "../../../errors.js";
import { formatPoint } from "../../../mesh/mesh-data.js";
import { isInterior } from "../../../mesh/mesh.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { EdgeSupport, PointSupport, Support } from "../../schema.js";
import type { Site } from "../../site.js";
import { straightEnds } from "../../supports/edge-ends.js";
import { type Trace, directionOf, hasStrains } from "../../supports/traces.js";
import type { EdgeKind, HeldTrace, RigidMotions } from "../../theory.js";
import { steps } from "../plate/cuts.js";
import { rotated } from "../plate/material.js";
import type { Sections } from "../plate/sections.js";
import { prescribed } from "../plate/supports.js";

/** A component of the displacement in the surface, or one of its derivatives. */
export function u(component: string, derivative: string = ""): Trace {
  return { field: "u", component, derivative };
}

/** The components that each type of support holds at zero. */
const HELD = { clamped: "xy", simple: "xy", symmetry: "n", diaphragm: "t" } as Partial<Record<string, string>>;

/** What a rigid support, on edges or at points, holds of the displacement in the surface. */
export function heldDisplacements(site: Site, { spec, where, edges }: Placed<EdgeSupport | PointSupport>): HeldTrace[] {
  const given = Object.entries({ x: spec.ux, y: spec.uy, n: "un" in spec ? spec.un : undefined }).filter(
    ([, value]) => value !== undefined,
  );
  const refuse = (key: string, reason: string): ModelError => new ModelError("invalid-model", where + key, reason);
  if (spec.type !== "displacement") {
    if (given.length > 0) throw refuse(`.u${given[0][0]}`, `goes with the type displacement, not ${spec.type}`);
    return [...(HELD[spec.type] ?? "")].map((component) => ({ ...u(component), followsCurve: true }));
  }
  if (given.length === 0 && spec.deflection === undefined && !("slope" in spec)) {
    throw refuse("", "holds nothing; give the values to be held, such as ux: 0");
  }
  return given.map(([component, field]) => {
    const value = prescribed(field, `${where}.u${component}`);
    if (component === "n" && given.length > 1) throw refuse(".un", "does not go with ux or uy");
    if (component === "n" && value && edges!.some((edge) => isInterior(site.mesh, edge))) {
      throw refuse(".un", "an interior line has no outward normal; give ux and uy");
    }
    return { ...u(component), value, followsCurve: true };
  });
}

/**
 * A straight line of symmetry has no shear strain, unless the material's axes are oblique to it. Holding that makes an
 * element with strains at its vertices give just what the whole model would.
 */
export function mirrorShear(site: Site, sections: Sections, { spec, edges = [] }: Placed<EdgeSupport>): HeldTrace[] {
  if (spec.type !== "symmetry" || !hasStrains(site)) return [];
  const { mesh } = site;
  const chords = edges.map((edge) => straightEnds(mesh, edge)[0]);
  const directionAt = new Map<number, readonly number[]>();
  const applies = chords.every(({ edge, chord: [c, s] }) => {
    const { D, expansion: [xx, yy, xy] = [0, 0, 0] } = sections.of(mesh.edgeTriangles[2 * edge]);
    const turned = rotated(D, c, -s);
    const thermalShear = 2 * c * s * (yy - xx) + (c * c - s * s) * xy;
    const straight = [...mesh.edges.subarray(2 * edge, 2 * edge + 2)].every((node) => {
      const [x, y] = directionAt.get(node) ?? [c, s];
      directionAt.set(node, [c, s]);
      const sine = Math.abs(x * s - y * c);
      return sine < 1e-5 || sine > 0.6;
    });
    const coupled =
      Math.hypot(turned[2], turned[4]) > 1e-6 * turned[5] || Math.abs(thermalShear) > 1e-6 * Math.hypot(xx, yy, xy);
    return straight && !coupled && !isInterior(site.mesh, edge);
  });
  return applies ? [{ ...u("t", "n"), auxiliary: true }] : [];
}

export function planeEdgeSupport(
  site: Site,
  sections: Sections,
  support: Placed<EdgeSupport>,
): { kind: EdgeKind; traces: HeldTrace[] } {
  return {
    kind: support.spec.type === "symmetry" ? "mirror" : "fixed",
    traces: [...heldDisplacements(site, support), ...mirrorShear(site, sections, support)],
  };
}

/**
 * The interior edges across which the strain jumps: at a step in stiffness or temperature, and at a line that is held or
 * pulled. An element with strains at its vertices would otherwise smear the jump.
 */
export function strainJumps(
  site: Site,
  sections: Sections,
  supports: readonly Placed<Support>[],
  cases: readonly PlacedCase[],
  temperatures: readonly (Piecewise | undefined)[],
): number[] {
  if (!hasStrains(site)) return [];
  const lines = [
    ...supports.filter(({ spec }) => spec.type !== "free" && spec.type !== "spring"),
    ...cases.flatMap(({ loads }) => loads.filter(({ spec }) => "traction" in spec)),
  ];
  const cuts = new Set([
    ...lines.flatMap(({ edges = [] }) => edges.filter((edge) => isInterior(site.mesh, edge))),
    ...steps(
      site,
      sections,
      temperatures.filter((each) => each !== undefined),
    ),
  ]);
  if (cuts.size > 0) {
    site.notes.add(
      `the strain may jump across ${cuts.size} edges, where stiffness or temperature steps or a line is held or pulled`,
    );
  }
  return [...cuts];
}

/** Two translations and a rotation. */
export const PLANE_MOTIONS: RigidMotions = {
  count: 3,
  response({ component }, frame, x, y): number[] {
    const [cx, cy] = directionOf(component, frame);
    return [cx, cy, x * cy - y * cx];
  },
  describe(free, toModel): string {
    if (free.length === 3) return "move as a rigid body: nothing holds it";
    const [first, second] = free;
    // Two free motions always combine into a translation.
    const [a, b, spin] =
      second && Math.hypot(first[2], second[2]) > 1e-6
        ? first.map((value, i) => value * second[2] - second[i] * first[2])
        : first;
    if (Math.abs(spin) > 1e-6) return `rotate about the point ${formatPoint(...toModel(-b / spin, a / spin))}`;
    const direction = [a, b].map((value) => Number(((value * Math.sign(a + 1e-6 * b)) / Math.hypot(a, b)).toFixed(6)));
    return `slide along ${formatPoint(direction[0], direction[1])}`;
  },
};
