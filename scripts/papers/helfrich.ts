import { biconcaveDisc, sphere, spheroid } from "../../examples/helfrich/shapes.js";
import { type Equilibrium, bendingEnergy, equilibriumShape } from "../../examples/helfrich/solve.js";
import { ritzEnergy } from "./axisymmetric-vesicle.js";
import { type Cell, type Table, type TableSet, compare } from "./table.js";

const SPHERE = 8 * Math.PI;

/** The oblate branch is the lower up to here, and the prolate from 0.652: Seifert et al. (1991), as the paper quotes them. */
const CROSSING = 0.651;

async function givenShapes(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const degree of [1, 2] as const) {
    const level = 6 - degree;
    const meshes = [sphere(level - 1, degree), sphere(level, degree), biconcaveDisc(level, degree)];
    const [coarse, fine, disc] = await Promise.all(meshes.map(async (mesh) => (await bendingEnergy(mesh)).energy));
    rows.push([
      String(degree),
      String(20 * 4 ** level),
      compare(SPHERE.toFixed(4), fine, degree === 1 ? 0.005 : undefined),
      compare(`${2 * degree}.0`, Math.log2((coarse - SPHERE) / (fine - SPHERE))),
      compare("48.47", disc, degree === 1 ? 0.02 : undefined),
    ]);
  }
  return {
    title: "The sphere and the biconcave disc",
    note:
      "The bending energy on a subdivided icosahedron: 8 pi, or the paper's value / ours. Degree 1 must be within 0.005 " +
      "and 0.02. The rate is that of the sphere's error in the last subdivision, beside twice the degree.",
    columns: ["Degree", "Triangles", "Sphere", "Rate", "Disc"],
    rows,
  };
}

async function branches(): Promise<Table[]> {
  const cases = [
    ["prolate", 0.8, 0, 1],
    ["oblate", 0.7, 0, 1],
    ["prolate", CROSSING, 0, 2],
    ["oblate", CROSSING, 0, 2],
    ["oblate", 0.6, 0, 2],
    ["prolate", 0.8, 1.2, 2],
  ] as const;
  const rows: Cell[][] = [];
  const atCrossing: Equilibrium[] = [];
  for (const [branch, reducedVolume, spontaneousCurvature, degree] of cases) {
    const options = { area: 4 * Math.PI, reducedVolume, spontaneousCurvature };
    const shape = await equilibriumShape(spheroid(branch === "prolate" ? 1.5 : 0.6, 4 - degree, degree), options);
    const ritz = ritzEnergy(branch, reducedVolume, spontaneousCurvature).toFixed(4);
    rows.push([
      branch,
      String(reducedVolume),
      String(spontaneousCurvature),
      String(degree),
      compare(ritz, shape.energy / SPHERE, degree === 1 ? 0.01 : 0.0005),
      String(shape.steps),
    ]);
    if (reducedVolume === CROSSING) atCrossing.push(shape);
  }
  // The pressure is the energy's slope in the volume.
  const [prolate, oblate] = atCrossing;
  const shift = (oblate.energy - prolate.energy) / (prolate.pressure - oblate.pressure) / prolate.volume;
  return [
    {
      title: "The prolate and oblate branches",
      note:
        "The energy over 8 pi at the area 4 pi, which the paper only plots: that of a surface of revolution by Ritz's " +
        "method with ten terms / ours by descent from a spheroid. Degree 1 has 1280 triangles and must be within 0.01; " +
        "degree 2 has 320, and must be within 0.0005.",
      columns: ["Branch", "Reduced volume", "H0", "Degree", "Energy", "Steps"],
      rows,
    },
    {
      title: "Where the branches cross",
      note: "The end of the oblate range, which the paper quotes from Seifert et al. (1991) / ours, from the energies and pressures above.",
      columns: ["Reduced volume"],
      rows: [[compare(String(CROSSING), CROSSING * (1 + shift))]],
    },
  ];
}

export const tableSet: TableSet = {
  title: "Neunteufel, Schoeberl and Sturm (2023)",
  slow: true,
  tables: async () => [await givenShapes(), ...(await branches())],
};
