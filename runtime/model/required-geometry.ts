import type { ElementMetadata } from "../element.js";
import type { Point } from "../mesh/mesh-data.js";
import type { RequiredGeometry } from "../mesh/schema.js";
import type { AddedMass, Beam, Load, Model, Support } from "./schema.js";
import { casesOf, hasInertia, isLoaded } from "./scope.js";

/** An element that has one of these forms takes forces in its surface, and so has stresses in it. */
const STRETCHING_FORMS = ["edgeTraction", "edgeLoad"];

/** What the supports, the loads of every case and the element ask of an outline's mesh. */
export function requiredGeometry(model: Model, { forms }: ElementMetadata): RequiredGeometry {
  const { inPlane, beams = [] } = model;
  const supports = [...(model.supports ?? []), ...(inPlane?.supports ?? [])];
  const own = casesOf(model).flatMap(({ loads }) => loads.filter((load) => !("settlement" in load)));
  const masses = hasInertia(model) ? (model.masses ?? []) : [];
  const acting = [...(isLoaded(model) ? own : []), ...(inPlane?.loads ?? [])];
  const pointsOf = (specs: (Support | Load | AddedMass)[]): Point[] =>
    specs.flatMap((spec) => ("at" in spec && typeof spec.at !== "string" ? [spec.at] : []));
  const linesOf = (specs: (Support | Load | Beam)[]): Point[][] =>
    specs.map(lineOf).filter((line) => line !== undefined);
  // Any other load on a line acts on edges, as a wall does.
  const onEdges = [...own, ...(inPlane?.loads ?? [])].filter((load) => !("lineForce" in load));
  return {
    points: pointsOf(supports),
    lines: linesOf([...supports, ...beams, ...onEdges]),
    loadPoints: pointsOf([...acting, ...masses]),
    loadLines: linesOf(acting.filter((load) => "lineForce" in load)),
    forStresses: isLoaded(model) && STRETCHING_FORMS.some((form) => Object.hasOwn(forms, form)),
  };
}

function lineOf(spec: Support | Load | Beam): Point[] | undefined {
  return "on" in spec && typeof spec.on === "object" && "line" in spec.on ? spec.on.line : undefined;
}
