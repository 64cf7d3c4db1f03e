import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { isInterior, nodePoint } from "../../mesh/mesh.js";
import type { VertexDecision } from "../results/result.js";
import { type Site, extentOf, nodeAt, selectPoints } from "../site.js";
import type { EdgeKind, Structure } from "../structure/structure.js";
import { angleBetween } from "./curves.js";
import { type End, type Ends, byNode, shapeEdges, tangentOf } from "./edge-ends.js";
import { type Vector, hasStrains } from "./traces.js";

const DEGREE = Math.PI / 180;

/** Straight edges that meet within this angle are in line, or square to a line of symmetry. */
const ALIGNED = 0.25 * DEGREE;

/** A hinged corner is singular from just past a right angle. */
const OBTUSE = 91 * DEGREE;

/** Short of this angle, relaxing a corner that only its material makes obtuse loses more than it gains. */
const OBTUSE_BY_MATERIAL = 110 * DEGREE;

type Treatment = VertexDecision["treat"];

/** The true geometry of the supported edges, and of those across which a derivative may jump. */
export interface Vertices {
  readonly ends: Ends;
  /** The nodes where hinged edges hold only their values. */
  readonly relaxed: ReadonlySet<number>;
  readonly decisions: readonly VertexDecision[];
}

/** Decides which vertices stand for a curve and which corners are relaxed, and says so in the site's notes and warnings. */
export function surveyVertices(site: Structure, kinds: ReadonlyMap<number, EdgeKind>): Vertices {
  const { mesh, model, cuts, isotropic } = site;
  const overrides = readOverrides(site);
  const mirrors = [...kinds.keys()].filter((edge) => kinds.get(edge) === "mirror");
  const families = [
    [...mesh.namedEdges.get("boundary")!].filter((edge) => kinds.get(edge) !== "mirror"),
    [...kinds.keys()].filter((edge) => isInterior(mesh, edge) && kinds.get(edge) !== "mirror"),
    cuts.filter((edge) => !kinds.has(edge)),
    mirrors,
  ];
  const smooth = new Map([...overrides].map(([node, { treat }]) => [node, treat === "smooth"]));
  const ends = shapeEdges(mesh, { families, mirrors, smooth, curveAngle: model.corners?.curveAngle });

  const atNode = byNode([...new Set([...kinds.keys(), ...cuts])].flatMap((edge) => ends.get(edge)!));
  for (const [node, { where }] of overrides) {
    if (!atNode.has(node)) throw new ModelError("invalid-model", where, "is not a vertex of a supported edge");
  }

  const extent = extentOf(mesh);
  const relaxed = new Set<number>();
  const decisions: VertexDecision[] = [];
  const guesses: VertexDecision[] = [];
  for (const [node, meeting] of atNode) {
    const override = overrides.get(node)?.treat;
    const held = meeting.filter(({ edge }) => kinds.has(edge));
    const mirror = held.find(({ edge }) => kinds.get(edge) === "mirror");
    const [first, second] = held.filter(({ edge }) => kinds.get(edge) !== "mirror");
    let flush = false;
    if (override === undefined || override === "smooth") {
      // The boundary comes first, so that a wall at a slight angle to it does not take its place.
      const ordered = meeting.toSorted((a, b) => Number(isInterior(mesh, a.edge)) - Number(isInterior(mesh, b.edge)));
      ordered.forEach((a, i) =>
        ordered
          .slice(i + 1)
          .forEach((b) =>
            smoothen(a, b, override !== undefined && held.length === 2 && held.includes(a) && held.includes(b)),
          ),
      );
      if (mirror && first && !first.twin) flush = squareUp(first, mirror, override !== undefined);
    }
    if (!first) continue;

    const partner = second ?? mirror;
    const opening = (direction: (end: End) => Vector): number => {
      if (!partner) return Math.PI;
      const angle = angleBetween(direction(first), direction(partner));
      if (isInterior(mesh, first.edge) || isInterior(mesh, partner.edge)) return Math.abs(angle);
      return ((first.materialOnLeft ? angle : -angle) + 2 * Math.PI) % (2 * Math.PI);
    };
    const decide = (treat: Treatment, radius?: number): VertexDecision => {
      const angle = opening(({ chord }) => chord) / DEGREE;
      decisions.push({ at: nodePoint(mesh, node), treat, angle, ...(radius === undefined ? {} : { radius }) });
      return decisions.at(-1)!;
    };

    if (flush || first.twin || !partner) {
      if (override === "relaxed") relaxed.add(node);
      if (!isCurved(first, extent) || override === "relaxed") continue;
      const decision = decide("smooth", 1 / Math.abs(first.curvature));
      if (first.guessed) guesses.push(second || !mirror ? decision : { ...decision, angle: 2 * decision.angle });
      continue;
    }
    // Its mirror image doubles a corner on a line of symmetry.
    const angle = opening(tangentOf) * (second ? 1 : 2);
    const hinged = held.length === 2 && held.every(({ edge }) => kinds.get(edge) !== "fixed");
    // In an anisotropic plate, a right angle may act as an obtuse one.
    const felt =
      isotropic && second ? opening((end) => isotropic(mesh.edgeTriangles[2 * end.edge], tangentOf(end))) : 0;
    const singular = hinged ? angle > OBTUSE || felt > OBTUSE_BY_MATERIAL : held.length === 2 && angle > Math.PI;
    const treat = override ?? (singular && hinged ? (model.corners?.obtuse ?? "relaxed") : "held");
    if (treat === "relaxed") relaxed.add(node);
    if (singular || treat === "relaxed") decide(treat === "relaxed" ? treat : "held");
    if (hinged && singular && angle <= OBTUSE)
      site.notes.add("the material's axes make some corners act as obtuse ones");
  }
  if (mirrors.some((edge) => isCurved(ends.get(edge)![0], extent))) warnOfCurvedMirror(site);
  report(site, decisions, guesses);
  return { ends, relaxed, decisions };
}

