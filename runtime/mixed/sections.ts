import type { Coefficient, Coefficients } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import type { Site } from "../model/site.js";
import type { Section, Sections } from "../plate/sections.js";

/** The compliance of a tapered triangle is not a polynomial, so the mixed forms have no closed form for it. */
export function requireUniformThickness({ model, element }: Site, sections: Sections): void {
  if (sections.all.every(({ h }) => h.constant !== undefined)) return;
  const last = model.sections?.findLastIndex(({ thickness = 0 }) => typeof thickness !== "number") ?? -1;
  throw new ModelError(
    "unsupported",
    last < 0 ? "thickness" : `sections[${last}].thickness`,
    `cannot vary with x and y for the element ${element.metadata.name}; give it in steps, as sections`,
  );
}

type Constants = Readonly<Record<string, readonly number[]>>;

/** Coefficients that are constant in each section: for one section, and for the whole mesh. */
export function bySection(
  sections: Sections,
  constantsOf: (section: Section) => Constants,
): { of(section: Section): Constants; coefficients: Coefficients } {
  const constants = new Map(sections.all.map((section) => [section, constantsOf(section)]));
  const of = (section: Section): Constants => constants.get(section)!;
  const first = of(sections.all[0]);
  const lookUp =
    (name: string): Coefficient =>
    (t, _, out) =>
      out.set(of(sections.of(t))[name]);
  const everywhere = Object.fromEntries(Object.keys(first).map((name) => [name, lookUp(name)]));
  return { of, coefficients: sections.all.length === 1 ? first : everywhere };
}
