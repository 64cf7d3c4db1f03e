import { elasticSupport, w as deflection } from "../plate/supports.js";
import { type Coefficients, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { Support } from "../../schema.js";
import type { Scope } from "../../scope.js";
import type { Site } from "../../site.js";
import type { FieldRule, Structure } from "../../theory.js";
import { expansionLoad, membraneForces } from "../membrane/loads.js";
import { warnOfPointForces } from "../membrane/plane-stress.js";
import { placesOf, stressesOf } from "../membrane/resultants.js";
import { stretchRim } from "../membrane/rim.js";
import { STRESS_PER_D, freeEigenvalue, isTapered, massOf, property, thicknessOf } from "../membrane/sections.js";
import { judgeSymmetry } from "../plate/caveats.js";
import { inPlaneForces } from "../plate/in-plane.js";
import { layerEntries } from "../plate/layers.js";
import { forcesOf } from "../plate/loads.js";
import { describeFields, plateFields, resultants } from "../plate/resultants.js";
import { bendRim } from "../plate/rim.js";
import { type Sections, readSections } from "../plate/sections.js";
import { lockingEdges } from "../plate/stiff-springs.js";
import { temperatureOf, thermalLoad } from "../plate/thermal.js";
import { judgeSlope, judgeThickness } from "./caveats.js";
import { limpnessOf } from "./limpness.js";
import { boundsOf, motionsInSpace, translationsOf } from "./motions.js";
import { M, N, OWN, SHELL_FIELDS, completeShell } from "./resultants.js";
import { CONTINUOUS, foundation, middleOf, shellCuts, shellEdgeSupport, shellPointSupport } from "./supports.js";
import { type Surface, between, createSurface } from "./surface.js";

export const scope: Scope = ["bending", "stretching", "prestress", "shallow"];

/** The fields of a plate that a shallow shell has besides those of every shell. */
const FROM_PLATE = ["wx", "wy", "Qx", "Qy"];

/** Shallow shells of constant curvature: a plate and a membrane, which the deflection stretches. */
export function theory(site: Site, supports: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { mesh, element, model } = site;
  const { xx = 0, yy = 0, xy = 0 } = model.curvature ?? {};
  const k = [xx, yy, xy];
  const [stretching, bending] = [readSections(site, "membrane"), readSections(site)];
  const rises = cases.map(({ loads }) => temperatureOf(site, stretching, loads, "temperature"));
  const differences = cases.map(({ loads }) => temperatureOf(site, bending, loads));
  const tapered = isTapered(stretching) || isTapered(bending);
  if (tapered) requireTaper(site);
  const law = lawOf(stretching, bending, k, tapered);
  const surface = quadric(site, k, supports);
  for (const sections of [stretching, bending]) judgeSymmetry(site, sections, supports);
  judgeSlope(site, surface);
  judgeThickness(site, bending, surface);
  warnOfPointForces(site, cases);
  const locking = lockingEdges(site, bending, supports);
  const limpness = limpnessOf(site, surface, stretching, bending, supports);
  const membrane = { sections: stretching, temperatures: rises, cases, supports, surface: { k }, limpness };
  const fieldsAt = (rise?: Piecewise, difference?: Piecewise): FieldRule =>
    shallowResultants(site, stretching, bending, k, rise, difference);

  return {
    fields: [...describeFields(SHELL_FIELDS), ...plateFields(bending).filter(({ name }) => FROM_PLATE.includes(name))],
    modeFields: 3,
    singularFields: ["M1", "M2"],
    deflection: "w",
    translations: (dofs, recover) => translationsOf(surface, dofs, recover),
    rigidMotions: motionsInSpace(surface, boundsOf(mesh, surface), false),
    continuous: CONTINUOUS,
    cuts: shellCuts(
      site,
      { sections: stretching, temperatures: rises },
      { sections: bending, temperatures: differences },
      supports,
      cases,
    ),
    edgeSupport: (support) => shellEdgeSupport(site, stretching, surface, support),
    pointSupport: (support) => shellPointSupport(site, support),
    elasticSupport: (support) =>
      support.spec.type === "foundation"
        ? foundation(site, [support.spec.stiffness], support.triangles)
        : elasticSupport(site, support, deflection, locking.get(support)),
    stiffness: [integrate(mesh, element, tapered ? "taperedStiffness" : "stiffness", law)],
    rim: (ends) => bendRim(site, bending, differences, ends),
    membraneRim: (curve) => stretchRim(site, membrane, curve),
    recovery: law,
    prestress: inPlaneForces(site, { k }),
    inertia: () => ({
      mass: massOf(site, stretching, tapered ? "taperedMass" : "mass"),
      eigenvalue: freeEigenvalue(site, stretching, true),
    }),
    unloaded: fieldsAt(),
    loadings: cases.map(({ loads }, i) => {
      const initial = [
        rises[i] && expansionLoad(site, stretching, rises[i], { k }),
        differences[i] && thermalLoad(site, bending, differences[i]),
      ].filter((each) => each !== undefined);
      const energy = initial.reduce((sum, each) => sum + each.energy, 0);
      return {
        forces: loads.flatMap((load) => [
          ...forcesOf(site, stretching, load),
          ...membraneForces(site, stretching, load),
        ]),
        initial: initial.length > 0 ? { forces: initial.flatMap(({ forces }) => forces), energy } : undefined,
        fields: fieldsAt(rises[i], differences[i]),
      };
    }),
  };
}

function requireTaper({ model, element: { metadata } }: Site): void {
  if (Object.hasOwn(metadata.forms, "taperedStiffness")) return;
  const { keys } = layerEntries(model, "membrane").find(({ thickness = 1 }) => typeof thickness !== "number")!;
  throw new ModelError("unsupported", keys.thickness, `must be constant in each section with ${metadata.name}`);
}

function lawOf(stretching: Sections, bending: Sections, k: readonly number[], tapered: boolean): Coefficients {
  const scaled = (sections: Sections, power: number, factor: number): Coefficients[string] =>
    property(sections, ({ D, h }) => D.map((entry) => entry * (tapered ? 1 : h.constant! ** power)), factor);
  const [A, D] = [scaled(stretching, 1, STRESS_PER_D), scaled(bending, 3, 1)];
  return { A, D, k, hm: thicknessOf(stretching), h: thicknessOf(bending) };
}

/**
 * The surface with the given curvatures. How it is tilted matters only to what counts as a force along z: it is level
 * across the lines of symmetry, and otherwise at the middle of the mesh.
 */
function quadric(site: Site, [xx, yy, xy]: readonly number[], supports: readonly Placed<Support>[]): Surface {
  const [x0, y0] = boundsOf(site.mesh, createSurface({ X: "x", Y: "y", Z: 0 })).middle;
  const mirrors = supports.flatMap(({ spec, edges = [] }) => (spec.type === "symmetry" ? edges : []));
  // Least squares, with a slight pull towards no tilt.
  const pull = 1e-9 * mirrors.length || 1;
  let [nxx, nxy, nyy, sx, sy] = [pull, 0, pull, 0, 0];
  for (const { at, frame } of mirrors.map((edge) => middleOf(site, edge))) {
    const [nx, ny] = frame.n;
    const slope = between([xx, xy, yy], frame.n, [at[0] - x0, at[1] - y0]);
    [nxx, nxy, nyy, sx, sy] = [nxx + nx * nx, nxy + nx * ny, nyy + ny * ny, sx - nx * slope, sy - ny * slope];
  }
  const [gx, gy] = [nyy * sx - nxy * sy, nxx * sy - nxy * sx].map((value) => value / (nxx * nyy - nxy * nxy));
  const [x, y] = [`(x - (${x0}))`, `(y - (${y0}))`];
  const Z = `${x} * (${gx} + (${xx / 2}) * ${x} + (${xy}) * ${y}) + ${y} * (${gy} + (${yy / 2}) * ${y})`;
  return createSurface({ X: "x", Y: "y", Z, theory: "shallow" });
}

function shallowResultants(
  { element: { metadata } }: Site,
  stretching: Sections,
  bending: Sections,
  k: readonly number[],
  rise?: Piecewise,
  difference?: Piecewise,
): FieldRule {
  const [w, ux, uy, xx, xy, yx, yy] = placesOf(metadata, "w ux uy ux_x ux_y uy_x uy_y");
  const bend = resultants(metadata, bending, difference);
  const names = plateFields(bending).map(({ name }) => name);
  const plate = new Float64Array(names.length);
  const moments = names.indexOf("Mxx");
  const others = FROM_PLATE.map((name) => names.indexOf(name));
  return (t, L, q, out) => {
    const section = stretching.of(t);
    const h = section.h.at(t, L);
    out[0] = q[w];
    out[1] = q[ux];
    out[2] = q[uy];
    const shear = q[xy] + q[yx] - 2 * k[2] * q[w];
    stressesOf(section, q[xx] - k[0] * q[w], q[yy] - k[1] * q[w], shear, rise?.at(t, L) ?? 0, out, N);
    bend(t, L, q, plate);
    for (let i = 0; i < 3; i++) {
      out[N + i] *= h;
      out[M + i] = plate[moments + i];
    }
    for (let i = 0; i < others.length; i++) out[OWN + i] = plate[others[i]];
    completeShell(out, h, bending.of(t).h.at(t, L));
  };
}
