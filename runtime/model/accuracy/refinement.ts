/** An analysis on a mesh that is graded towards its singular points, or refined to a tolerance. */
import { ModelError } from "../../errors.js";
import { Bisection } from "../../mesh/bisection.js";
import type { Point } from "../../mesh/mesh-data.js";
import type { Progress } from "../../progress.js";
import { type Analysed, afresh, analyse, structureOn } from "../analyse.js";
import { placeModel } from "../placement.js";
import type { Site } from "../site.js";
import type { Structure, Theory } from "../structure/structure.js";
import { AXES } from "../supports/traces.js";
import { fociOf, gradedTowards, gradingLimit } from "./grading.js";
import { refinedSite } from "./inheritance.js";
import { curvesOf, lineworkOf } from "./linework.js";
import { type Singularity, findSingularities } from "./singular-points.js";
import { refineToTolerance } from "./tolerance.js";

/** A model's own mesh, and the finer ones that come of it. */
interface Refinement {
  /** On its own mesh. */
  readonly bare: Structure;
  readonly singularities: readonly Singularity[];
  /** Absent if there is nothing to refine. It is graded already. */
  readonly bisection?: Bisection;
  /** On the bisection's mesh as it is now, if that is finer. */
  current(): Site | undefined;
}

export async function analyseRefined(site: Site, theory: Theory, progress?: Progress): Promise<Analysed> {
  const { tolerance, inPlane } = site.model;
  const { bare, singularities, bisection, current } = refinementOf(site, theory, progress);
  async function analyseNow(): Promise<Analysed> {
    const own = current() ?? (inPlane && afresh(site));
    return analyse(own ? await structureOn(own, theory, progress) : bare, singularities, progress);
  }
  const first = await analyseNow();
  return tolerance === undefined ? first : refineToTolerance(first, bisection!, analyseNow, tolerance);
}

export function refinementOf(site: Site, theory: Theory, progress?: Progress): Refinement {
  const { model, mesh } = site;
  const { tolerance } = model;
  const byNode = [model, ...(model.sections ?? [])].some((layer) =>
    [layer.thickness, layer.membraneThickness, layer.shearThickness].some(Array.isArray),
  );
  if (byNode && tolerance !== undefined) {
    const reason =
      "cannot refine a mesh whose thickness is given at the three nodes of every triangle; give it in x and y";
    throw new ModelError("unsupported", "tolerance", reason);
  }
  const bare = theory(placeModel(afresh(site)));
  const lines = lineworkOf(bare);
  const singularities = findSingularities(bare, lines);
  const grades = "outline" in model.mesh && model.mesh.graded !== false && !byNode;
  const foci = grades ? fociOf(bare, lines, singularities, (model.mesh as { size: number }).size) : [];
  if (foci.length === 0 && tolerance === undefined) return { bare, singularities, current: () => undefined };

  const curves = curvesOf(bare, lines, tolerance !== undefined);
  const bisection = new Bisection(mesh, curves, bare.chartAt && stretchOf(bare));
  const guessed = [...curves.keys()].filter((edge) => lines.ends.get(edge)![0].guessed).length;
  function current(): Site | undefined {
    if (bisection.count === mesh.triangles.length / 3) return undefined;
    progress?.("mesh", 0);
    const refined = refinedSite(afresh(site), bisection.snapshot());
    progress?.("mesh", 1);
    if (guessed > 0) {
      refined.notes.add(
        `${guessed} sides of polygons are taken as chords of a smooth curve, and new nodes are put on that; if they ` +
          "meet in true corners, set corners.curveAngle to 0",
      );
    }
    return refined;
  }

  if (!bisection.refine(gradedTowards(foci), gradingLimit(mesh)))
    site.notes.add(
      `with ${singularities.length} singular points, the mesh is graded only part of the way towards them`,
    );
  return { bare, singularities, bisection, current };
}

/** A linear map that gives sides about their lengths on a curved surface, by its metric in the middle triangle. */
function stretchOf({ mesh, isotropic }: Structure): (side: Point) => number[] {
  const [alongX, alongY] = [AXES.t, AXES.n].map((axis) => isotropic!(Math.floor(mesh.triangles.length / 6), axis));
  return ([x, y]) => [x * alongX[0] + y * alongY[0], x * alongX[1] + y * alongY[1]];
}
