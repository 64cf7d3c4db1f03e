import { applyMatrices } from "../assembly/assemble.js";
import type { Condensation } from "../assembly/condensation.js";
import { partsOf } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import { largest } from "../mesh/small-systems.js";
import { createFactoriser, solveRefined } from "./linear-solver.js";
import { addTimes } from "./vectors.js";
import { assembler, type WeakForm } from "./weak-form.js";

/** All dofs of the solution of a problem without nonlinear terms. */
export function solveLinear(problem: WeakForm): Float64Array {
  const { space, constraints, loads } = problem;
  const { offset, touched } = constraints;
  const condensation = condensationOf(problem);
  const matrices = problem.matrices.map(({ term, arrays }) => ({
    term,
    arrays: condensation?.matrices(arrays) ?? arrays,
  }));
  const matrix = assembler(
    problem,
    matrices.map(({ term }) => term.form),
  )(matrices);
  const folded = loads.slice();
  condensation?.foldLoads(folded);
  if (offset.some((value) => value !== 0))
    addTimes(
      folded,
      -1,
      applyMatrices(
        space.dofs,
        matrices.map(({ arrays }) => arrays),
        offset,
        touched,
      ),
    );
  const inverse = createFactoriser(constraints)(matrix, "solve").solve;
  const u = addTimes(constraints.expand(solveRefined(matrix, inverse, constraints.reduce(folded), "solve")), 1, offset);
  condensation?.recover(u, loads);
  return u;
}

/** The stiffness alone eliminates condensed dofs, unless they are tied, so no other matrix may act on them. */
function condensationOf({ space, matrices }: WeakForm): Condensation | undefined {
  const { name, size, dofs, forms } = space.element.metadata;
  if (dofs.condensed.length === 0) return undefined;
  const owners = matrices.filter(({ term }) => term.form === "stiffness");
  const condensation = owners.length === 1 ? owners[0].term.condensation : undefined;
  if (!condensation) {
    const reason = `${name} has condensed dofs, so it needs one term of its stiffness, over the whole mesh`;
    throw new ModelError("unsupported", "solve", `${reason}; give that its coefficients by region`);
  }
  for (const { term, arrays } of forms.stiffness.rows === size ? matrices : []) {
    for (const part of partsOf(arrays).filter(({ rows, sides }) => !sides && rows > size)) {
      part.forEach((_, values, offset) => {
        const all = values.subarray(offset, offset + part.rows ** 2);
        const negligible = 1e-12 * largest(all);
        if (all.every((entry, k) => Math.abs(entry) <= negligible || (k < size * part.rows && k % part.rows < size)))
          return;
        const reason = "acts on dofs that the stiffness has condensed already; make it a part of the stiffness";
        throw new ModelError("unsupported", `form ${term.form}`, reason);
      });
    }
  }
  return condensation();
}
