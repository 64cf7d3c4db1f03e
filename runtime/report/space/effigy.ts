import type { Solution } from "../../model/results/result.js";
import { boundsOf } from "../../model/site.js";
import { type Numbers, cross, dot, mix } from "../../model/tensors.js";
import { hingesOf } from "../view/lines.js";
import { basisOf } from "../view/camera.js";
import type { Angles, Skin } from "../view/scene.js";
import { type Body, type BodyPoint, displacementAt } from "./body.js";
import { type Site, type Tessellation, pairsAlong } from "./tessellation.js";

/** The views to begin with. The first is taken unless it shows much less of the structure than another. */
const VIEWS: readonly Angles[] = [
  [-55, 25],
  [-35, 25],
  [35, 25],
  [-125, 25],
];

/** A structure as it is drawn: its skin, and the way from a solution to the values on that. */
export class Effigy {
  readonly skin: Skin;
  /** For each vertex. */
  readonly points: readonly BodyPoint[];
  /** The area that each sample stands for, in the skin's units. */
  readonly areas: Float64Array;
  readonly angles: Angles;
  private found?: Int32Array;

  constructor(
    readonly body: Body,
    readonly tessellation: Tessellation,
    private readonly fieldCount: number,
  ) {
    const { vertices, vertexOf, pieces, chains, folds } = tessellation;
    this.points = vertices.map(({ cell, L }) => body.point(cell, L));
    const places = this.points.flatMap(({ at }) => at);
    const { middle: origin, size } = boundsOf(places, 3);
    const positions = new Float32Array(places.length).map((_, i) => (places[i] - origin[i % 3]) / size);
    this.skin = {
      positions,
      origin,
      size,
      vertexOf: Int32Array.from(vertexOf),
      pieces: Int32Array.from(pieces),
      edges: Int32Array.from(pairsAlong(tessellation, chains.keys())),
      folds: Int32Array.from(pairsAlong(tessellation, folds)),
    };

    this.areas = new Float64Array(vertexOf.length);
    const [eyes, seen] = [VIEWS.map((angles) => basisOf(angles)[2]), VIEWS.map(() => 0)];
    for (let piece = 0; piece < pieces.length; piece += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => this.points[vertexOf[pieces[piece + k]]].at);
      const across = cross(mix(1 / size, b, -1 / size, a), mix(1 / size, c, -1 / size, a));
      const share = Math.sqrt(dot(across, across)) / 6;
      for (let k = 0; k < 3; k++) this.areas[pieces[piece + k]] += share;
      eyes.forEach((eye, view) => (seen[view] += Math.abs(dot(eye, across))));
    }
    this.angles = VIEWS[seen.findIndex((area) => area >= 0.7 * Math.max(...seen))];
  }

  get hinges(): Int32Array {
    return (this.found ??= hingesOf(this.skin));
  }

  /**
   * The displacement of each vertex in the skin's units, and the samples of the fields with some indices. A vertex is read
   * with the sample that it came from, if that is still there.
   */
  read(
    solution: Pick<Solution, "evaluate">,
    wanted: readonly number[],
  ): { motion: Float64Array; values: Float64Array[] } {
    const { samples, vertices, vertexOf } = this.tessellation;
    const all = new Float64Array(this.fieldCount);
    const motion = new Float64Array(3 * vertices.length);
    const isMoved = new Uint8Array(vertices.length);
    const evaluate = ({ cell, L }: Site): void => solution.evaluate(cell, L, all);
    const move = (vertex: number): void => {
      const displacement = displacementAt(this.body, this.points[vertex], all);
      for (let k = 0; k < 3; k++) motion[3 * vertex + k] = displacement[k] / this.skin.size;
      isMoved[vertex] = 1;
    };
    const values = wanted.map(() => new Float64Array(samples.length));
    for (let sample = 0; wanted.length > 0 && sample < samples.length; sample++) {
      evaluate(samples[sample]);
      for (let i = 0; i < wanted.length; i++) values[i][sample] = all[wanted[i]];
      if (vertices[vertexOf[sample]] === samples[sample]) move(vertexOf[sample]);
    }
    vertices.forEach((site, vertex) => {
      if (isMoved[vertex]) return;
      evaluate(site);
      move(vertex);
    });
    return { motion, values };
  }

  /** The vertex that is nearest to a point in space. */
  nearest(at: Numbers): number {
    const { positions, origin, size } = this.skin;
    const [x, y, z] = mix(1 / size, at, -1 / size, origin);
    let [best, least] = [0, Infinity];
    for (let i = 0; i < positions.length; i += 3) {
      const distance = (positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2;
      if (distance < least) [best, least] = [i / 3, distance];
    }
    return best;
  }
}
