/** An assumed strain as samples: functions of the solution at points of the cell and its edges, and constant weights. */
import { memoise, range } from "../algebra/lists.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import type { AssumedStrainForm } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { Projection } from "../language/projections.js";
import { OUTWARD, SAMPLED, stateSlotsIn } from "../language/symbols.js";
import type { Operand } from "../language/value.js";
import { coefficientOf, known, shown, tensor, Value } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { one, substitution, symbol, symbolsOf, zero } from "../program/expression.js";
import { withArguments } from "./arguments.js";
import type { QuadraturePoint } from "./domain.js";
import { ruleOn } from "./domain.js";
import { coefficientNamed, sampledName } from "./inputs.js";
import { projectionWeights } from "./projection-weights.js";
import { checkTerms } from "./terms.js";

/** The samples on the cell, or on its edges. Sample m at point q is number `first + m * rule.length + q`. */
export interface SampleGroup {
  readonly name: "Cell" | "Edges";
  readonly rule: readonly QuadraturePoint[];
  readonly samples: readonly Expression[];
  readonly first: number;
}

export interface AssumedStrain {
  readonly groups: readonly [cell: SampleGroup, edges: SampleGroup];
  /** The number of the strain's components. */
  readonly size: number;
  /** A row for each component at each of the cell's points, and a column for each sample. */
  readonly weights: readonly (readonly number[])[];
  /** In the symbols of a supplied strain. */
  readonly density: Expression;
  /** The sampled coefficients that are given on the edges. */
  readonly onEdges: ReadonlySet<string>;
}

const expressionsOf = ({ entries }: Value): Expression[] => entries.map((terms) => terms[0]?.coefficient ?? zero);

const sampledIn = (expressions: readonly Expression[]): string[] =>
  expressions.flatMap((e) =>
    [...symbolsOf(e)].filter((name) => name.startsWith(SAMPLED)).map((name) => coefficientNamed(name)!),
  );

interface Part {
  readonly projection?: Projection;
  readonly inCell: Expression[];
  readonly onEdges: Expression[];
}

const outward = substitution((name) => (name === OUTWARD ? one : undefined));

function partOf(given: Projection | Operand): Part {
  if (!(given instanceof Projection)) return { inCell: expressionsOf(tensor(given)), onEdges: [] };
  return { projection: given, inCell: expressionsOf(given.inCell), onEdges: expressionsOf(given.onEdges).map(outward) };
}

function run(element: DeclaredElement, form: AssumedStrainForm): { parts: Part[]; density: Expression } {
  return withArguments(element, form.coefficients, "state", (u, _, c) => {
    const listed = form.assumedStrain(u, c);
    if (!Array.isArray(listed) || !listed.some((part) => part instanceof Projection))
      throw new DeclarationError(`assumedStrain must return an array with a projection in it, not ${shown(listed)}`);
    const parts = listed.map(partOf);
    const supplied = parts.flatMap(({ inCell }) => inCell).map((__, k) => known(symbol(sampledName("strain", k))));
    return { parts, density: coefficientOf("a density", form.density(tensor(supplied), c)) };
  });
}

export const assumedStrainOf = memoise((element: DeclaredElement) =>
  memoise((form: AssumedStrainForm): AssumedStrain => {
    const { cell, name } = geometryOf(element);
    if (cell.name !== "triangle") throw new DeclarationError(`strains are assumed on triangles only, not on ${name}`);
    if (element.condense.length > 0)
      throw new DeclarationError("an element with an assumed strain cannot condense dofs");
    const { parts, density } = run(element, form);
    const [inCell, onEdges] = [parts.flatMap((part) => part.inCell), parts.flatMap((part) => part.onEdges)];
    const asTerms = (list: Expression[]): { coefficient: Expression }[] => list.map((coefficient) => ({ coefficient }));
    checkTerms(element, { kind: "cell" }, asTerms([...inCell, density]));
    checkTerms(element, { kind: "facet", facet: 0 }, asTerms(onEdges));
    if (stateSlotsIn([...inCell, ...onEdges]).length === 0) throw new DeclarationError("its strain involves no field");
    const twice = sampledIn(onEdges).find((each) => sampledIn([...inCell, density]).includes(each));
    if (twice)
      throw new DeclarationError(`"${twice}" is sampled both in the cell and on its edges; declare one for each`);

    const degree = Math.max(...parts.map(({ projection }) => projection?.degree ?? 0));
    const asked = typeof form.quadrature === "number" ? form.quadrature : 2 * degree + 2;
    if (asked < 2 * degree)
      throw new DeclarationError(
        `a projection of degree ${degree} needs a rule of degree ${2 * degree} or more, not ${asked}`,
      );
    const rules = {
      cell: ruleOn(cell, { kind: "cell" }, false, asked),
      edges: range(3).flatMap((facet) => ruleOn(cell, { kind: "facet", facet }, false, 2 * degree + 1)),
    };
    const [points, first] = [rules.cell.length, inCell.length * rules.cell.length];
    const weights: number[][] = [];
    let edge = first;
    for (const part of parts) {
      const [start, count] = [weights.length, part.inCell.length * points];
      const own = part.projection
        ? projectionWeights(part.projection, rules)
        : range(count).map((i) => range(count).map((j) => +(i === j)));
      for (const row of own) {
        const whole = Array<number>(first + onEdges.length * rules.edges.length).fill(0);
        row.forEach((weight, j) => (whole[j < count ? start + j : edge + j - count] = weight));
        weights.push(whole);
      }
      edge += part.onEdges.length * rules.edges.length;
    }
    return {
      groups: [
        { name: "Cell", rule: rules.cell, samples: inCell, first: 0 },
        { name: "Edges", rule: rules.edges, samples: onEdges, first },
      ],
      size: inCell.length,
      weights,
      density,
      onEdges: new Set(sampledIn(onEdges)),
    };
  }),
);
