/** A shell with its sections, supports and loads: what every analysis starts from. */
import { Equations } from "../../analysis/equations.js";
import type { Condition } from "../../assembly/condition.js";
import { createCondensation } from "../../assembly/condensation.js";
import { type Constraints, constrain } from "../../assembly/constraints.js";
import type { CellDofMap } from "../../assembly/dof-map.js";
import { type CellArrays, integrate } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import type { Progress } from "../../progress.js";
import { placeOfDof } from "../../analysis/linear-solver.js";
import { Energy, type Loaded } from "./energy.js";
import { requireBalance } from "./flat-plate-loads.js";
import { type FlatPlate, againstSliding } from "./flat-plate.js";
import { joinFaces } from "./junctions.js";
import { type PlacedLoad, massPerArea, placeLoad } from "./loads.js";
import { type Mechanism, findMechanism } from "./mechanism.js";
import { pointMatrices, weightsAt } from "./nodes.js";
import { readSections, requireProperty } from "./sections.js";
import { type Place, placePoint, placePoints, selectCells, selectEdges } from "./selection.js";
import type { Site } from "./site.js";
import { type PlacedSupport, placeSupport } from "./supports.js";
import { AXES, formatVector, tripleAt } from "./vectors.js";

export interface Case {
  readonly name: string;
  readonly loads: readonly PlacedLoad[];
  /** For a combination. */
  readonly factors?: Readonly<Record<string, number>>;
}

export interface Shell extends Loaded {
  readonly supports: readonly PlacedSupport[];
  /** Those of the supports in turn, and then the shell's own. */
  readonly conditions: readonly Condition[];
  readonly constraints: Constraints<CellDofMap>;
  readonly springs: readonly CellArrays[];
  readonly mechanism?: Mechanism;
  /** The load cases, and then the combinations. */
  readonly cases: readonly Case[];
  readonly probes: readonly Place[];
  /** If it was given as a plate model. */
  readonly plate?: FlatPlate;
}

function casesOf(site: Loaded): Case[] {
  const { loads = [], cases, combinations = [] } = site.model;
  const own = (cases ?? [{ name: "loads", loads }]).map(({ name, loads }, i) => ({
    name,
    loads: loads.map((spec, k) => placeLoad(site, spec, `${cases ? `cases[${i}].` : ""}loads[${k}]`)),
  }));
  const combined = combinations.map(({ name, factors }) => ({
    name,
    factors,
    loads: own.flatMap((each) =>
      Object.hasOwn(factors, each.name) ? each.loads.map((load) => ({ ...load, factor: factors[each.name] })) : [],
    ),
  }));
  return [...own, ...combined];
}

/** A `plate` is held in its plane just enough to stay there. */
export function createShell(site: Site, plate?: FlatPlate): Shell {
  const { model, dofs, size } = site;
  const sections = readSections(site);
  const loaded = { ...site, sections, energy: new Energy(site, sections) };
  const supports = (model.supports ?? []).map((spec, i) => placeSupport(site, spec, i));
  const holds = supports.flatMap((each) => each.holds);
  const [cases, pins] = [casesOf(loaded), plate ? againstSliding(site, holds) : []];
  if (pins.length > 0 && model.analysis?.type !== "vibration")
    for (const { loads } of cases) requireBalance(loaded, holds, loads);
  const own = [...joinFaces(dofs), ...pins.map(({ spot, direction }) => weightsAt(site, spot, direction))];
  const conditions = [...supports.flatMap((each) => each.conditions), ...own];
  const constraints = constrain(dofs, conditions);
  if (constraints.conflicts.length > 0) {
    const condition = conditions[constraints.conflicts[0]];
    const near = formatVector(tripleAt(placeOfDof(dofs, condition.dofs[0])), size);
    const { where } = supports.find((each) => each.conditions.includes(condition))!;
    throw new ModelError("invalid-model", where, `contradicts another support, or itself, near ${near}`);
  }
  return {
    ...loaded,
    supports,
    conditions,
    constraints,
    springs: supports.flatMap(({ springs }) => springs),
    mechanism: findMechanism(site, [...holds, ...pins]),
    cases,
    plate,
    probes: (model.probes ?? []).map((point, i) => placePoint(site, point, `probes[${i}]`)),
  };
}

export const equationsOf = ({ constraints, dofs, element }: Shell, progress?: Progress): Equations<CellDofMap> =>
  new Equations(constraints, createCondensation(dofs, element, {}), progress);

/** The mass of the shell and what is added to it. That of the sections' rotation holds for `small` motions alone. */
export function massOf(shell: Shell, small: boolean): CellArrays[] {
  const { model, mesh, element, sections } = shell;
  for (const section of sections.all) requireProperty(section, "density", "its mass");
  const own = [integrate(mesh, element, "mass", { m: (cell, L) => massPerArea(shell, { cell, L }) })];
  const I = (t: number, L: readonly number[]): number =>
    sections.of(t).laminate.mass![2] * sections.of(t).scale.at(t, L) ** 3;
  if (small && "rotaryInertia" in element.metadata.forms) own.push(integrate(mesh, element, "rotaryInertia", { I }));
  const added = (model.masses ?? []).map((spec, i): CellArrays => {
    const [{ mass }, where] = [spec, `masses[${i}]`];
    if ("at" in spec)
      return pointMatrices(
        shell,
        placePoints(shell, spec.at, `${where}.at`).flatMap(({ spots: [spot] }) =>
          AXES.map((direction) => ({ spot, direction, size: mass })),
        ),
      );
    if (!("on" in spec))
      return integrate(mesh, element, "mass", { m: [mass] }, selectCells(shell, spec.region, `${where}.region`));
    return integrate(
      mesh,
      element,
      "edgeSpring",
      { k: [mass, 0, 0, mass, 0, mass], r: [0] },
      { facets: selectEdges(shell, spec.on, `${where}.on`) },
    );
  });
  if (sections.all.every(({ laminate }) => laminate.mass![0] === 0) && !model.masses?.some(({ mass }) => mass > 0))
    throw new ModelError(
      "invalid-model",
      `${sections.all[0].laminate.plies[0].where}.density`,
      "must be greater than 0, or nothing has mass",
    );
  return [...own, ...added];
}
