import { expect, test } from "vitest";
import { parseExpression } from "../../../../runtime/model/expression/parse.js";
import { Formulas } from "../../../../runtime/model/expression/differentiate.js";

function termOf(text: string): {
  formulas: Formulas;
  term: number;
  at: (term: number, x: number, y: number) => number;
} {
  const formulas = new Formulas();
  const at = (term: number, x: number, y: number): number => {
    formulas.evaluate(x, y);
    return formulas.values[term];
  };
  return { formulas, term: formulas.add(parseExpression(text, "f"), "f"), at };
}

const UNARY = "sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt".split(" ");

test.each([
  ...UNARY.map((name) => `${name}(x * y + x/3)`),
  "atan2(x, y^2)",
  "hypot(x - y, x)",
  "x^y / (1 - -y)",
  "abs(-2) * 2^x",
])("three derivatives of %s agree with differences", (text) => {
  const { formulas, term: first, at } = termOf(text);
  let term = first;
  for (const axis of [0, 1, 0]) {
    const [dx, dy] = axis === 0 ? [1e-5, 0] : [0, 1e-5];
    const difference = (at(term, 0.6 + dx, 0.7 + dy) - at(term, 0.6 - dx, 0.7 - dy)) / 2e-5;
    term = formulas.derivative(term, axis);
    expect(at(term, 0.6, 0.7)).toBeCloseTo(difference, 6);
  }
});

test("powers have derivatives at zero, and below it", () => {
  const { formulas, term, at } = termOf("x^2 + y^3");
  const third = (axis: number): number => [0, 1, 2].reduce((each) => formulas.derivative(each, axis), term);
  expect([at(third(0), 0, 0), at(third(1), 0, 0), at(formulas.derivative(term, 1), 0, -2)]).toEqual([0, 6, 12]);
});

test("the third derivative of a deep formula grows only in proportion to it", () => {
  const { formulas, term } = termOf(`${"sin(y*".repeat(60)}x${")".repeat(60)}`);
  [0, 1, 0].reduce((each, axis) => formulas.derivative(each, axis), term);
  expect(formulas.values.length).toBeLessThan(60 * 60);
});