/** Whether a line is curved by more than the rounding of its coordinates would explain. */
export function isCurved({ curvature, length }: End, extent: number): boolean {
  return Math.abs(curvature) * extent > 0.02 && Math.abs(curvature) * length > 2e-4;
}

/** A membrane with strains at its vertices has a rim, which answers for its forces. */
function warnOfCurvedMirror(site: Site): void {
  const { degrees } = site.element.metadata;
  const follows = hasStrains(site);
  const doubtful = [...("w" in degrees ? ["moments"] : []), ...("u" in degrees && !follows ? ["membrane forces"] : [])];
  if (doubtful.length === 0) return;
  site.warnings.add(
    `a symmetry edge is curved, and the ${doubtful.join(" and ")} along it may be a tenth off; refine the mesh there`,
  );
}

export function readOverrides(site: Site): Map<number, { treat: Treatment; where: string }> {
  const overrides = new Map<number, { treat: Treatment; where: string }>();
  site.model.corners?.overrides?.forEach(({ at, treat }, i) => {
    const where = `corners.overrides[${i}].at`;
    for (const place of selectPoints(site, at, where)) {
      const node = nodeAt(site.mesh, place);
      if (node === undefined) throw new ModelError("invalid-model", where, `${formatPoint(...place.at)} is not a node`);
      overrides.set(node, { treat, where });
    }
  });
  return overrides;
}

/** The tangent of a curve is known only to a part of the angle that its chord spans. */
function slack(end: End): number {
  return 0.3 * Math.abs(end.curvature) * end.length * 0.5;
}

/** Gives two ends one tangent and one curvature, if they nearly continue each other. */
export function smoothen(a: End, b: End, forced: boolean): void {
  if (a.twin || b.twin) return;
  const [x, y] = tangentOf(b);
  const kink = angleBetween([-x, -y], tangentOf(a));
  if (!forced && Math.abs(kink) > ALIGNED + slack(a) + slack(b)) return;
  const share =
    (a.curvature === 0) === (b.curvature === 0) ? a.length / (a.length + b.length) : a.curvature === 0 ? 0 : 1;
  a.turn -= share * kink;
  b.turn += (1 - share) * kink;
  // The kink is spread as curvature: without that, many slight kinks would clamp the edge.
  a.curvature = (a.curvature - b.curvature) / 2 + (2 * kink) / (a.length + b.length);
  b.curvature = -a.curvature;
  [a.twin, b.twin] = [b, a];
}

/** Makes an end square to a line of symmetry, if it nearly is. */
export function squareUp(end: End, mirror: End, forced: boolean): boolean {
  const angle = angleBetween(tangentOf(mirror), tangentOf(end));
  const error = angle - (Math.sign(angle) * Math.PI) / 2;
  if (!forced && Math.abs(error) > ALIGNED / 2 + slack(end)) return false;
  end.turn -= error;
  end.curvature += (2 * error) / end.length;
  return true;
}

function report(
  { warnings, notes, origin, model }: Site,
  decisions: readonly VertexDecision[],
  guesses: readonly VertexDecision[],
): void {
  const list = (some: readonly VertexDecision[]): string => {
    const first = some
      .slice(0, 4)
      .map(({ at }) => formatPoint(Number(at[0].toPrecision(6)), Number(at[1].toPrecision(6))));
    return first.join(", ") + (some.length > 4 ? ` and ${some.length - 4} more` : "");
  };
  if (guesses.length > 0) {
    const sharpest = guesses.reduce((most, { angle }) => Math.max(most, Math.abs(180 - angle)), 0);
    (sharpest > 15.1 ? warnings : notes).add(
      `${guesses.length} vertices of supported edges, turning by up to ${sharpest.toPrecision(3)} degrees, are taken ` +
        "as points of a smooth curve; if they are true corners, set corners.curveAngle to 0",
    );
  }
  for (const treatment of ["relaxed", "held"]) {
    const corners = decisions.filter(({ treat }) => treat === treatment);
    if (corners.length === 0) continue;
    const where = `the supports have an obtuse or re-entrant corner at ${list(corners)}, where the solution is singular`;
    const [relaxed, nearby] = ["only the deflection is held there", "the moments nearby do not converge"];
    // The estimate of the error says whether a refined mesh is fine enough, unless the corner is held too firmly.
    if ((origin || model.tolerance) && model.corners?.obtuse !== "held") {
      notes.add(
        `${where}: ${treatment === "relaxed" ? `${relaxed}, and ` : ""}the mesh is refined towards it as needed`,
      );
    } else {
      const what = treatment === "relaxed" ? relaxed : "the plate comes out too stiff";
      warnings.add(`${where}: ${what}, and ${nearby}; refine the mesh there, or give a tolerance`);
    }
  }
}
