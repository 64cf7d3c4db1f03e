/** The order of an element's dofs, and what each one means. */
import type { EdgeDof, ElementMetadata, Quantity } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import type { Basis } from "../language/field.js";
import type { Entity } from "../language/triangle.js";
import { entities } from "../language/triangle.js";

/** One dof of an element: number `index` of the basis of one copy of a field. */
export interface LocalDof {
  readonly field: string;
  readonly copy: number;
  readonly index: number;
  /** Its entity's place among the vertices, edges and cell; one more for a condensed dof. */
  readonly group: number;
  readonly quantity: Quantity;
  readonly at?: number;
  readonly moment?: number;
  readonly oddInNormal: boolean;
}

const [FIRST_EDGE, CELL, CONDENSED] = [3, 6, 7];

export const isCondensed = (dof: LocalDof): boolean => dof.group === CONDENSED;

export function quantity(field: string, component: string, derivative: string): Quantity {
  return {
    name: `${field}${component === "?" ? "" : component}${derivative && `_${derivative}`}`,
    field,
    component,
    derivative,
  };
}

const count = (letter: string, { component, derivative }: Quantity): number =>
  [...component, ...derivative].filter((other) => other === letter).length;

interface BasisDof {
  readonly entity: Entity;
  readonly component?: string;
  readonly derivative?: string;
  readonly at?: number | readonly number[];
  readonly moment?: number;
}

const dofsOf = (basis: Basis): readonly BasisDof[] =>
  basis.kind === "template" ? basis.functions : basis.functionals.filter(({ constraint }) => !constraint);

/** By entity, then by field, then by component. */
export function localDofs(element: DeclaredElement): LocalDof[] {
  const dofs = Object.entries(element.fields).flatMap(([field, { basis, copies, broken }]) =>
    range(copies).flatMap((copy) =>
      dofsOf(basis).map(({ entity, component = "", derivative = "", at, moment }, index): LocalDof => {
        const own = broken
          ? CELL
          : entities.findIndex(({ kind, index }) => kind === entity.kind && index === entity.index);
        const meaning = quantity(field, copies > 1 ? "xy"[copy] : component, derivative);
        return {
          field,
          copy,
          index,
          group: own === CELL && element.condense.includes(field) ? CONDENSED : own,
          quantity: meaning,
          at: typeof at === "number" ? at : undefined,
          moment,
          oddInNormal: (count("n", meaning) % 2 === 1) !== (basis.kind === "template" && basis.edgeOnly === "odd"),
        };
      }),
    ),
  );
  const bare = element.condense.find((field) => !dofs.some((dof) => dof.field === field && isCondensed(dof)));
  if (bare)
    throw new DeclarationError(`condense names "${bare}", which has no cell dofs; discontinuous() gives it some`);
  if (dofs.every(isCondensed)) throw new DeclarationError("all of its dofs are condensed");
  return dofs.sort((a, b) => a.group - b.group);
}

function edgeDof(dof: LocalDof, all: readonly LocalDof[]): EdgeDof {
  const index = all.findIndex(
    (other) =>
      other.quantity.name === dof.quantity.name &&
      other.field === dof.field &&
      other.moment === dof.moment &&
      (dof.at === undefined || Math.abs(other.at! + dof.at - 1) < 1e-14),
  );
  if (index < 0) {
    const reason = "neighbours may see an edge from opposite ends, so its dofs must be symmetric about its middle";
    throw new DeclarationError(
      `the edge dof ${dof.quantity.name} at ${dof.at} has no partner at ${1 - dof.at!}: ${reason}`,
    );
  }
  const reversed = { index, sign: (-1) ** (count("t", dof.quantity) + (dof.moment ?? 0)) };
  return { ...dof.quantity, ...(dof.at === undefined ? {} : { at: dof.at }), oddInNormal: dof.oddInNormal, reversed };
}

export function dofMetadata(dofs: readonly LocalDof[]): ElementMetadata["dofs"] {
  const of = (group: number): LocalDof[] => dofs.filter((dof) => dof.group === group);
  const [vertex, cell, condensed] = [0, CELL, CONDENSED].map((group) => of(group).map((dof) => dof.quantity));
  return { vertex, edge: of(FIRST_EDGE).map((dof) => edgeDof(dof, of(FIRST_EDGE))), cell, condensed };
}
