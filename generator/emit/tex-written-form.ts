/**
 * A form as its author wrote it. It runs on symbols for the test function, the coefficients and the geometry too, so
 * that nothing is multiplied out, and the normal stays the normal.
 */
import { memoise, range } from "../algebra/lists.js";
import { entryNames, fieldValues } from "../derive/arguments.js";
import { fingerprint } from "../derive/terms.js";
import type { Geometry } from "../language/cell-geometry.js";
import { AXES, PARAMETERS } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import type { Coefficients, Fields } from "../language/form.js";
import { onCell } from "../language/geometry.js";
import { geometryOf } from "../language/placement.js";
import { jump, mean } from "../language/sides.js";
import { facetIn, INNER, OUTWARD, splitSide, stateName, stateSlot } from "../language/symbols.js";
import type { Operand } from "../language/value.js";
import { known, tensor, Value } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { constant, one, operandsOf, substitution, symbol, symbolsOf } from "../program/expression.js";
import { when, withOperands, zero } from "../program/expression.js";
import { componentIndex, identifier, indexed, symbolInTex, typeset } from "./tex-symbols.js";

/** `when` with one of these symbols for its condition is the jump or the mean of its value. */
export const [JUMP, MEAN] = ["jump", "mean"];

/** The marks before the name of a test function, and of a combined field that hides a declared one. */
const [TEST, HIDING] = ["'", "~"];

export const isTest = (name: string): boolean => stateSlot(name)?.field.startsWith(TEST) ?? false;
export const isCoefficient = (name: string): boolean => name.startsWith("coefficient;");

/** Puts the trial function, or the solution, in the place of the test function. */
export const asTrial = substitution((name) => (isTest(name) ? symbol(name.replace(TEST, "")) : undefined));

/** A symbol that is neither a field nor constant over the cell gains a letter with each derivative. */
const given = (kind: "coefficient" | "geometry", tex: string, index = "", varies = false): Expression =>
  symbol([kind, tex, index, varies ? "varies" : "", ""].join(";"));

/** A facet that no cell has stands for any. A value that was made before its form ran has the true ones. */
const ANY_FACET = 8;

function inSymbols(geometry: Geometry): Geometry {
  const { cell, dimension, affine, surfaceNormal } = geometry;
  const axes = [...AXES.slice(0, dimension)];
  const vector = (tex: string): Expression[] => axes.map((axis) => given("geometry", tex, axis, !affine));
  const nothing = axes.map(() => zero);
  const position = axes.map((axis) => given("geometry", axis, "", true));
  return {
    ...geometry,
    position,
    measure: given("geometry", cell.dimension === 3 ? "V" : "A"),
    diameter: given("geometry", "h", "K"),
    facets: [
      ...range(ANY_FACET).map(() => ({ measure: zero, normal: nothing, tangent: nothing })),
      { measure: given("geometry", "\\ell"), normal: vector("n"), tangent: vector("t") },
    ],
    surfaceNormal: surfaceNormal && vector("\\hat{n}"),
    along:
      geometry.along &&
      ((name, parameter) =>
        name.includes(";varies;") ? symbol(name + PARAMETERS[parameter]) : geometry.along!(name, parameter)),
    slope(name, axis) {
      const i = position.findIndex((x) => symbolsOf(x).has(name));
      if (i >= 0 && !surfaceNormal) return constant(+(i === axis));
      return name.includes(";varies;") ? symbol(name + AXES[axis]) : geometry.slope(name, axis);
    },
  };
}

/** A value of a shape, with a symbol for each entry. */
export const valueOf = (shape: readonly number[], entry: (k: number) => Expression): Value =>
  new Value(
    shape,
    range(shape.reduce((a, b) => a * b, 1)).map((k) => known(entry(k)).entries[0]),
  );

const fieldNamed = (field: string, { shape }: Value): Value =>
  valueOf(shape, (component) => symbol(stateName({ field, component, derivative: "" })));

const plain = substitution((text) => {
  const [name] = splitSide(text);
  return name === OUTWARD || facetIn(name) === ANY_FACET ? one : undefined;
});

const oneSided = substitution((text) => (text === INNER ? zero : symbol(splitSide(text)[0])));
const asInner = substitution((text) => (text === INNER ? one : undefined));

const withJumps = memoise((e: Expression): Expression => {
  if (!symbolsOf(e).has(INNER)) return e;
  const operand = oneSided(e);
  for (const [mark, operation] of [[JUMP, jump] as const, [MEAN, mean] as const]) {
    const [term] = operation(known(operand)).entries[0];
    if (term && fingerprint(term.coefficient).key === fingerprint(e).key) return when(symbol(mark), operand);
  }
  return withOperands(e, operandsOf(e).map(withJumps));
});

