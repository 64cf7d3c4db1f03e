import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";

const withForm =
  (mine: g.Form, w = g.lagrange(2)) =>
  () =>
    g.derive(g.element({ name: "trial", fields: { w }, forms: { mine } }));
const withField = (declaration: Parameters<typeof g.scalar>[0]) => () =>
  g.derive(g.element({ name: "trial", fields: { w: g.scalar(declaration) } }));

const loosely = (operation: CallableFunction) => operation;

test.each([
  [g.form({}, (u, v) => g.dot(g.grad(u.w), v.w)), "dot needs equal shapes, but got a vector of 2 and a scalar"],
  [
    g.form({ D: g.symmetricMatrix(3) }, (u, v, { D }) => g.dot(g.grad(v.w), g.times(D, g.grad(u.w)))),
    "cannot multiply a 3 x 3 matrix by a vector of 2",
  ],
  [g.form({}, (u, v) => g.times(g.grad(u.w), v.w)), "must be a scalar, but this is a vector of 2"],
  [g.form({}, (u, v) => g.times(u.w, u.w, v.w)), "not linear in the trial function"],
  [g.form({}, (u, v) => g.add(g.times(u.w, v.w), v.w)), "not bilinear: a term has no trial function u"],
  [g.form({}, (u, v) => g.times(g.sin(u.w), v.w)), "sin is applied to the field w"],
  [g.form({}, (u, v) => g.times(u.z, v.w)), 'there is no field "z"; there is w'],
  [g.form({}, (u, v) => g.times(g.normal.at(0), u.w, v.w)), "put the term in boundary()"],
  [g.form({}, (u, v) => +u.w * +v.w), "use add, subtract, times and divide"],
  [g.load({ q: g.sampled() }, (v, { q }) => g.times(g.dx(q), v.w)), "cannot be differentiated"],
  [g.form({}, (u, v) => g.dot(g.grad(u as never), g.grad(v as never))), "u holds the fields; write u.w"],
  [g.load({ q: g.real }, (v, c) => g.times(c as never, v.w)), "c holds the coefficients; write c.q"],
  [g.load({}, (v) => g.add(v.w, g.boundary(v.w) as never)), "an integral; join integrals in an array"],
  [g.load({}, (v) => g.times(2, g.boundary(v.w) as never)), "keep their factors inside boundary()"],
  [g.load({}, (v) => g.times(g.real as never, v.w)), "declare it in the form's first argument"],
  [g.load({}, (v) => g.times("2" as never, v.w)), 'but got the text "2"'],
  [g.load({}, (v) => g.times(g.add(), v.w)), "add needs at least one value"],
  [g.load({}, (v) => g.power(2, v.w)), "power is applied to the field w"],
  [g.load({ k: g.real }, (v, { k }) => g.divide(v.w, g.subtract(k, k))), "the form divides by zero"],
  [g.load({ a: g.reals(2) }, (v, { a }) => g.times(g.trace(g.inverse(g.outer(a, a))), v.w)), "divides by zero"],
  [g.load({}, (v) => g.boundary(g.divide(v.w, g.dot(g.normal, g.tangent)))), "the form divides by zero"],
  [g.load({}, (v) => g.times(g.position[0], v.w)), "a component needs at()"],
  [g.load({}, (v) => loosely(g.dot)(v.w, 1, 2)), "dot takes two arguments, not 3"],
  [g.load({}, (v) => loosely(g.dx)(v.w, 2)), "dx takes one argument, not 2"],
  [g.load({}, (v) => g.times(loosely(g.log)(2, 10), v.w)), "log takes one argument, not 2"],
  [g.load({}, (v) => loosely(g.boundary)(v.w, 0)), "boundary takes one argument, not 2"],
])("a mistaken form is named, with its element: case %#", (form, cause) => {
  expect(withForm(form)).toThrow(g.DeclarationError);
  expect(withForm(form)).toThrow(/^element "trial": form "mine": /);
  expect(withForm(form)).toThrow(cause);
});

test("the operations serve as callbacks", () => {
  const mine = g.load({}, (v) => {
    const waves = Array.from(g.position, g.sin).map(g.dx);
    return g.times(waves.reduce(g.subtract), v.w);
  });
  expect(withForm(mine)().forms.mine.rows).toBe(6);
  expect(() => loosely(g.sampled)(2)).toThrow("sampled() needs a kind of coefficient");
});

test("dependent dofs are listed", () => {
  // A quadratic's slope along an edge, at the middle, is that of the chord.
  const derive = withField({ space: g.polynomials(2), vertexDofs: g.pointValue(""), edgeDofs: g.pointValue("t", 0.5) });
  expect(derive).toThrow('element "trial": the dofs of w do not determine its space');
  expect(derive).toThrow("dependent: w at vertex 1, w at vertex 2, w_t at 0.5 of edge 0");
});

test("too few dofs, and lopsided ones, are refused", () => {
  expect(withField({ space: g.polynomials(2), vertexDofs: g.pointValue("") })).toThrow(
    "dimension 6, and the 3 dofs and constraints fix 3",
  );
  expect(
    withField({ space: g.polynomials(2), vertexDofs: g.pointValue(""), edgeDofs: g.pointValue("", 0.25) }),
  ).toThrow("no partner at 0.75");
});

test("names that could be taken for code or paths, and degrees past the limit, are refused", () => {
  const fields = { w: g.lagrange(1) };
  expect(() => g.element({ name: "../up", fields })).toThrow("must match");
  expect(() => g.element({ name: "a", fields, forms: { "x(){}": g.load({}, (v) => v.w) } })).toThrow("must match");
  expect(() => g.element({ name: "a", fields, forms: { metadata: g.load({}, (v) => v.w) } })).toThrow("reserved");
  expect(() => g.lagrange(500)).toThrow("from 0 to 10, not 500");
});

test("misused arguments of a form are refused", () => {
  expect(() => (g.load as CallableFunction)((v: g.Fields) => v.w)).toThrow("take the coefficients first");
  expect(() => g.load({}, (v) => v.w, { quadratur: 1 } as object)).toThrow('unknown option "quadratur"');
  expect(() => g.load({}, (v) => v.w, { quadrature: false } as object)).toThrow("not false");
  expect(withForm(g.load({ p: g.alongEdges(1) }, (v, { p }) => g.boundary(g.times(g.dx(p), v.w))))).toThrow(
    "cannot be differentiated",
  );
});

test("dofs that only rounding keeps independent are refused", () => {
  // The six Gauss points of the edges lie on an ellipse.
  const edgeDofs = [-1, 1].flatMap((side) => g.pointValue("", 0.5 + side * Math.sqrt(1 / 12)));
  expect(withField({ space: g.polynomials(2), edgeDofs })).toThrow("do not determine its space");
});
