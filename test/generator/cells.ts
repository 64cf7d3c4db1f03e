import { expect } from "vitest";
import { CELLS, parametersOf } from "../../runtime/cells.js";
import type { Element } from "../../runtime/element.js";

const cellOf = ({ metadata }: Element) => CELLS[metadata.geometry?.cell ?? "triangle"];
const parameters = (module: Element, L: readonly number[]) => parametersOf(cellOf(module)).map(({ grows }) => L[grows]);

/** `xy` for the image of the reference cell. */
export const nodesOf = (module: Element, map: (p: number[]) => number[]) =>
  (module.metadata.geometry?.nodes ?? cellOf(module).vertices).flatMap((L) => map(parameters(module, L)));

/** The values of a function of the reference cell at the places of the dofs. A vector gives each dof its component. */
export function dofsOf(module: Element, f: (p: number[]) => number | number[]) {
  const { places, dofs } = module.metadata;
  return places!.map(
    ({ at, entity, quantity }) => [f(parameters(module, at!))].flat()["xyz".indexOf(dofs[entity]![quantity].component)],
  );
}

/** A kernel's result, which its SIMD twin must give too. */
export function call(module: Element, name: string, xy: number[], c: number[] = []) {
  const { rows, columns, inputs } = module.metadata.forms[name];
  expect(c).toHaveLength(inputs);
  const out = new Float64Array(rows * columns).fill(NaN);
  module.kernels[name](Float64Array.from(xy), Float64Array.from(c), out);
  const batch = module.batch?.(name);
  if (batch) {
    batch.xy.set(xy);
    batch.c.set(c);
    batch.run(1);
    expect(out.every((value, i) => Object.is(value + 0, batch.out[i] + 0))).toBe(true);
  }
  return [...out];
}

export const pairing = (v: number[], K: number[], u: number[]) =>
  K.reduce((total, entry, k) => total + v[Math.floor(k / u.length)] * entry * u[k % u.length], 0);
