/** K = V^T (reference matrix) V, as loops over its rows and then its columns. That code grows as n, and not as n^2. */
import { range } from "../algebra/lists.js";
import type { Buffer } from "../program/expression.js";
import { index, load } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { loop, run, scratch, store } from "../program/program.js";
import type { GeometryMap } from "./basis.js";
import { toPhysical } from "./geometry-map.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** The first `size` rows and columns. The quadrature stage leaves the reference matrix by columns; if symmetric, its upper half. */
export function loopedCongruence(
  { functions: n, dofs }: ShapeFunctions,
  map: GeometryMap,
  size: number,
  symmetric: boolean,
  target: Buffer,
): Statement[] {
  const [reference, half] = [scratch("reference", n * n), scratch("half", n * size)];
  const mapped = (from: Buffer): ReturnType<typeof toPhysical> =>
    toPhysical(
      map,
      range(n).map((k) => load(from, k, { i: n })),
      dofs.length,
    ).slice(0, size);
  const mirror = run("mirrorReference", "Fills the lower half.", [
    loop("j", 1, n, [
      loop("i", 0, index(0, { j: 1 }), [
        store(reference, index(0, { i: n, j: 1 }), load(reference, 0, { j: n, i: 1 })),
      ]),
    ]),
  ]);
  const rows = mapped(reference).map((value, k) => store(half, index(k * n, { i: 1 }), value));
  const columns = mapped(half).map((value, k) => store(target, index(k, { i: size }), value));
  return [
    ...(symmetric ? [mirror] : []),
    loop("i", 0, n, flatten("toPhysicalColumn", "V^T times a column of the reference matrix.", rows)),
    loop("i", 0, size, flatten("toPhysicalRow", "A row of that, times V.", columns)),
  ];
}
