import { readFileSync } from "node:fs";
import { readMesh } from "../../../../runtime/mesh/read/read-mesh.js";

export const fixture = (name: string): Buffer =>
  readFileSync(new URL(`../../../fixtures/meshes/${name}`, import.meta.url));

export const readText = (text: string, name: string = "f"): ReturnType<typeof readMesh> =>
  readMesh(Buffer.from(text), name);

/** Reads bulk data. Its first line is line 2 of the file. */
export const deck = (...lines: string[]): ReturnType<typeof readMesh> =>
  readText(["BEGIN BULK", ...lines, "ENDDATA"].join("\n"));

/** The area of slab.geo, whose opening of radius 0.5 is an octagon. */
export const SLAB_AREA = 8 - Math.SQRT2 / 2;
