/** One side of a range. */
export type Bound = "min" | "max";
export const SIGNS = { min: -1, max: 1 } as const;
