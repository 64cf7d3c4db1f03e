/** What holds a plate in its plane, where the model says little of it. */
import type { Condition } from "../../assembly/condition.js";
import { localDofs } from "../../assembly/dof-map.js";
import { placesOf, quantityAt } from "../../assembly/places.js";
import { ModelError } from "../../errors.js";
import { dot } from "../../mesh/small-systems.js";
import { BALANCE } from "../loads/plane-solution.js";
import type { Support } from "../schema.js";
import { type Site, pointIn } from "../site.js";
import { AXES, u } from "../supports/traces.js";
import type { Share } from "./share.js";

/** Those of `inPlane`, and then the plate's lines of symmetry that they leave free, which are such lines in its plane too. */
export function planeSupports({ model, notes }: Site, isFree: (support: Support) => boolean): Support[] {
  const given = model.inPlane?.supports ?? [];
  const mirrors = (model.supports ?? []).flatMap((spec): Support[] =>
    spec.type === "symmetry" && isFree(spec) ? [{ on: spec.on, type: "symmetry" }] : [],
  );
  if (given.length === 0) {
    notes.add(
      "the edges slide in the plate's plane, as there are no inPlane.supports; edges that cannot move make it far " +
        "stiffer: give, for example, inPlane: { supports: [{ on: boundary, type: clamped }] }",
    );
  }
  if (mirrors.length > 0)
    notes.add("the lines of symmetry are such lines in the plate's plane too, unless inPlane.supports name them");
  return [...given, ...mirrors];
}

/** Conditions on single dofs that stop the rigid motions which the supports leave free. The loads must be in balance. */
export function pinsOf({ system, drives }: Share): Condition[] {
  const { dofs, restraints } = system;
  const { mechanism } = restraints;
  if (!mechanism) return [];
  const { code, reason } = mechanism.error;
  if (mechanism.count === undefined) throw new ModelError(code, "inPlane.supports", reason);
  const { mesh, metadata } = dofs;
  const motions: number[][] = [];
  const dofsOf = localDofs(dofs);
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    const { index } = dofsOf(triangle);
    placesOf(metadata).forEach((place, i) => {
      const trace = u(quantityAt(metadata, place).component);
      motions[index[i]] ??= mechanism.response({
        triangle,
        at: pointIn(mesh, triangle, place.at!),
        trace,
        frame: AXES,
      });
    });
  }
  const pins: Condition[] = [];
  for (let k = 0; k < mechanism.count; k++) {
    for (const { forces } of drives) {
      const work = motions.reduce((sum, motion, dof) => sum + motion[k] * forces[dof], 0);
      if (Math.abs(work) > BALANCE * forces.reduce((sum, force) => sum + Math.abs(force), 0))
        throw new ModelError(code, "inPlane.supports", `${reason}, and the loads in its plane are not in balance`);
    }
  }
  // Each pin goes where the motions that are still free are greatest.
  for (let left = motions; pins.length < mechanism.count;) {
    const dof = left.reduce((best, motion, i) => (dot(motion, motion) > dot(left[best], left[best]) ? i : best), 0);
    const held = left[dof];
    pins.push({ dofs: [dof], weights: [1] });
    left = left.map((motion) => motion.map((part, k) => part - (held[k] * dot(motion, held)) / dot(held, held)));
  }
  return pins;
}
