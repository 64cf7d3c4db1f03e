import type { Card } from "./nastran-card.js";
import type { Layer, Section } from "./nastran-sections.js";

// PARAM WTMASS multiplies the whole mass matrix, so that a deck can give weights in place of masses.

/** The factor that the PARAM WTMASS entries agree on, or 1 if there are none. */
export function readMassFactor(cards: readonly Card[]): number {
  const factors = cards.map((card) => {
    if (card.fields[0].toUpperCase() !== "WTMASS" || card.hasAny(2))
      card.fail("WTMASS and its value must each be within one field; write PARAM,WTMASS,value");
    const factor = card.real(1, "WTMASS");
    return factor > 0 ? factor : card.fail("WTMASS must be positive");
  });
  const other = factors.findIndex((factor) => factor !== factors[0]);
  if (other > 0) cards[other].fail(`WTMASS is ${factors[other]} here, but ${factors[0]} on line ${cards[0].line}`);
  return factors[0] ?? 1;
}

/** A section with its densities and non-structural mass multiplied by `factor`. */
export function withMass(section: Section, factor: number): Section {
  const { membrane, bending, nonStructuralMass } = section;
  const scaled = ({ material, thickness }: Layer): Layer => ({
    material: { ...material, density: factor * material.density },
    thickness,
  });
  return {
    ...section,
    ...(membrane && { membrane: scaled(membrane) }),
    ...(bending && { bending: scaled(bending) }),
    nonStructuralMass: factor * nonStructuralMass,
  };
}
