/** Ties the symbols of the derivation to a kernel's arguments. */
import { memoise, tabled } from "../algebra/lists.js";
import type { Geometry } from "../language/cell-geometry.js";
import type { Expression } from "../program/expression.js";
import { labelled, load, substitution } from "../program/expression.js";
import { c, xy } from "../program/program.js";
import type { Inputs } from "./inputs.js";

export type Substitution = (e: Expression) => Expression;

export interface Binding {
  readonly geometry: Geometry;
  readonly inputs?: Inputs;
  /** 1 for the second cell of an inner facet, whose arguments follow the first's. */
  readonly side?: number;
  /** The cell's coordinates, where the kernel has a point. */
  readonly point?: readonly Expression[];
  /** In a loop over quadrature points q: the number of the first among the form's. */
  readonly firstPoint?: number;
}

const constantsOf = memoise((geometry: Geometry) =>
  tabled((side: number) => geometry.constants((k) => load(xy, side * geometry.size + k))),
);

/** All but what is interpolated over the cell, which `interpolation` binds. */
export const bind = ({ geometry, inputs, side = 0, point, firstPoint }: Binding): Substitution =>
  substitution((name) => {
    const input = inputs?.place(name);
    if (input) {
      const offset = side * inputs!.count + input.offset;
      const moves = input.sampled && firstPoint !== undefined;
      const { buffer = c, label } = input;
      return labelled(label, moves ? load(buffer, offset + firstPoint, { q: 1 }) : load(buffer, offset));
    }
    return constantsOf(geometry)(side).get(name) ?? (point && labelled(name, point[Number(name.slice(1))]));
  });
