/** A shape without stress, from which a structure's displacement is measured. */
import { Equations } from "../../analysis/equations.js";
import { linearBuckling } from "../../analysis/stepping/linear-buckling.js";
import { blend, dot } from "../../analysis/vectors.js";
import { sumVectors } from "../../assembly/assemble.js";
import { constrain } from "../../assembly/constraints.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { signedArea } from "../../mesh/mesh.js";
import { collapsedRule } from "../../quadrature.js";
import { createField } from "../field.js";
import { findExtremes } from "../results/extremes.js";
import type { FieldSpec } from "../schema.js";
import type { Stepping } from "../schema/analysis.js";
import { pointIn } from "../site.js";
import { type PointTerm, pointForces, pointSprings } from "../supports/point-terms.js";
import { AXES } from "../supports/traces.js";
import type { System } from "../system.js";
import type { Subject } from "./subject.js";

/** Slopes, which are what counts, are missed by several times as much as values. */
const POOR_FIT = 0.01;

const WHERE = "analysis.imperfection";

/** On all dofs of a subject that has none yet. */
export function imperfectionOf(perfect: Subject, spec: NonNullable<Stepping["imperfection"]>): Float64Array {
  const { system, parts, fields } = perfect;
  if (typeof spec !== "object" || Array.isArray(spec)) return perfect.widen(fitted(system, [spec].flat()));
  const { mode = 1, amplitude } = spec;
  if (system.restraints.mechanism) throw system.restraints.mechanism.error;
  const found = linearBuckling(parts, mode);
  if (!found)
    throw new ModelError(
      "invalid-model",
      WHERE,
      `these loads have no buckling mode ${mode} on this mesh; give the shape as an expression`,
    );
  system.structure.notes.add(
    `the imperfection is buckling mode ${mode}, whose load factor is ${formatLength(found.factor, 5)}`,
  );
  // The first field is a plate's deflection, or the size of the displacement. A slight shape has a value in any law.
  const slight = blend([1e-9, found.mode]);
  const evaluate = perfect.evaluator(
    slight,
    parts.actions.map(() => 0),
  );
  const { min, max } = findExtremes(system.dofs, fields, { evaluate }, { count: 1 })[fields[0].name];
  return blend([amplitude / (-min.value > max.value * (1 + 1e-9) ? min.value : max.value), slight]);
}

/** The element's function that comes nearest to some fields, by least squares. */
function fitted({ structure, dofs, condensation }: System, given: readonly FieldSpec[]): Float64Array {
  const { mesh, continuous, bending, element } = structure;
  const traces = continuous.filter(({ derivative }) => derivative === "");
  if (given.length !== traces.length)
    throw new ModelError(
      "invalid-model",
      WHERE,
      bending ? "for a plate, it is one expression, along w" : "needs two expressions, [ux, uy]",
    );
  const fields = given.map((spec, i) => createField(spec, given.length > 1 ? `${WHERE}[${i}]` : WHERE));
  if (fields.every(({ constant }) => constant !== undefined) && fields.some(({ constant }) => constant !== 0))
    throw new ModelError(
      "invalid-model",
      WHERE,
      "is the same everywhere, and so changes nothing; give a shape in x and y, or { mode: 1, amplitude: ... }",
    );
  // Each third of a triangle has a rule of its own, since an element may be split so.
  const rule = collapsedRule(2, Math.max(...Object.values(element.metadata.degrees)) + 1).flatMap(
    ({ point: [c, a, b], weight }) =>
      [0, 1, 2].map((k) => ({
        L: [a, b, 0, a, b].slice(k, k + 3).map((part) => part + c / 3) as [number, number, number],
        weight,
      })),
  );
  const terms = Array.from({ length: mesh.triangles.length / 3 }, (_, triangle) =>
    rule.flatMap(({ L, weight }) =>
      traces.map((trace): PointTerm => ({
        triangle,
        L,
        trace,
        frame: AXES,
        size: weight * Math.abs(signedArea(mesh, triangle)),
      })),
    ),
  ).flat();
  const loads = terms.map((term, i) => ({
    ...term,
    size: term.size * fields[i % fields.length].at(...pointIn(mesh, term.triangle, term.L)),
  }));
  const equations = new Equations(constrain(dofs), condensation);
  const { solve } = equations.factorise(equations.matrix([pointSprings(structure, terms, WHERE)]));
  const moments = sumVectors(dofs, [pointForces(structure, loads, WHERE)]);
  const fit = solve(moments);
  const square = loads.reduce((sum, { size }, i) => sum + size ** 2 / terms[i].size, 0);
  const missed = Math.sqrt(Math.max(0, 1 - dot(fit, moments) / square));
  if (missed > POOR_FIT)
    structure.warnings.add(
      `${WHERE} varies too fast for this mesh, which misses it by ${Math.round(100 * missed)}%; refine the mesh`,
    );
  return fit;
}
