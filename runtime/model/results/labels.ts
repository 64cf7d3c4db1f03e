/** The results that a family of theories may have, by name and in order, each in words. */
export type Labels = Readonly<Record<string, string>>;

const SLOPES = { wx: "slope along x", wy: "slope along y" };
const MOMENTS = { Mxx: "bending moment Mxx", Myy: "bending moment Myy", Mxy: "twisting moment Mxy" };
const PRINCIPAL_MOMENTS = { M1: "greater principal moment", M2: "lesser principal moment" };
const SHEARS = { Qx: "shear force Qx", Qy: "shear force Qy" };
const FORCES = { Nxx: "membrane force Nxx", Nyy: "membrane force Nyy", Nxy: "membrane shear force Nxy" };

export const PLATE_LABELS: Labels = {
  w: "deflection",
  ...SLOPES,
  ...MOMENTS,
  ...PRINCIPAL_MOMENTS,
  ...SHEARS,
  sxx: "bending stress xx on the +z face",
  syy: "bending stress yy on the +z face",
  sxy: "twisting stress on the +z face",
  vonMises: "von Mises stress of bending",
  thetax: "rotation of the section along x",
  thetay: "rotation of the section along y",
  MxBottom: "design moment for bottom bars along x",
  MyBottom: "design moment for bottom bars along y",
  MxTop: "design moment for top bars along x",
  MyTop: "design moment for top bars along y",
};

export const PLANE_LABELS: Labels = {
  u: "size of the displacement",
  ux: "displacement along x",
  uy: "displacement along y",
  ...FORCES,
  sxx: "stress xx",
  syy: "stress yy",
  sxy: "shear stress",
  s1: "greater principal stress in the plane",
  s2: "lesser principal stress in the plane",
  vonMises: "von Mises stress",
  szz: "stress across the plane",
};

export const SHELL_LABELS: Labels = {
  w: "deflection along the normal",
  ux: "tangential displacement along x",
  uy: "tangential displacement along y",
  ...FORCES,
  ...MOMENTS,
  N1: "greater principal membrane force",
  N2: "lesser principal membrane force",
  ...PRINCIPAL_MOMENTS,
  vonMises: "von Mises stress on the worse face",
  ...SLOPES,
  ...SHEARS,
  uX: "displacement along X",
  uY: "displacement along Y",
  uZ: "displacement along Z",
};
