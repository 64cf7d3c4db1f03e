/** The order of an element's dofs, and what each one means. */
import type { Cell } from "../../runtime/cells.js";
import type { DofPlace, EdgeDof, ElementMetadata, Quantity } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { AXES } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import type { Basis } from "../language/field.js";
import type { Entity } from "../language/reference-cell.js";
import { entitiesOf, pointOn, shapeOf, vertexWeights } from "../language/reference-cell.js";

/** One dof of an element: number `index` of the basis of one copy of a field. */
export interface LocalDof {
  readonly field: string;
  readonly copy: number;
  readonly index: number;
  /** Its entity's place among the vertices, edges, faces and cell; one more for a condensed dof. */
  readonly group: number;
  readonly quantity: Quantity;
  /** Where it is in the entity that it was declared on. */
  readonly at?: number | readonly number[];
  readonly moment?: number;
  readonly oddInNormal: boolean;
  readonly place: Omit<DofPlace, "quantity">;
}

export const isCondensed = (dof: LocalDof): boolean => dof.place.entity === "condensed";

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
  const dofs = Object.entries(element.fields).flatMap(([field, { basis, copies, broken, family }]) =>
    range(copies).flatMap((copy) =>
      dofsOf(basis).map(({ entity, component = "", derivative = "", at, moment }, index): LocalDof => {
        const entities = entitiesOf(basis.cell);
        const own = entities.findLastIndex(
          ({ kind, index }) => broken || (kind === entity.kind && index === entity.index),
        );
        const condensed = entities[own].kind === "cell" && element.condense.includes(field);
        const meaning = quantity(field, copies > 1 ? AXES[copy] : component, derivative);
        const hasPoint = at !== undefined || entity.kind === "vertex";
        return {
          field,
          copy,
          index,
          group: own + +condensed,
          quantity: meaning,
          at,
          moment,
          place: {
            entity: condensed ? "condensed" : entities[own].kind,
            index: entities[own].index,
            ...(hasPoint && { at: pointOn(basis.cell, entity, at).map((part) => part.toNumber()) }),
            ...((family === "bezier" || family === "rational") && { control: true }),
          },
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
  const at = dof.at as number | undefined;
  const index = all.findIndex(
    (other) =>
      other.quantity.name === dof.quantity.name &&
      other.field === dof.field &&
      other.moment === dof.moment &&
      (at === undefined || Math.abs(Number(other.at) + at - 1) < 1e-14),
  );
  if (index < 0) {
    const reason = "neighbours may see an edge from opposite ends, so its dofs must be symmetric about its middle";
    throw new DeclarationError(
      `the edge dof ${dof.quantity.name} at ${dof.at} has no partner at ${1 - at!}: ${reason}`,
    );
  }
  const reversed = { index, sign: (-1) ** (count("t", dof.quantity) + (dof.moment ?? 0)) };
  return { ...dof.quantity, ...(at === undefined ? {} : { at }), oddInNormal: dof.oddInNormal, reversed };
}

/** A neighbour may start a face from any corner, and go round it either way. */
function checkFace(cell: Cell, index: number, dofs: readonly LocalDof[]): void {
  const weightsOf = ({ at }: LocalDof): number[] =>
    vertexWeights(shapeOf(cell, { kind: "face", index }), at as number[]);
  for (const dof of dofs) {
    const [first, ...rest] = weightsOf(dof);
    const isAt =
      (image: number[]) =>
      (other: LocalDof): boolean =>
        other.field === dof.field && weightsOf(other).every((weight, k) => Math.abs(weight - image[k]) < 1e-14);
    if (
      [
        [...rest, first],
        [first, ...rest.toReversed()],
      ].every((image) => dofs.some(isAt(image)))
    )
      continue;
    const reason = "neighbours may see a face in any order of its corners, so its dofs must be as symmetric as it is";
    throw new DeclarationError(`the face dof ${dof.quantity.name} at (${String(dof.at)}) lacks a partner: ${reason}`);
  }
}

export function dofMetadata(cell: Cell, dofs: readonly LocalDof[]): Pick<ElementMetadata, "dofs" | "places"> {
  const on = (entity: DofPlace["entity"], index = 0): LocalDof[] =>
    dofs.filter(({ place }) => place.entity === entity && place.index === index);
  const faces = cell.faces.map((_, index) => on("face", index));
  faces.forEach((face, index) => checkFace(cell, index, face));
  const fullest = faces.reduce((most, face) => (face.length > most.length ? face : most), []);
  const named = (list: readonly LocalDof[]): Quantity[] => list.map((dof) => dof.quantity);
  // A prism's faces differ, and a field may have dofs on the smaller ones alone.
  const face = named([...fullest, ...faces.flat().filter((dof) => !fullest.some(({ field }) => field === dof.field))]);
  const numberOf = (dof: LocalDof): number => {
    const alike = on(dof.place.entity, dof.place.index);
    if (dof.place.entity !== "face") return alike.indexOf(dof);
    const isSame = ({ name }: Quantity): boolean => name === dof.quantity.name;
    return (
      face.findIndex(isSame) +
      (alike.length < fullest.length ? 0 : alike.filter((d) => isSame(d.quantity)).indexOf(dof))
    );
  };
  return {
    dofs: {
      vertex: named(on("vertex")),
      edge: on("edge").map((dof) => edgeDof(dof, on("edge"))),
      ...(faces.length > 0 && { face }),
      cell: named(on("cell")),
      condensed: named(on("condensed")),
    },
    places: dofs.map((dof) => ({ ...dof.place, quantity: numberOf(dof) })),
  };
}
