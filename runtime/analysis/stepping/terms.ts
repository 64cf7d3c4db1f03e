/** The terms that are not linear in the solution. */
import type { CellArrays } from "../../assembly/integrate.js";
import { partsOf } from "../../assembly/integrate.js";
import { lineRule } from "../../quadrature.js";
import { blend } from "../vectors.js";

/** The factor on each of the actions. */
export type Amplitudes = readonly number[];

/** Local arrays, and the factor on them. */
export type Weighted = readonly [factor: number, arrays: CellArrays];

/** Forces, and their derivative in the dofs. A law's geometric stiffness is that of the `stress`, if one is given. */
export interface Response {
  readonly forces: readonly Weighted[];
  tangent(stress?: Float64Array): Weighted[];
}

/** A term at one state. */
export interface Strained extends Response {
  /** NaN for a residual. */
  energy(): number;
  /** The part of the tangent that resists a rate of strain. */
  material(): CellArrays;
  /** That times a `velocity`, if it can be had more cheaply. `span` is a time in which the state changes little. */
  resist?(velocity: Float64Array, span: number): CellArrays;
  /** The stress after a change of all dofs and of the amplitudes, to first order (Leonetti and Kiendl 2023). */
  predict?(change: Float64Array, amplitudes: Amplitudes): Float64Array;
  /** The forces whose work on the way from an earlier state is the change in energy, and their derivative at this end. */
  since(start: Strained): Response;
}

export interface NonlinearTerm {
  /** Whether it depends on the amplitudes; if so, it must be linear in them. */
  readonly driven?: boolean;
  /** @throws ModelError with the code `numerical` and the cell, if it has no value there. */
  at(u: Float64Array, amplitudes: Amplitudes): Strained;
  /** Told of each state that the analysis goes on from. It may measure later ones from there, as rotations must be. */
  accept?(u: Float64Array): void;
}

/** Gauss's points on the way through a step. */
export const onTheWay = (degree: number): { part: number; weight: number }[] =>
  lineRule(degree).map(({ point: [, part], weight }) => ({ part, weight }));

export const partWay = (from: Float64Array, to: Float64Array, part: number): Float64Array =>
  blend([1 - part, from], [part, to]);

/** The sum of a term that is one number in each cell. */
export function totalOf(arrays: CellArrays): number {
  let sum = 0;
  for (const part of partsOf(arrays)) part.forEach((_, values, offset) => (sum += values[offset]));
  return sum;
}

/** The kernels of an energy or a residual, for values of all dofs. */
export interface Kernels {
  energy(u: Float64Array): number;
  forces(u: Float64Array): CellArrays;
  tangent(u: Float64Array): CellArrays;
}

/** A term that is known only by its forces. Their mean over a step conserves an energy of degree 6 in the dofs. */
export function plainTerm({ energy, forces, tangent }: Kernels): NonlinearTerm {
  const states = new WeakMap<Strained, Float64Array>();
  function at(u: Float64Array): Strained {
    const strained: Strained = {
      forces: [[1, forces(u)]],
      energy: () => energy(u),
      tangent: () => [[1, tangent(u)]],
      material: () => tangent(u),
      since(start) {
        const way = onTheWay(5).map((each) => ({ ...each, u: partWay(states.get(start)!, u, each.part) }));
        return {
          forces: way.map(({ weight, u }) => [weight, forces(u)]),
          tangent: () => way.map(({ weight, part, u }) => [weight * part, tangent(u)]),
        };
      },
    };
    states.set(strained, u);
    return strained;
  }
  return { at };
}
