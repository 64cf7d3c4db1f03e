import { spheroid } from "../../examples/helfrich/shapes.js";
import { equilibriumShape } from "../../examples/helfrich/solve.js";

// A flattened sphere of 80 curved triangles loses volume, and becomes a red blood cell.
export const cell = await equilibriumShape(spheroid(0.6, 1), { reducedVolume: 0.62 });
if (process.argv[1]?.endsWith("red-cell.ts")) console.log(cell.energy / (8 * Math.PI), cell.steps);
