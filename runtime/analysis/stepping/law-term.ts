/** An energy whose strain and stress are apart, so that both are known at the points of its rule. */
import type { CellArrays } from "../../assembly/integrate.js";
import type { Tables } from "../../assembly/kernel-inputs.js";
import type { FormMetadata } from "../../element.js";
import { addTimes, blend } from "../vectors.js";
import { type Amplitudes, type NonlinearTerm, type Response, type Strained, onTheWay, partWay } from "./terms.js";

/** The kernels of an energy on some cells. Values at points lie cell by cell, and in each as the kernels have them. */
export interface LawKernels {
  readonly cells: number;
  /** That of the kernel `Strain`. */
  readonly layout: Pick<FormMetadata, "rows" | "columns">;
  /** By what follows the energy's name. */
  run(suffix: string, u: Float64Array, tables: Tables): CellArrays;
}

export interface Stressed {
  readonly stress: Float64Array;
  readonly moduli: Float64Array;
  energy(u: Float64Array): number;
}

export interface Law {
  /** @throws ModelError with the code `numerical` and the cell, for a strain at which it has no value. */
  respond(strain: Float64Array, amplitudes: Amplitudes): Stressed;
  readonly driven?: boolean;
  /** True if the strain is quadratic in the dofs; and if the stress is linear in the strain. Fewer points then do in time. */
  readonly quadraticStrain?: boolean;
  readonly linearStress?: boolean;
  /** Values of all dofs at which the body is free of strain, and from which the solution is measured. */
  readonly imperfection?: Float64Array;
}

/** A strain's rate is a difference over this part of the change. It need not be exact, as it only steers the iteration. */
const SLIGHT = 1e-4;

/** What a kernel gives on all of its cells, `size` numbers for each. */
export function tabulate(arrays: CellArrays, cells: number, size: number): Float64Array {
  const table = new Float64Array(cells * size);
  let end = 0;
  arrays.forEach((_, values, offset) => table.set(values.subarray(offset, offset + size), size * end++));
  return table;
}

/** Adds D times `strain` to `stress`, at every point. */
export function addStress(
  stress: Float64Array,
  moduli: Float64Array,
  strain: Float64Array,
  n: number,
  points: number,
): void {
  for (let first = 0, entry = 0; first < strain.length; first += n * points) {
    for (let i = 0; i < n; i++) {
      for (let j = i; j < n; j++, entry += points) {
        const row = first + i * points;
        const column = first + j * points;
        for (let p = 0; p < points; p++) stress[row + p] += moduli[entry + p] * strain[column + p];
        if (j > i) for (let p = 0; p < points; p++) stress[column + p] += moduli[entry + p] * strain[row + p];
      }
    }
  }
}

interface Known extends Stressed {
  readonly shape: Float64Array;
  readonly strain: Float64Array;
  readonly amplitudes: Amplitudes;
}

export function lawTerm({ cells, layout: { rows, columns }, run }: LawKernels, law: Law): NonlinearTerm {
  const { imperfection, driven } = law;
  const strainOf = (shape: Float64Array): Float64Array => tabulate(run("Strain", shape, {}), cells, rows * columns);
  const atRest = imperfection && strainOf(imperfection);
  const strainAt = (shape: Float64Array): Float64Array =>
    atRest ? addTimes(strainOf(shape), -1, atRest) : strainOf(shape);
  const known = new WeakMap<Strained, Known>();

  /** Leonetti and Kiendl (2023), with the stress averaged along the strain's way so that any law conserves its energy. */
  function between(start: Known, end: Known): Response {
    const amplitudes = end.amplitudes.map((each, k) => (each + start.amplitudes[k]) / 2);
    const strains = onTheWay(law.linearStress ? 1 : 5).map(({ part, weight }) => ({
      weight,
      ...law.respond(partWay(start.strain, end.strain, part), amplitudes),
    }));
    const stress = blend(...strains.map((each) => [each.weight, each.stress] as const));
    const shapeAt = (part: number): Float64Array => partWay(start.shape, end.shape, part);
    const { moduli } = strains[strains.length >> 1];
    return {
      forces: onTheWay(law.quadraticStrain ? 1 : 5).map(({ part, weight }) => [
        weight,
        run("Force", shapeAt(part), { stress }),
      ]),
      // The exact derivative is not symmetric. This one differs from it by a part as small as the step's rotation.
      tangent: (predicted) => [
        [
          0.5,
          run("Stiffness", shapeAt(0.5), {
            stress: predicted ? partWay(start.stress, predicted, 0.5) : stress,
            moduli,
          }),
        ],
      ],
    };
  }

  function at(u: Float64Array, amplitudes: Amplitudes): Strained {
    const shape = imperfection ? blend([1, u], [1, imperfection]) : u;
    const strain = strainAt(shape);
    const own: Known = { shape, strain, amplitudes, ...law.respond(strain, amplitudes) };
    const { stress, moduli } = own;
    const strained: Strained = {
      forces: [[1, run("Force", shape, { stress })]],
      energy: () => own.energy(u),
      tangent: (given = stress) => [[1, run("Stiffness", shape, { stress: given, moduli })]],
      material: () => run("Stiffness", shape, { stress: new Float64Array(stress.length), moduli }),
      resist(velocity, span) {
        const [ahead, behind] = [span, -span].map((time) => strainOf(blend([1, shape], [time, velocity])));
        const viscous = new Float64Array(stress.length);
        addStress(viscous, moduli, blend([0.5 / span, ahead], [-0.5 / span, behind]), rows, columns);
        return run("Force", shape, { stress: viscous });
      },
      predict(change, next) {
        const rate = blend([1 / SLIGHT, strainAt(blend([1, shape], [SLIGHT, change]))], [-1 / SLIGHT, strain]);
        const predicted = driven ? law.respond(strain, next).stress : stress.slice();
        addStress(predicted, moduli, rate, rows, columns);
        return predicted;
      },
      since: (start) => between(known.get(start)!, own),
    };
    known.set(strained, own);
    return strained;
  }
  return { driven, at };
}
