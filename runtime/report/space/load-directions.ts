/** Which way a load points, from its value as the model gives it. */
import { ModelError } from "../../errors.js";
import { CellMap } from "../../mesh/cell-map.js";
import { geometryOf } from "../../mesh/geometry.js";
import type { SurfaceMesh } from "../../mesh/surface/surface-mesh.js";
import { compileIn } from "../../model/expression/expression.js";
import { parseExpression } from "../../model/expression/parse.js";
import { type Numbers, mix } from "../../model/tensors.js";
import type { Effigy } from "./effigy.js";

/** The loads whose one value is along the normal, and those whose values are the components of a force. */
const NORMAL_LOADS = ["pressure", "force", "lineForce", "selfWeight"];
const VECTOR_LOADS = ["force", "lineForce", "traction", "bodyForce", "selfWeight"];
/** Those in space, and then those of the mesh, which may be plane. */
const VARIABLES = ["X", "Y", "Z", "x", "y", "z"];

/** The load at each vertex. Nothing if it is no force, or if it was given as a function, whose text does not tell. */
export function forcesOf(type: string, text: string, effigy: Effigy): ((vertex: number) => Numbers) | undefined {
  const { body, points, tessellation } = effigy;
  const parts = formulasOf(text);
  if (!parts || !(parts.length > 1 ? VECTOR_LOADS : points[0].normal ? NORMAL_LOADS : []).includes(type))
    return undefined;
  const [map, { planPoint }] = [new CellMap(geometryOf(body.mesh)), body.mesh as Partial<SurfaceMesh>];
  return (vertex) => {
    const [{ at, normal, directions }, { cell, L }] = [points[vertex], tessellation.vertices[vertex]];
    const [x, y] = planPoint?.(cell, L) ?? map.moveTo(cell).at(L).x;
    const values = parts.map((part) => part(Float64Array.of(...at, x, y, at[2])));
    if (values.length === 1) return mix(values[0], normal!);
    return values.length === 2 ? mix(values[0], directions[0], values[1], directions[1]) : values;
  };
}

/** The formulas of a list, with or without its brackets. */
function formulasOf(text: string): ReturnType<typeof compileIn>[] | undefined {
  const parts = [""];
  let depth = 0;
  for (const character of text.replace(/^\[(.*)\]$/s, "$1")) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  try {
    return parts.map((part) => compileIn(parseExpression(part, "load", VARIABLES), VARIABLES));
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}
