import { ModelError } from "../../errors.js";
import { distance, formatPoint } from "../../mesh/mesh-data.js";
import { quote, suggest } from "../../nearest.js";
import type { Field } from "../field.js";
import { fieldsOf } from "../loads/components.js";
import type { Placed } from "../placed.js";
import { supportName } from "../placement.js";
import type { Load, Support } from "../schema.js";
import type { Problem } from "../structure/body.js";
import { holdsDeflection } from "./rigid.js";

/** How far some of a support's edges or points move. */
export interface Settlement {
  readonly support: number;
  /** Edges of the mesh, or places in the support's list of points. */
  readonly parts: ReadonlySet<number>;
  readonly field: Field;
}

const canSettle = ({ spec }: Placed<Support>): boolean =>
  spec.type === "spring" ? Boolean(spec.stiffness) : spec.type !== "foundation" && holdsDeflection(spec);

/** The settlements among the loads of a case. */
export function settlementsOf({ supports, boundary }: Problem, loads: readonly Placed<Load>[]): Settlement[] {
  return loads.flatMap((load) => {
    const { spec, where, edges, points } = load;
    if (!("settlement" in spec)) return [];
    const [field] = fieldsOf(load).fields;
    const among = (partsOf: (support: Placed<Support>) => readonly number[]): Settlement[] =>
      supports
        .map((each, support) => ({ support, parts: new Set(canSettle(each) ? partsOf(each) : []), field }))
        .filter(({ parts }) => parts.size > 0);
    const refuse = (key: string, reason: string): never => {
      throw new ModelError("invalid-model", `${where}.${key}`, reason);
    };
    const what = "a wall, an edge, a column or a spring that holds the deflection";

    if ("support" in spec) {
      const names = supports.map(supportName);
      if (!names.includes(spec.support))
        refuse("support", `there is no support ${quote(spec.support)}; ${suggest(spec.support, names)}`);
      const found = among((each) =>
        supportName(each) === spec.support ? (each.edges ?? [...(each.points ?? []).keys()]) : [],
      );
      return found.length > 0 ? found : refuse("support", `${quote(spec.support)} cannot settle: only ${what} can`);
    }
    if (edges) {
      const moved = new Set(edges);
      const found = among((each) => each.edges?.filter((edge) => moved.has(edge)) ?? []);
      const isHeld = (edge: number): boolean => found.some(({ parts }) => parts.has(edge));
      return edges.every(isHeld) ? found : refuse("on", `not all of this line is ${what}`);
    }
    return points!.flatMap(({ at }) => {
      const found = among(({ points: own = [] }) =>
        [...own.keys()].filter((i) => distance(own[i].at, at) <= 2 * boundary.allowance()),
      );
      return found.length > 0 ? found : refuse("at", `there is no column or spring at ${formatPoint(...at)}`);
    });
  });
}

/** The settlements of one edge or point of a support. */
export function settlementsAt(all: readonly Settlement[], support: number, part: number): Settlement[] {
  return all.filter((each) => each.support === support && each.parts.has(part));
}

export function totalAt(settlements: readonly Settlement[], x: number, y: number): number {
  return settlements.reduce((sum, { field }) => sum + field.at(x, y), 0);
}

/** Whoever adds up load cases would count a support's own deflection in each. */
export function notePrescribed({ supports, cases, notes }: Problem): void {
  const moved = supports.find(({ spec }) => "deflection" in spec && spec.deflection);
  if (!moved || cases.length < 2) return;
  notes.add(
    `${moved.where}.deflection acts in every load case, and once in each combination; to give it a case and a factor ` +
      "of its own, make it a load with the key settlement",
  );
}
