import type { Structure } from "../structure/structure.js";
export function weightsOf(_: Structure): readonly number[] {
  return [0.05, 0.001, 0.0001, 0.05, 0.01];
}
