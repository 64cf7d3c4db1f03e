/** A function space's terms and conditions, as the analyses in steps take them. */
import type { Condition } from "../assembly/condition.js";
import { constrain } from "../assembly/constraints.js";
import type { Discretisation } from "../assembly/discretisation.js";
import { localDofs } from "../assembly/dof-map.js";
import { fieldEvaluation, placesOfName } from "../assembly/evaluation.js";
import { joinWalls } from "../assembly/shared-normals.js";
import { locateIn } from "../assembly/solution-part.js";
import type { Term } from "../assembly/terms.js";
import { ModelError } from "../errors.js";
import { cellCount } from "../mesh/mesh.js";
import { largest } from "../mesh/small-systems.js";
import { type LawKernels, lawTerm, tabulate } from "./stepping/law-term.js";
import { type Action, Mechanics } from "./stepping/mechanics.js";
import { type NonlinearTerm, plainTerm, totalOf } from "./stepping/terms.js";
import { type Conditions, type WeakForm, loadsOf, refuseCondensed, weakForm } from "./weak-form.js";

/** Loads and conditions that vary together. */
export interface Loading {
  readonly terms?: readonly Term[];
  readonly conditions?: Conditions;
}

/** The first action is that of the `terms`' loads and of the `conditions`, and the `others` follow. */
export function mechanicsOf(
  space: Discretisation,
  terms: readonly Term[],
  conditions: Conditions,
  others: readonly Loading[] = [],
): Mechanics {
  refuseCondensed(space, "an analysis in steps");
  const groups = [{ conditions }, ...others].map((each) => each.conditions ?? []);
  const problem = weakForm(space, terms, groups.flat());
  const all = groups.flat().toReversed().flat();
  const actions = [
    problem.loads,
    ...others.map(({ terms = [] }, k) => loadsOf(space, terms, `driven[${k}].terms`)),
  ].map((forces, k): Action => {
    const own = new Set(groups[k].flat());
    const valued = (): Condition[] =>
      joinWalls(all).map((each, i) => ({ ...each, value: own.has(all[i]) ? each.value : 0 }));
    const { offset } = others.length > 0 ? constrain(space.dofs, valued()) : problem.constraints;
    return { forces, offset: largest(offset) > 0 ? offset : undefined };
  });
  const { forms } = space.element.metadata;
  return new Mechanics({
    constraints: problem.constraints,
    stiffness: problem.matrices.map(({ arrays }) => arrays),
    terms: problem.nonlinear.map((each) => steppedTerm(space, each)),
    actions,
    acrossFacets: terms.some(({ form }) => forms[form].sides || forms[form].inner),
  });
}

function steppedTerm(
  space: Discretisation,
  { term, energy, residual, tangent }: WeakForm["nonlinear"][number],
): NonlinearTerm {
  const { forms } = space.element.metadata;
  const stored = (u: Float64Array): number => (energy ? totalOf(term.kernel(energy, u)) : NaN);
  if (!["Strain", "Stress", "Moduli", "Force", "Stiffness"].every((suffix) => Object.hasOwn(forms, term.form + suffix)))
    return plainTerm({
      energy: stored,
      forces: (u) => term.kernel(residual, u),
      tangent: (u) => term.kernel(tangent, u),
    });
  const kernels: LawKernels = {
    cells: term.cells?.length ?? cellCount(space.mesh),
    layout: forms[`${term.form}Strain`],
    run: (suffix, u, tables) => term.kernel(term.form + suffix, u, tables),
  };
  function atPoints(suffix: string, strain: Float64Array): Float64Array {
    const { rows, columns } = forms[term.form + suffix];
    return tabulate(term.kernel(term.form + suffix, undefined, { strain }), kernels.cells, rows * columns);
  }
  return lawTerm(kernels, {
    respond: (strain) => ({ stress: atPoints("Stress", strain), moduli: atPoints("Moduli", strain), energy: stored }),
  });
}

/** The weights on all dofs that give each component of a field, or one quantity, at a point. */
export function weightsAt(
  space: Discretisation,
  point: readonly number[],
  name: string,
  where: string,
): Float64Array[] {
  if (!Array.isArray(point)) throw new ModelError("invalid-model", `${where}.at`, "must be a point, as [x, y]");
  const values = new Float64Array(space.dofs.size);
  const evaluation = fieldEvaluation(space, values);
  const places = placesOfName(evaluation, name, `${where}.field`);
  const { cell, L } = locateIn(space, point, `${where}.at`);
  const rows = places.map(() => new Float64Array(values.length));
  for (const dof of localDofs(space.dofs)(cell).index) {
    values[dof] = 1;
    const quantities = evaluation.evaluate(cell, L);
    places.forEach((place, k) => (rows[k][dof] = quantities[place]));
    values[dof] = 0;
  }
  return rows;
}
