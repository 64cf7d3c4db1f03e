/** The points at which an integrand is evaluated, in one cell or in two neighbours, and all that is known there. */
import type { Cell } from "../../runtime/cells.js";
import { collapsedRule } from "../../runtime/quadrature.js";
import { memoise, range, tabled } from "../algebra/lists.js";
import type { QuadraturePoint } from "../derive/domain.js";
import { ruleOn } from "../derive/domain.js";
import type { ExpandedIntegral, Integrand } from "../derive/integrand.js";
import { CORNERS, expandForm, isSplit } from "../derive/integrand.js";
import type { DeclaredElement } from "../language/element.js";
import type { IntegralForm, NonlinearForm } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { splitSide, stateSlot } from "../language/symbols.js";
import type { Slot } from "../language/value.js";
import type { Frame, PhysicalCell } from "./physical-cell.js";
import { cornersOf, pushed, spannedBy } from "./physical-cell.js";
import type { ElementAtPoint } from "./physical-element.js";
import { physicalElement } from "./physical-element.js";
import type { Vector } from "./vectors.js";
import { blend, difference } from "./vectors.js";

/** What a form integrates, as declared: no derivative in the dofs has been taken. */
export type Subject = Integrand & { readonly element: DeclaredElement };

/** What a form integrates within a cell, and over inner facets. */
export const subjectsOf = memoise((element: DeclaredElement) =>
  memoise((form: IntegralForm | NonlinearForm): Subject[] =>
    expandForm(element, form).map((integrand) => ({ ...integrand, element })),
  ),
);

/** The arguments of one call of a kernel. */
export interface Trial {
  readonly cells: readonly PhysicalCell[];
  readonly c: Float64Array;
}

/** One cell's share of a named input, as a view of `c`. */
export function inputOf({ inputs }: Subject, c: Float64Array, name: string, side = 0): Float64Array {
  const layout = inputs.layouts.find((each) => each.name === name);
  const start = side * inputs.count + (layout?.offset ?? 0);
  return c.subarray(start, start + (layout ? layout.components * (layout.points?.length ?? 1) : 0));
}

export interface Station {
  /** The rule's weight, times the measure there. */
  readonly weight: number;
  symbol(name: string): number;
  /** A slot for each dof of the cell on its side. */
  values(slot: Slot): readonly number[];
}

/** Whether a kernel's rule, if it has one, integrates this exactly. */
export const isExact = ({ form, polynomial }: Integrand, { degree }: ExpandedIntegral): boolean =>
  polynomial && !(typeof form.quadrature === "number" && form.quadrature < degree);

/** A product of Gauss rules, which is none of the kernels' tables. */
export const gaussRule = ({ element }: Subject, { domain }: ExpandedIntegral, degree: number): QuadraturePoint[] =>
  ruleOn(geometryOf(element).cell, domain, isSplit(element), degree, collapsedRule);

/** Other points than the usual, and perhaps the values there of the sampled component that starts at an offset in `c`. */
export interface Resampling {
  rule(integral: ExpandedIntegral): readonly QuadraturePoint[];
  sampled?(offset: number, point: Vector): number;
}

/** Where the kernel's rule is not exact, that rule is part of what was declared. */
const usualRules = memoise((subject: Subject) =>
  memoise((integral: ExpandedIntegral) =>
    isExact(subject, integral) ? gaussRule(subject, integral, integral.degree) : integral.rule,
  ),
);

/** The measure of a facet with the given corners, at the point with the given weights of those. */
function facetMeasure(cell: Cell, frame: Frame, corners: readonly Vector[], weights: Vector = [1, 0, 0, 0]): number {
  const side = (from: number, to: number): Vector => pushed(cell, frame, difference(corners[to], corners[from]));
  if (corners.length < 4) return spannedBy(range(corners.length - 1).map((k) => side(0, k + 1))) / (corners.length - 1);
  const [s, t] = [weights[1] + weights[2], weights[2] + weights[3]];
  return spannedBy([blend([1 - t, t], [side(0, 1), side(3, 2)]), blend([1 - s, s], [side(0, 3), side(1, 2)])]);
}

/** What each symbol stands for. */
const meaningsOf = memoise(({ inputs }: Subject) =>
  tabled((text: string) => {
    const [name, side = 0] = splitSide(text);
    return { name, side, input: inputs.place(name), slot: stateSlot(name) };
  }),
);

export function* stationsOf(
  subject: Subject,
  integral: ExpandedIntegral,
  { cells, c }: Trial,
  resampling: Resampling = { rule: usualRules(subject) },
): Generator<Station> {
  const [{ domain, firstPoint }, { cell }] = [integral, cells[0].geometry];
  const [count, meaningOf] = [cell.vertices[0].length, meaningsOf(subject)];
  const sides = cells.map((each, side) => {
    const listed = domain.kind === "inner" ? inputOf(subject, c, CORNERS, side) : [];
    const corners = range(listed.length / count).map((k) => [...listed.slice(k * count, (k + 1) * count)]);
    const holds = (vertex: number): boolean =>
      corners.some((L) => cell.vertices[vertex].every((has, i) => !has === !L[i]));
    const facet = cell.facets.findIndex((vertices) => vertices.every(holds));
    return {
      physical: physicalElement(subject.element)(each),
      corners,
      facet,
      dofs: inputOf(subject, c, "dofs", side),
    };
  });
  const measure = ({ frame }: ElementAtPoint, point: Vector): number => {
    if (domain.kind === "point") return 1;
    if (domain.kind === "facet") return facetMeasure(cell, frame, cornersOf(cell, domain.facet));
    if (domain.kind === "inner") return facetMeasure(cell, frame, sides[0].corners, point);
    return cell.factors.reduce((volume, n) => volume / [1, 1, 2, 6][n], spannedBy(frame.tangents()));
  };

  for (const [q, { point, piece, weight }] of resampling.rule(integral).entries()) {
    const seen = sides.map(({ physical, corners, facet }) =>
      domain.kind === "inner" ? physical.at(blend(point, corners), facet) : physical.at(point, piece),
    );
    yield {
      weight: weight * measure(seen[0], point),
      values: (slot) => seen[slot.side ?? 0].values(slot),
      symbol(text) {
        const { name, side, input, slot } = meaningOf(text);
        if (slot) {
          const values = seen[side].values(slot);
          return sides[side].dofs.reduce((total, dof, j) => total + dof * values[j], 0);
        }
        if (!input) return seen[side].symbol(name);
        const offset = side * subject.inputs.count + input.offset;
        return input.sampled ? (resampling.sampled?.(offset, point) ?? c[offset + firstPoint + q]) : c[offset];
      },
    };
  }
}
