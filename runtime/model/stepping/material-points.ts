/** The sections' materials, at the points where an element gives its strain. */
import { type Law, type LawKernels, type Stressed, tabulate } from "../../analysis/stepping/law-term.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { dot } from "../../analysis/vectors.js";
import { type CellDofMap, localValues } from "../../assembly/dof-map.js";
import { kernelArrays } from "../../assembly/integrate.js";
import { type PointCall, pointCall } from "../../assembly/point-call.js";
import type { Element } from "../../element.js";
import { ModelError } from "../../errors.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { CENTROID, cellCount, cellName } from "../../mesh/mesh.js";
import { loadCompanion } from "../elements.js";
import { MODULI, RESPONSE, isIncompressible, lawCall } from "../sections/laws.js";
import type { Section } from "../sections/sections.js";
import { pointIn } from "../site.js";
import type { Body } from "../structure/body.js";
import { ZERO } from "../tensors.js";
import type { Share } from "./share.js";

/** The energy by which the elements of large deformations give their strain. */
const FORM = "stored";
/** The law of every material that has none of its own. */
const LINEAR_LAW = "small-strain";

/** Below these squares of the strain, round-off would take more of a law's stress, and of its energy, than it has beyond the linear. */
const TINY = { stress: 1e-14, energy: 1e-10 };
/** The logarithm of the stretch across the plane: its longest step, and one after which the rest is round-off. */
const ACROSS = { longest: 0.5, settled: 1e-7, iterations: 50 };

/** A section's law. `respond` reads `strain`, and fills `out` as `RESPONSE` says. It gives false where the law has no value. */
export interface PointLaw {
  readonly strain: Float64Array;
  readonly out: Float64Array;
  respond(temperature: number): boolean;
}

/** The law of each section that stretches. A plate's theory has no change of thickness, and so never `thins`. */
export async function lawsOf({ stretching, model }: Body, thins: boolean): Promise<Map<Section, PointLaw>> {
  const isConfined = model.plane === "strain";
  const laws = new Map<Section, PointLaw>();
  for (const section of stretching!.all) {
    const { law, where } = section;
    const module = typeof law?.law === "object" ? law.law : (await loadCompanion(law?.law ?? LINEAR_LAW))!;
    const form = isConfined ? "planeStrain" : law && isIncompressible(law) ? "incompressible" : "planeStress";
    laws.set(
      section,
      law ? hyperelastic(lawCall(module, form, law, where)) : linear(module, section, isConfined, thins),
    );
  }
  return laws;
}

function linear(
  { kernels, metadata }: Element,
  { G, expansion = ZERO, material }: Section,
  isConfined: boolean,
  thins: boolean,
): PointLaw {
  const { inputs, out, run } = pointCall(kernels.response, metadata.forms.response);
  inputs.G.set(G);
  inputs.eT.set(expansion);
  // Of any other material, the model does not say how its thickness changes.
  if (material && "E" in material) {
    const { E, nu, alpha = 0 } = material;
    if (isConfined) inputs.lateral.set([nu, -E * alpha]);
    else if (thins) inputs.thinning.set([-nu / E, alpha]);
  }
  const { strain, T } = inputs;
  return {
    strain,
    out,
    respond(temperature) {
      T[0] = temperature;
      run();
      return out[RESPONSE.Czz] > 0;
    },
  };
}

function hyperelastic({ inputs: { strain, across }, out, run }: PointCall): PointLaw {
  const stress = out.subarray(RESPONSE.stress, RESPONSE.moduli);
  function respond(): boolean {
    across[0] = 0;
    for (let k = 0; ; k++) {
      run();
      const step = out[RESPONSE.step];
      if (Math.abs(step) < ACROSS.settled) break;
      if (k === ACROSS.iterations || Number.isNaN(step)) return false;
      across[0] += Math.max(-ACROSS.longest, Math.min(ACROSS.longest, step));
    }
    const size = dot(strain, strain);
    for (let i = 0; i < 4 && size < TINY.stress; i++) {
      stress[i] = 0;
      for (let j = 0; j < 4; j++) stress[i] += out[MODULI[i][j]] * strain[j];
    }
    if (size < TINY.energy) out[RESPONSE.energy] = dot(stress, strain) / 2;
    return Number.isFinite(out[RESPONSE.energy] + stress[0] + out[RESPONSE.moduli]);
  }
  return { strain, out, respond };
}