/** The entries of a value, row by row. Call it while the form runs. */
export const entriesOf = (operand: Operand, onInnerFacet = false): Expression[] =>
  tensor(operand).entries.map(([term]) => {
    const e = plain(term?.coefficient ?? zero);
    return onInnerFacet ? asInner(withJumps(e)) : oneSided(e);
  });

export interface WrittenForms {
  /** Runs a form's function on symbols. */
  run<T>(coefficients: Coefficients, work: (u: Fields, v: Fields, c: Fields) => T): T;
  /** Each component of a combined field, as a symbol and in the declared fields. */
  readonly combinations: readonly (readonly [Expression, Expression])[];
  /** A component of a coefficient, in LaTeX. */
  coefficient(coefficients: Coefficients, name: string, component: number): string;
  /** The name in a polynomial of any symbol in a form. */
  variableOf(this: void, symbol: string): string;
}

export const writtenForms = memoise((element: DeclaredElement): WrittenForms => {
  const geometry = inSymbols(geometryOf(element));
  const declared = { ...fieldValues({ ...element, combined: undefined }, "state") };
  const combined = onCell(geometry, () =>
    Object.entries(element.combined?.(declared) ?? {}).map(([name, operand]) => {
      const { shape } = tensor(operand);
      const entries = entriesOf(operand);
      return { name, own: (name in declared ? HIDING : "") + name, value: valueOf(shape, (k) => entries[k]) };
    }),
  );
  // A name that is not fit for a symbol is not shown; its field is written out wherever it is used.
  const isNamed = (name: string): boolean => /^[A-Za-z][A-Za-z0-9]*$/.test(name);
  const all = [...Object.entries(declared).map(([name, value]) => ({ name, own: name, value })), ...combined];
  const asTest = substitution((name) => (stateSlot(name) ? symbol(name.replace(" ", ` ${TEST}`)) : undefined));
  const u = Object.fromEntries(
    all.map(({ name, own, value }) => [name, isNamed(name) ? fieldNamed(own, value) : value]),
  );
  const v = Object.fromEntries(
    Object.entries(u).map(([name, value]) => [name, valueOf(value.shape, (k) => asTest(entriesOf(value)[k]))]),
  );
  const parts = (coefficients: Coefficients, name: string, k: number): [string, string] => [
    identifier(name, Object.keys(u)),
    componentIndex(geometry.cell, coefficients[name], k),
  ];

  return {
    run(coefficients, work) {
      const c = Object.entries(coefficients).map(([name, { shape, entries, variation }]) => [
        name,
        valueOf(shape, (k) =>
          given("coefficient", ...parts(coefficients, name, entries[k]), variation.kind !== "constant"),
        ),
      ]);
      return onCell(geometry, () => work(u, v, Object.fromEntries(c) as Fields));
    },
    combinations: combined
      .filter(({ name }) => isNamed(name))
      .flatMap(({ name, value }) => entriesOf(value).map((e, k) => [entriesOf(u[name])[k], e] as const)),
    coefficient: (coefficients, name, k) => indexed(...parts(coefficients, name, k)),
    variableOf(text) {
      const [name, side] = splitSide(text);
      const [slot, sided] = [stateSlot(name), side === undefined ? "" : `^{${"+-"[side]}}`];
      if (!slot) {
        const [kind, tex, index, , derivative] = name.split(";");
        if (facetIn(name) !== undefined)
          return typeset("compound", `\\bigl[\\text{on facet ${facetIn(name)}}\\bigr]${sided}`);
        if (tex === undefined) return side === undefined ? text : typeset("geometry", symbolInTex(name) + sided);
        return typeset(kind === "geometry" ? kind : "coefficient", indexed(tex, index, derivative) + sided);
      }
      const field = all.findLast(({ own }) => own === slot.field.replace(TEST, ""))!;
      const letter = field.own === field.name ? identifier(field.name) : `\\tilde{${identifier(field.name)}}`;
      const tex =
        indexed(letter, entryIndices(field.value, geometry.dimension)[slot.component], slot.derivative) + sided;
      return isTest(name) ? typeset("test", `\\delta ${tex}`) : typeset("trial", tex);
    },
  };
});

/** The index of each entry of a value: axes, or numbers from one. */
export const entryIndices = (value: Value, dimension: number): string[] =>
  entryNames(value, dimension).map((name) => name.replace(/\d+/g, (k) => `${+k + 1}`).replaceAll("_", "\\,"));
