import { type Coefficient, type Coefficients, integrate } from "../../../assembly/integrate.js";
import { kept } from "../../../assembly/kept.js";
import { ModelError } from "../../../errors.js";
import type { Point } from "../../../mesh/mesh-data.js";
import { CENTROID } from "../../../mesh/mesh.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { Support } from "../../schema.js";
import type { Scope } from "../../scope.js";
import type { Site } from "../../site.js";
import type { FieldRule, Structure } from "../../theory.js";
import { placesOf, stressesOf } from "../membrane/resultants.js";
import type { Chart } from "../membrane/rim-stations.js";
import { stretchRim } from "../membrane/rim.js";
import { STRESS_PER_D, freeEigenvalue, requireDensities } from "../membrane/sections.js";
import { judgeSymmetry } from "../plate/caveats.js";
import { layerEntries } from "../plate/layers.js";
import { describeFields } from "../plate/resultants.js";
import { bendRim } from "../plate/rim.js";
import { type Section, type Sections, readSections } from "../plate/sections.js";
import { temperatureOf } from "../plate/thermal.js";
import { judgeThickness } from "./caveats.js";
import { type Geometry, readGeometry, refuseFolds, refuseSeams } from "./curved-geometry.js";
import { curvedForces, curvedThermalLoad } from "./curved-loads.js";
import { curvedSupports } from "./curved-supports.js";
import { limpnessOf } from "./limpness.js";
import { boundsOf, motionsInSpace, translationsOf } from "./motions.js";
import { M, N, OWN, SHELL_FIELDS, completeShell } from "./resultants.js";
import { CONTINUOUS, shellCuts } from "./supports.js";
import { between, localAxes, mix } from "./surface.js";

export const scope: Scope = ["bending", "stretching", "surface"];

const IN_SPACE = { uX: "displacement along X", uY: "displacement along Y", uZ: "displacement along Z" };

/** Thin isotropic shells of any shape, on a mesh in the plane of the surface's parameters. */
export function theory(site: Site, supports: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { mesh, element } = site;
  requireIsotropy(site);
  const sections = readSections(site);
  const geometry = readGeometry(site);
  const { surface } = geometry;
  refuseFolds(site, surface);
  refuseSeams(site, surface, supports);
  judgeSymmetry(site, sections, supports);
  judgeThickness(site, sections, surface);
  const rises = cases.map(({ loads }) => temperatureOf(site, sections, loads, "temperature"));
  const differences = cases.map(({ loads }) => temperatureOf(site, sections, loads));
  const perArea = (of: (section: Section, h: number) => number): Coefficient =>
    geometry.sampled(({ area }, t, L) => [area * of(sections.of(t), sections.of(t).h.at(t, L))]);
  const law: Coefficients = {
    ...geometry.tensors,
    C: perArea(({ D }, h) => STRESS_PER_D * D[0] * h),
    D: perArea(({ D }, h) => D[0] * h * h * h),
    nu(t, _, out): void {
      const { D } = sections.of(t);
      out[0] = D[1] / D[0];
    },
  };
  function chart(at: Point): Chart {
    const point = surface(...at);
    return { ...point, axes: localAxes(point) };
  }
  const limpness = limpnessOf(site, surface, sections, sections, supports);
  const membrane = { sections, temperatures: rises, cases, supports, surface: geometry.tensors, chart, limpness };
  const bounds = boundsOf(mesh, surface);

  return {
    fields: describeFields({ ...SHELL_FIELDS, ...IN_SPACE }),
    modeFields: 3,
    singularFields: ["M1", "M2"],
    deflection: "w",
    translations: (dofs, recover) => translationsOf(surface, dofs, recover),
    rigidMotions: motionsInSpace(surface, bounds, true),
    continuous: CONTINUOUS,
    cuts: shellCuts(site, { sections, temperatures: rises }, { sections, temperatures: differences }, supports, cases),
    isotropic(t, direction) {
      const point = geometry.at(t, CENTROID);
      const [e, f] = localAxes(point);
      return [between(point.metric, e, direction), between(point.metric, f, direction)];
    },
    ...curvedSupports(site, sections, geometry, supports),
    stiffness: [kept(integrate(mesh, element, "stiffness", law), mesh.triangles.length / 3)],
    rim: (ends) => bendRim(site, inParameters(sections, geometry), differences, ends),
    membraneRim: (curve) => stretchRim(site, membrane, curve),
    recovery: law,
    inertia() {
      requireDensities(sections);
      const m = perArea(({ density }, h) => density! * h);
      return {
        mass: [integrate(mesh, element, "mass", { ...geometry.tensors, m })],
        eigenvalue: freeEigenvalue(site, sections, true, bounds.size),
      };
    },
    unloaded: curvedResultants(site, sections, geometry),
    loadings: cases.map(({ loads }, i) => ({
      forces: loads.flatMap((load) => curvedForces(site, sections, geometry, load)),
      initial: curvedThermalLoad(site, sections, geometry, rises[i], differences[i]),
      fields: curvedResultants(site, sections, geometry, rises[i], differences[i]),
    })),
  };
}

