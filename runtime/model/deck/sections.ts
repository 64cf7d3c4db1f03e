import { ModelError } from "../../errors.js";
import { type MeshData, addTo } from "../../mesh/mesh-data.js";
import type { Material, Model } from "../schema.js";
import type { Section, SectionMaterial } from "../../mesh/read/nastran-sections.js";

type ModelSection = NonNullable<Model["sections"]>[number];

/** A model that has taken its mesh and sections from a deck. */
export interface ModelWithDeck {
  readonly model: Model;
  /** The property entry behind each of the first sections. The model's own follow them, and so prevail. */
  readonly origins: readonly string[];
  readonly notes: readonly string[];
}

/** Puts the properties of Narayanaswami's elements into a model, with their element unless it names another. */
export function withDeck(model: Model, mesh: MeshData, deck: readonly Section[]): ModelWithDeck {
  const kinds = [...new Set(deck.map(({ element }) => element))];
  if (kinds.length > 1) {
    const reason = `it mixes ${kinds.map((kind) => `C${kind.toUpperCase()}`).join(" and ")}, and a model has one element`;
    throw new ModelError("unsupported", "mesh.file", reason);
  }
  const materials = deck.flatMap(({ membrane, bending }) => [membrane?.material ?? [], bending?.material ?? []].flat());
  // What the whole deck leaves blank is missing, not zero.
  const has = {
    density: materials.some(({ density }) => density !== 0) || deck.some((each) => each.nonStructuralMass !== 0),
    alpha: materials.some(({ alpha }) => [alpha].flat().some(Boolean)),
  };
  const [sections, origins, notes]: [ModelSection[], string[], string[]] = [[], [], []];
  const regions = { ...mesh.regions };
  for (const section of deck) {
    const origin = `P${section.element.toUpperCase()} ${section.region}`;
    const { membrane, bending, nonStructuralMass } = section;
    const shear = membrane ? undefined : section.shear;
    if (section.shear && !shear) notes.push(`${origin}: TS and MID3 are not used, as TRSHL is rigid in shear.`);
    if (shear && shear.G[0][1] !== 0) {
      throw new ModelError("unsupported", "mesh.file", `the shear material of ${origin} must have G12 = 0`);
    }
    const heavy = (membrane ?? bending)!;
    const [first, second, third] = heavy.thickness;
    if (nonStructuralMass !== 0 && (first !== second || first !== third)) {
      notes.push(`${origin}: NSM is spread over each triangle in proportion to the thickness.`);
    }
    const density = heavy.material.density + (3 * nonStructuralMass) / (first + second + third);
    const main = (bending ?? membrane)!;
    const moduli = shear && [shear.G[0][0], shear.G[1][1]];
    const isotropic =
      [main, heavy].every(({ material }) => material.kind === "isotropic") && moduli?.[0] === moduli?.[1];

    const byAngle = new Map<number, number[]>();
    section.triangles.forEach((t, i) => addTo(byAngle, isotropic ? 0 : Number(section.angles[i].toFixed(4)) % 180, t));
    for (const [angle, triangles] of byAngle) {
      const region = byAngle.size === 1 ? section.region : `${section.region} at ${angle} degrees`;
      regions[region] = triangles;
      const [material, stretching] = [main, heavy].map((layer) =>
        materialOf({ ...layer.material, density }, angle, has, moduli),
      );
      sections.push({
        region,
        material,
        thickness: main.thickness,
        membraneMaterial: JSON.stringify(material) === JSON.stringify(stretching) ? undefined : stretching,
        membraneThickness: heavy.thickness.every((t, k) => Math.abs(t / main.thickness[k] - 1) < 1e-9)
          ? undefined
          : heavy.thickness,
        shearThickness: shear?.thickness,
      });
      origins.push(origin);
    }
  }
  const overridden = (["material", "thickness", "layers"] as const).filter((key) => model[key] !== undefined);
  if (overridden.length > 0) {
    notes.push(
      `Its properties take the place of the model's ${overridden.join(" and ")}; the model's sections prevail.`,
    );
  }
  const element = model.element ?? kinds[0];
  return {
    model: { ...model, element, mesh: { ...mesh, regions }, sections: [...sections, ...(model.sections ?? [])] },
    origins,
    notes,
  };
}

/** `moduli` are those of transverse shear, along the material's axes. */
function materialOf(
  given: SectionMaterial,
  angle: number,
  has: Record<"density" | "alpha", boolean>,
  moduli?: readonly number[],
): Material {
  const density = has.density ? given.density : undefined;
  if (given.kind === "anisotropic") {
    const [alpha1, alpha2, alpha12] = has.alpha ? given.alpha : [];
    return { Q: given.G, angle, density, alpha1, alpha2, alpha12, G13: moduli?.[0], G23: moduli?.[1] };
  }
  const { E, nu, alpha } = given;
  const [g, G] = [E / (1 - nu * nu), E / (2 + 2 * nu)];
  if (nu <= 0.5 && (moduli ?? []).every((modulus) => Math.abs(modulus / G - 1) < 1e-9)) {
    return { E, nu, density, alpha: has.alpha ? alpha : undefined };
  }
  const Q: Extract<SectionMaterial, { kind: "anisotropic" }>["G"] = [
    [g, nu * g, 0],
    [nu * g, g, 0],
    [0, 0, G],
  ];
  return materialOf(
    { kind: "anisotropic", G: Q, density: given.density, alpha: [alpha, alpha, 0] },
    angle,
    has,
    moduli,
  );
}
