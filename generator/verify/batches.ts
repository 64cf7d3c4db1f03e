/** An element's SIMD kernels behind the ordinary signature, so that the same checks apply. */
import type { Element, Kernel } from "../../runtime/element.js";

/** Each call runs in both lanes in turn, beside a triangle of NaN. Lanes that disagree give NaN. */
export function batchedElement({ metadata, batch }: Element): Element {
  const kernels = Object.keys(metadata.forms).flatMap((name): [string, Kernel][] => {
    const lanes = batch?.(name);
    if (!lanes) return [];
    const kernel: Kernel = (xy, c, out) => {
      const [first, second] = [0, 1].map((lane) => {
        for (const array of [lanes.xy, lanes.c, lanes.out]) array.fill(NaN);
        lanes.xy.set(xy, lane * xy.length);
        lanes.c.set(c, lane * c.length);
        lanes.run(2);
        return lanes.out.slice(lane * out.length, (lane + 1) * out.length);
      });
      out.set(first.map((value, i) => (value === second[i] ? value : NaN)));
    };
    return [[name, kernel]];
  });
  return { metadata, kernels: Object.fromEntries(kernels) };
}