function requireIsotropy({ model, element }: Site): void {
  const entry = layerEntries(model).find(({ material }) => material && !("E" in material));
  if (!entry) return;
  throw new ModelError(
    "unsupported",
    entry.keys.material,
    `${element.metadata.name} needs an isotropic material, with E and nu`,
  );
}

/** The plate in the plane of the parameters that resists second derivatives of w as each triangle of the shell does. */
function inParameters(sections: Sections, geometry: Geometry): Sections {
  function of(t: number): Section {
    const section = sections.of(t);
    const {
      a: [xx, xy, yy],
      area,
    } = geometry.at(t, CENTROID);
    const [full, across, , , , twist] = section.D;
    const D = [
      full * xx * xx,
      across * xx * yy + 2 * twist * xy * xy,
      full * xx * xy,
      full * yy * yy,
      full * yy * xy,
      twist * xx * yy + (across + twist) * xy * xy,
    ].map((entry) => area * entry);
    return { ...section, D, DchiT: section.DchiT && mix(area * section.DchiT[0], [xx, yy, xy]) };
  }
  return { all: sections.all, of };
}

/** The strains of `generator/forms/curved-shell.ts`, and from them the forces and moments along the local axes. */
function curvedResultants(
  { element: { metadata } }: Site,
  sections: Sections,
  geometry: Geometry,
  rise?: Piecewise,
  difference?: Piecewise,
): FieldRule {
  const places = placesOf(metadata, "w ux uy w_x w_y w_xx w_xy w_yy ux_x ux_y uy_x uy_y");
  const [stretch, bend] = [0, 1].map(() => [0, 0, 0]);
  return (t, L, q, out) => {
    const point = geometry.at(t, L);
    const { Gamma, b, B, dB, dual } = point;
    const [w, ux, uy, wx, wy] = [q[places[0]], q[places[1]], q[places[2]], q[places[3]], q[places[4]]];
    const spin = (q[places[9]] - q[places[10]]) / 2;
    for (let i = 0; i < 3; i++) {
      const rate = i === 1 ? q[places[9]] - spin : q[places[i === 0 ? 8 : 11]];
      stretch[i] = rate - Gamma[0][i] * ux - Gamma[1][i] * uy;
      bend[i] = Gamma[0][i] * wx + Gamma[1][i] * wy - q[places[5 + i]];
    }
    if (geometry.turns) {
      const [xx, xy, yx, yy] = [stretch[0], stretch[1] + 2 * spin, stretch[1] - 2 * spin, stretch[2]];
      bend[0] -= B[0] * xx + B[1] * yx;
      bend[1] -= (B[0] * xy + B[1] * yy + B[2] * xx + B[3] * yx) / 2;
      bend[2] -= B[2] * xy + B[3] * yy;
      for (let i = 0; i < 3; i++) bend[i] -= dB[0][i] * ux + dB[1][i] * uy;
    }
    for (let i = 0; i < 3; i++) stretch[i] -= b[i] * w;

    const section = sections.of(t);
    const h = section.h.at(t, L);
    const [e, f] = localAxes(point);
    const resolve = (strain: number[], T: number, first: number): void =>
      stressesOf(section, between(strain, e), between(strain, f), 2 * between(strain, e, f), T, out, first);
    resolve(stretch, rise?.at(t, L) ?? 0, N);
    resolve(bend, (difference?.at(t, L) ?? 0) / h, M);
    out[0] = w;
    out[1] = e[0] * ux;
    out[2] = f[0] * ux + f[1] * uy;
    for (let i = 0; i < 3; i++) {
      out[N + i] *= h;
      out[M + i] *= (h * h * h) / STRESS_PER_D;
      out[OWN + i] = ux * dual[0][i] + uy * dual[1][i] + w * dual[2][i];
    }
    completeShell(out, h, h);
  };
}