/** The kernels of an element of large deformations, on a whole mesh. */
export function strainKernels(dofs: CellDofMap, element: Element): LawKernels {
  return {
    cells: cellCount(dofs.mesh),
    layout: element.metadata.forms[`${FORM}Strain`],
    run(suffix, u, tables) {
      const gather = localValues(dofs, u);
      return kernelArrays(dofs.mesh, element, FORM + suffix, { dofs: (t, _, out) => gather(t, out) }, {}, tables);
    },
  };
}

/**
 * The laws of a share's sections as one, times their thickness. A plate's strain lacks the fourth component, the change of
 * area. `own` picks the share's amplitudes.
 */
export function sectionsLaw(
  share: Share,
  laws: ReadonlyMap<Section, PointLaw>,
  element: Element,
  { cells, layout: { rows, columns: count }, run }: LawKernels,
  own: (amplitudes: Amplitudes) => Amplitudes,
): Law {
  const { mesh, stretching } = share.system.structure;
  const points = element.metadata.forms[`${FORM}Force`].coefficients.find(({ name }) => name === "stress")!.points!;
  const atPoints = (at: (t: number, L: readonly number[]) => number): Float64Array =>
    Float64Array.from({ length: cells * count }, (_, i) => at(Math.floor(i / count), points[i % count]));
  const thickness = atPoints(stretching!.h.at);
  const weights = tabulate(run("Weights", new Float64Array(0), {}), cells, count);
  const heats = share.drives
    .map(({ group }) => stretching!.temperatures[group])
    .map((field) => field && atPoints(field.at));
  const places = MODULI.slice(0, rows).flatMap((row, i) => row.slice(i, rows));
  const entries = places.length;

  function fail(t: number, reason: string): never {
    throw new ModelError("numerical", `${cellName(mesh, t)}, near ${formatPlace(pointIn(mesh, t, CENTROID))}`, reason);
  }

  function respond(strains: Float64Array, amplitudes: Amplitudes): Stressed {
    const [stress, moduli] = [new Float64Array(strains.length), new Float64Array(cells * entries * count)];
    const heat = own(amplitudes).flatMap((amplitude, k) => (heats[k] ? [{ amplitude, table: heats[k] }] : []));
    let energy = 0;
    for (let t = 0; t < cells; t++) {
      const law = laws.get(stretching!.of(t))!;
      const { strain, out } = law;
      for (let p = 0; p < count; p++) {
        const point = t * count + p;
        const first = t * rows * count + p;
        if (rows > 3 && !(strains[first + 3 * count] > -1))
          fail(t, "it is crushed, and would turn inside out; spread a concentrated load, or round a sharp corner");
        let temperature = 0;
        for (let k = 0; k < heat.length; k++) temperature += heat[k].amplitude * heat[k].table[point];
        for (let i = 0; i < rows; i++) strain[i] = strains[first + i * count];
        if (!law.respond(temperature)) fail(t, "its material has no state at such a strain");
        const h = thickness[point];
        energy += weights[point] * h * out[RESPONSE.energy];
        for (let i = 0; i < rows; i++) stress[first + i * count] = h * out[RESPONSE.stress + i];
        for (let i = 0; i < entries; i++) moduli[(t * entries + i) * count + p] = h * out[places[i]];
      }
    }
    return { stress, moduli, energy: () => energy };
  }
  const linearStress = stretching!.all.every(({ law }) => !law);
  return { respond, driven: heats.some(Boolean), quadraticStrain: true, linearStress };
}
