import { type Field, createField } from "../field.js";
import { type Placed, entryOf } from "../placed.js";
import type { Load } from "../schema.js";
import { type Chart, localNormal, resolved, stretchOf } from "../surface/chart.js";

/** A load as fields: one along w, two along the local axes, or three in space. For a weight, they are those of gravity. */
export interface LoadFields {
  readonly key: string;
  readonly fields: readonly Field[];
}

export function fieldsOf({ spec, where, factor = 1 }: Placed<Load>): LoadFields {
  const [key, given] = entryOf(spec);
  const fields = [given]
    .flat()
    .map((part, i) => createField(part, `${where}.${key}${Array.isArray(given) ? `[${i}]` : ""}`));
  return { key, fields: factor === 1 ? fields : fields.map((field) => scaled(field, factor)) };
}

function scaled({ where, constant, at }: Field, factor: number): Field {
  return { where, constant: constant === undefined ? undefined : factor * constant, at: (x, y) => factor * at(x, y) };
}

/** Whether a load on edges acts along their outward normal. */
export const actsOutwards = (key: string): boolean => key === "normalTraction" || key === "edgeMoment";

/** The components of a load on a line with the normal n, per length in the plane of x and y. */
export function perMeshLength(chart: Chart, key: string, values: readonly number[], n: readonly number[]): number[] {
  return actsOutwards(key)
    ? resolved(chart, localNormal(chart, n), values[0])
    : resolved(chart, values, stretchOf(chart, n));
}
