/** What a model's schema knows of the analyses in steps, without loading them. */

export const METHODS = ["generalised-alpha", "newmark", "energy-conserving", "explicit"] as const;

/** The most steps that an analysis lists. */
export const MOST_STEPS = 100_000;

/** The most steps in time, with those between the listed ones. */
export const MOST_SUBSTEPS = 20_000_000;
