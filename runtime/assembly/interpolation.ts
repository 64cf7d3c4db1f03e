/** The dofs of fields that are given as constants or as functions of position. */
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { cellCount } from "../mesh/mesh.js";
import type { Discretisation } from "./discretisation.js";
import { localDofs } from "./dof-map.js";
import { placesOf, quantityAt } from "./places.js";
import { type OfPosition, positionFunction, requireKeys } from "./position-functions.js";

/** Values by field. A field that is left out is zero. */
export type FieldValues = Readonly<Record<string, OfPosition>>;

/** @throws ModelError in the name of `where`, for a field whose dofs the values at points do not give. */
export function interpolate(space: Discretisation, given: FieldValues, where: string): Float64Array {
  const { mesh, dofs, element } = space;
  const places = placesOf(element.metadata).map((place, local) => ({
    ...quantityAt(element.metadata, place),
    at: place.at,
    control: place.control,
    local,
  }));
  requireKeys(given, [...new Set(places.map(({ field }) => field))], where, "field");
  const [values, map, dofsOf] = [new Float64Array(dofs.size), new CellMap(space.geometry), localDofs(dofs)];
  for (const [name, value] of Object.entries(given)) {
    if (value === 0) continue;
    const own = places.filter(({ field }) => field === name);
    const varies = typeof value === "function";
    const isGiven = ({ at, control, component, derivative }: (typeof own)[number]): boolean =>
      /^[xyz]?$/.test(component) && (derivative ? !varies : at !== undefined && !(control && varies));
    if (!own.every(isGiven)) {
      const reason = `the dofs of ${name} are not all values at points; fit it by solving with a mass form and a load`;
      throw new ModelError("unsupported", `${where}.${name}`, reason);
    }
    const components = [...new Set(own.map(({ component }) => component))];
    const valueAt = positionFunction(value, components.length, `${where}.${name}`);
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      const { index } = dofsOf(cell);
      map.moveTo(cell);
      for (const { at, component, derivative, local } of own)
        if (!derivative) values[index[local]] = valueAt(map.at(at!).point())[components.indexOf(component)];
    }
  }
  return values;
}
