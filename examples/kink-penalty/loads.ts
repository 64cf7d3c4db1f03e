import { type FunctionSpace, type Term, ModelError } from "bellwright";
import { type InTime, type Load, check, checkKeys, checkVector } from "./options.js";
import { type Surface, between, edgesOf, fromOneFace, nameFor, pointOf } from "./surface.js";

export interface Applied extends InTime {
  readonly terms: Term[];
}

/** The part of an edge by which a vertex's coordinates may be off. */
const AT_VERTEX = 1e-4;

function atVertex(space: FunctionSpace, value: readonly number[], at: readonly number[], where: string): Term {
  const mesh = space.mesh as Surface;
  const distance = (node: number): number => Math.hypot(...between(at, pointOf(mesh, node)));
  const corner = mesh.cells.reduce((best, node, k) => (distance(node) < distance(mesh.cells[best]) ? k : best), 0);
  const [face, k] = [Math.floor(corner / 3), corner % 3];
  if (distance(mesh.cells[corner]) > AT_VERTEX * distance(mesh.cells[3 * face + ((k + 1) % 3)])) {
    const nearest = pointOf(mesh, mesh.cells[corner]).join(", ");
    throw new ModelError("outside", where, `the mesh has no vertex at (${at.join(", ")}); the nearest is (${nearest})`);
  }
  return space.term("force", { value, vertex: [0, 0, 0].with(k, 1) }, { region: nameFor(mesh.regions, [face]) });
}

export function applied(space: FunctionSpace, load: Load, where: string): Applied {
  const kind = ["traction", "lineLoad", "force"].find((key) => key in Object(load));
  check(where, kind !== undefined, "needs a traction, a lineLoad or a force");
  const [{ history }, value] = [load, Reflect.get(load, kind) as unknown];
  if (typeof value !== "function" || kind === "force") checkVector(`${where}.${kind}`, value);
  if ("traction" in load) {
    checkKeys(where, load, [kind], ["region", "history"]);
    return { history, terms: [space.term(kind, { value: load.traction }, { region: load.region })] };
  }
  checkKeys(where, load, [kind, "force" in load ? "at" : "on"], ["history"]);
  if ("lineLoad" in load) {
    const edges = edgesOf(space.mesh, load.on, `${where}.on`);
    return { history, terms: fromOneFace(space, kind, { value: load.lineLoad }, edges) };
  }
  checkVector(`${where}.at`, load.at);
  return { history, terms: [atVertex(space, load.force, load.at, `${where}.at`)] };
}
