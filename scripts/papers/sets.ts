import type { TableSet } from "./table.js";

/** Every set of tables, by its name on the command line, in the order of docs/papers.md. */
export const TABLE_SETS = new Map<string, () => Promise<{ tableSet: TableSet }>>([
  ["bell", () => import("./bell.js")],
  ["sanches", () => import("./sanches.js")],
  ["tabarrok", () => import("./tabarrok.js")],
  ["boundaries", () => import("./boundaries.js")],
  ["narayanaswami-plates", () => import("./narayanaswami-plates.js")],
  ["mixed", () => import("./mixed.js")],
  ["narayanaswami-shells", () => import("./narayanaswami-shells.js")],
  ["cowper", () => import("./cowper.js")],
  ["cantilever", () => import("./cantilever.js")],
  ["large-deflection", () => import("./large-deflection.js")],
  ["three-field", () => import("./three-field.js")],
  ["helfrich", () => import("./helfrich.js")],
  ["kink-penalty", () => import("./kink-penalty.js")],
  ["kink-penalty-dome", () => import("./kink-penalty-dome.js")],
  ["space-shells", () => import("./space/linear.js")],
  ["space-rotations", () => import("./space/rotations.js")],
  ["sze", () => import("./space/sze.js")],
]);
