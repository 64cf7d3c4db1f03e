/** What can be prescribed of a field on a facet, and how dofs combine into it. */
import type { ElementMetadata, Quantity } from "../element.js";
import { eliminate } from "../mesh/small-systems.js";
import { unknownName } from "./position-functions.js";

/** A component of a field, or a derivative of one. Each letter is an axis or a direction of a `Frame`. */
export type Trace = Pick<Quantity, "component" | "derivative">;

/** Unit vectors by their letters. */
export type Frame = Readonly<Record<string, readonly number[]>>;

/** What a name such as `u`, `ux`, `Mnn` or `w_n` prescribes. */
export interface Prescribed {
  readonly field: string;
  /** The field's Cartesian components. */
  readonly cartesian: readonly string[];
  /** Set if the name is the field's own, so that its value has all of those. */
  readonly whole: boolean;
  readonly traces: readonly Trace[];
}

export const isFramed = ({ component, derivative }: Trace): boolean => /[nts]/.test(component + derivative);

export function prescribed({ dofs, quantities, geometry }: ElementMetadata, name: string, where: string): Prescribed {
  const all = Object.values<readonly Quantity[]>(dofs).flat();
  const isSolid = geometry?.cell === "tetrahedron" || geometry?.cell === "prism";
  const known = new Map<string, Prescribed>();
  for (const field of new Set(all.map((dof) => dof.field))) {
    const componentsIn = (list: readonly Quantity[]): string[] => [
      ...new Set(list.flatMap((each) => (each.field === field && each.component !== "?" ? each.component : []))),
    ];
    const cartesian = [componentsIn(quantities), componentsIn(all), [""]].find((list) => list.length > 0)!;
    const framed = [[], isSolid ? ["n"] : ["n", "t"], ["nn", "nt", "tn", "tt"]][cartesian[0].length];
    // Of a field that is continuous only in some components, the name means those.
    const continuous = componentsIn(dofs.edge).filter((component) => /[nt]/.test(component));
    for (const derivative of ["", "n"]) {
      const add = (own: string, components: readonly string[]): unknown =>
        known.set(field + own + (derivative && "_n"), {
          field,
          cartesian,
          whole: own === "",
          traces: components.map((component) => ({ component, derivative })),
        });
      for (const component of [...cartesian, ...framed]) add(component, [component]);
      add("", continuous.length > 0 ? continuous : cartesian);
    }
  }
  if (known.has(name)) return known.get(name)!;
  throw unknownName(where, "field or component", name, known.keys());
}

/** A trace as a sum of Cartesian ones, by `component_derivative`. `cartesian` tells whether a tensor is symmetric. */
export function inAxes(
  { component, derivative }: Trace,
  frame: Frame,
  cartesian: readonly string[],
): Map<string, number> {
  const expand = (letters: string): [string, number][] =>
    [...letters].reduce<[string, number][]>(
      (sum, letter) =>
        sum.flatMap(([axes, weight]): [string, number][] =>
          frame[letter] ? frame[letter].map((part, i) => [axes + "xyz"[i], weight * part]) : [[axes + letter, weight]],
        ),
      [["", 1]],
    );
  const sorted = (axes: string): string => [...axes].sort().join("");
  const sum = new Map<string, number>();
  for (const [axes, a] of expand(component)) {
    for (const [slopes, b] of expand(derivative)) {
      const key = `${cartesian.includes(axes) ? axes : sorted(axes)}_${sorted(slopes)}`;
      sum.set(key, (sum.get(key) ?? 0) + a * b);
    }
  }
  return sum;
}

/** The weights with which some dofs at one point add up to a trace there, if they do. */
export function combination(
  dofs: readonly Trace[],
  wanted: Trace,
  frame: Frame,
  cartesian: readonly string[],
): number[] | undefined {
  const same = dofs.map(
    ({ component, derivative }) => +(component === wanted.component && derivative === wanted.derivative),
  );
  if (same.includes(1)) return same;
  const [goal, ...parts] = [wanted, ...dofs].map((trace) => inAxes(trace, frame, cartesian));
  const equations = [...new Set([goal, ...parts].flatMap((sum) => [...sum.keys()]))].map((key) => ({
    row: parts.map((sum) => sum.get(key) ?? 0),
    value: goal.get(key) ?? 0,
    tolerance: 1e-9,
  }));
  const { offset, conflicts } = eliminate(equations, dofs.length, 0);
  return conflicts.length > 0 ? undefined : Array.from(offset, (weight) => (Math.abs(weight) < 1e-14 ? 0 : weight));
}
