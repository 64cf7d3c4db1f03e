/** The elements and theories whose kernels the package ships. */
import { argyris } from "./elements/argyris.js";
import { bell } from "./elements/bell.js";
import { curshl } from "./elements/curshl.js";
import { hct12 } from "./elements/hct12.js";
import { hct9 } from "./elements/hct9.js";
import { hermite } from "./elements/hermite.js";
import { hhjElements } from "./elements/hhj.js";
import { lagrangeElements } from "./elements/lagrange.js";
import { largeElements } from "./elements/large.js";
import { mixedShells } from "./elements/mixed-shell.js";
import { morley } from "./elements/morley.js";
import { shallowShell } from "./elements/shallow-shell.js";
import { tdnnsPlane } from "./elements/tdnns-plane.js";
import { tdnnsElements } from "./elements/tdnns.js";
import { trim6 } from "./elements/trim6.js";
import { trplt1Shear } from "./elements/trplt1-shear.js";
import { trplt1 } from "./elements/trplt1.js";
import { trshl } from "./elements/trshl.js";
import { curvedResultants } from "./forms/curved-shell.js";
import { finiteStrainResultants } from "./forms/finite-strain.js";
import { kirchhoffResultants } from "./forms/kirchhoff-plate.js";
import { mixedPlaneResultants } from "./forms/mixed-plane.js";
import { mindlinResultants, mixedKirchhoffResultants } from "./forms/mixed-plate.js";
import { mixedShellResultants } from "./forms/mixed-shell-resultants.js";
import { planeResultants } from "./forms/plane-stress.js";
import { shallowResultants } from "./forms/shallow-shell.js";
import { shearPlateResultants } from "./forms/shear-plate.js";
import { vonKarmanResultants } from "./forms/von-karman.js";
import type { DeclaredElement, Form } from "./language/index.js";
import { laws } from "./laws/hyperelastic.js";

export const catalogue: readonly DeclaredElement[] = [
  [argyris, bell, hct12, hct9, morley, trplt1, trplt1Shear],
  [...lagrangeElements, hermite, trim6],
  [shallowShell, trshl, curshl],
  [...hhjElements, ...tdnnsElements, tdnnsPlane],
  mixedShells,
].flat();

/** Generated as elements are, but no model names them as its element: large deformations, and material laws. */
export const companions: readonly DeclaredElement[] = [...largeElements, ...laws];

/** The results of each theory at a point. They are generated apart from the elements, so users' elements get them too. */
export const resultants: Readonly<Record<string, Form>> = {
  "kirchhoff-plate": kirchhoffResultants,
  "shear-plate": shearPlateResultants,
  "mixed-kirchhoff-plate": mixedKirchhoffResultants,
  "mindlin-plate": mindlinResultants,
  "plane-stress": planeResultants,
  "mixed-plane": mixedPlaneResultants,
  "shallow-shell": shallowResultants,
  "curved-shell": curvedResultants,
  "mixed-shell": mixedShellResultants,
  "von-karman": vonKarmanResultants,
  "finite-strain": finiteStrainResultants,
};
