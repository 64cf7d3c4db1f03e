// Mistakes that come with other cells, facets and energies.
import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";

const { add, boundary, dot, energy, form, grad, innerFacets, jump, lagrange, load, times, vector } = g;
const [tet, prism, quad] = ["tetrahedron", "prism", "quadrilateral"].map((cell) => ({ cell }));
const declare = (keys: object) => () =>
  g.derive(g.element({ name: "trial", fields: { w: lagrange(1), u: vector(lagrange(1)) }, ...keys }));
const ofTriangle = times(2, g.position.at(0));

test.each([
  [tet, energy({}, ({ u }) => g.trace(add(g.identity(2), grad(u)))), "a 2 x 2 matrix and a 3 x 3 matrix"],
  [tet, load({ b: g.reals(2) }, (v, { b }) => dot(b, v.u)), "a vector of 2 and a vector of 3"],
  [{}, load({}, (v) => dot(g.cross(v.u, [0, 0, 1]), v.u)), "cross needs two vectors of 3, or two of 2"],
  [{}, load({}, (v) => g.dz(v.w)), "a triangle in the plane has no z"],
  [{}, load({}, (v) => dot(g.surfaceNormal, v.u)), "a triangle in the plane has no surfaceNormal"],
  [{}, load({}, (v) => times(g.volume, v.w)), "has no volume: a surface has an area"],
  [tet, load({}, (v) => times(g.area, v.w)), "a tetrahedron has no area"],
  [prism, load({}, (v) => times(g.volume, v.w)), "diameter gives any cell's size"],
  [tet, load({}, (v) => boundary(dot(g.tangent, v.u))), "a tetrahedron has no tangent"],
  [
    { geometry: lagrange(2) },
    load({}, (v) => boundary(times(g.length, v.w))),
    "a curved triangle in the plane has no length",
  ],
  [{ dimension: 3 }, load({}, (v) => dot(g.normal, v.u)), "or use surfaceNormal"],
  [tet, load({ p: g.alongEdges(1) }, (v, { p }) => boundary(times(p, v.w))), "the facets of a tetrahedron are faces"],
  [tet, load({}, (v) => g.atPoints([[1, 0, 0]], v.w)), "not the 4 coordinates of a point of the tetrahedron"],
  [quad, load({}, (v) => times(ofTriangle, v.w)), "compute with them inside the form's function"],
  [{}, form({}, (u, v) => times(jump(u.w), v.w)), "jump, mean and onSide exist on facets only"],
  [{}, form({}, (u, v) => innerFacets(times(jump(u.w), v.w))), "w has two values on an inner facet"],
  [{}, energy({}, ({ w }) => innerFacets(times(w, jump(w)))), "w has two values on an inner facet"],
  [{}, load({}, (v) => g.outerFacets(g.onSide(1, v.w))), "onSide(1, ...) exists in innerFacets() only"],
  [{}, energy({ k: g.real }, (_, { k }) => k), "the energy involves no field"],
  [{}, energy({ dofs: g.real }, ({ w }, { dofs }) => times(w, dofs)), 'an input "dofs" of its own'],
  [{}, energy({}, ({ w }) => g.power(g.power(w, 7), 7)), "its exact rule would have degree 49"],
  [{}, g.residual({}, ({ w }) => w), "a term has no test function v"],
  [{}, g.residual({}, (_, v) => g.exp(v.w)), "exp is applied to the field w"],
  [{}, g.pointwise({}, (({ w }) => w) as never), "pointwise() needs values by name"],
])("a form is named with what its cell lacks: case %#", (cell, mine, cause) => {
  const derive = declare({ ...cell, forms: { mine } });
  expect(derive).toThrow(/^element "trial": form "mine": /);
  expect(derive).toThrow(cause);
});

const field = (w: g.Field) => ({ fields: { w } });
const stored = energy({}, ({ w }) => times(w, w));

test.each([
  [{ cell: "hexahedron" }, 'there is no cell "hexahedron"; there is triangle,'],
  [{ ...tet, dimension: 2 }, "a tetrahedron needs dimension 3, not 2"],
  [{ geometry: 2 }, "geometry must be lagrange(p)"],
  [{ ...tet, ...field(g.hhj(1)) }, 'field "w": this family exists on the straight triangle in the plane only'],
  [
    { dimension: 3, ...field(g.scalar({ space: g.polynomials(3), vertexDofs: g.derivativesUpTo(1) })) },
    "not on a triangle in space",
  ],
  [{ ...tet, ...field(g.enriched(lagrange(1), 3)) }, "no bubble of degree 3; its lowest has degree 4"],
  [{ ...quad, ...field(g.rational(g.bezier(2))) }, "needs geometry: rational(bezier(2))"],
  [
    { ...tet, ...field(g.scalar({ space: g.polynomials(0), cellDofs: g.pointValue("", [0.2, 0.3, 0.5]) })) },
    "not the 4 coordinates",
  ],
  [
    { ...tet, ...field(g.scalar({ space: g.polynomials(1), faceDofs: g.pointValue("", [0.2, 0.3, 0.5]) })) },
    "lacks a partner",
  ],
  [{ forms: { stored, storedGradient: stored } }, 'two of its kernels would be called "storedGradient"'],
  [{ forms: { stored: { ...stored, objective: "w" } } }, "objective needs the name of a vector field"],
  [{ ...tet, theory: g.planeStress }, 'form "stiffness": times cannot multiply a 3 x 3 matrix by a vector of 6'],
])("an element is named with what its cell lacks: case %#", (keys, cause) => {
  expect(declare(keys)).toThrow(/^element "trial": /);
  expect(declare(keys)).toThrow(cause);
});

test("misplaced arguments are refused", async () => {
  expect(() => form({}, (u, v) => times(u.w, v.w), 1 as never)).toThrow("the options come last, as an object");
  expect(() => energy({}, ((u, v, _c) => times(u.w, v.w)) as never)).toThrow("an energy has no test function");
  const rigidModes = [(_x, y) => ({ w: times(-1, y) as never })];
  const stiffness = form({}, (u, v) => dot(grad(u.w), grad(v.w)), { rigidModes });
  const verified = g.verify(g.element({ name: "trial", fields: { w: lagrange(1) }, forms: { stiffness } }));
  await expect(verified).rejects.toThrow("rigidModes must give w as plain numbers");
});
