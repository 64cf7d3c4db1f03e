import type { LocalArrays } from "./integrate.js";

const MOST_KEPT = 2 ** 24;

/** A term of `count` matrices, which is worked out only once if memory allows. An analysis visits it often. */
export function kept(term: LocalArrays, count: number): LocalArrays {
  const size = term.rows ** 2;
  if (count * size > MOST_KEPT || term.sides || term.parts) return term;
  let known: { triangles: number[]; all: Float64Array } | undefined;
  function workOut(): NonNullable<typeof known> {
    const triangles: number[] = [];
    const all = new Float64Array(count * size);
    term.forEach((t, values, offset) => {
      all.set(values.subarray(offset, offset + size), triangles.length * size);
      triangles.push(t);
    });
    return { triangles, all };
  }
  return {
    ...term,
    forEach(visit, only): void {
      const { triangles, all } = (known ??= workOut());
      for (let i = 0; i < count; i++) if (!only || only[triangles[i]]) visit(triangles[i], all, i * size);
    },
  };
}
