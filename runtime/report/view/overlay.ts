/** What is drawn over the colours of a picture in space, as SVG. The still and the viewer share it. */
import { dot } from "../../model/tensors.js";
import { marker } from "../legend.js";
import { FAINT, INK, label, px, stroke } from "../plan.js";
import { formatNumber } from "../text.js";
import { basisOf } from "./camera.js";
import { silhouetteOf, visiblePath } from "./lines.js";
import type { Raster } from "./raster.js";
import type { Angles, Mark, Plot, Skin } from "./scene.js";

const [ARROW, AXIS] = [26, 24];
/** How far, in pixels, a sign may be behind the surface: it stands on the true one, and the pieces are flat. */
const SLACK = 4;

/** A shape as a camera sees it. */
export interface Sight {
  readonly skin: Skin;
  readonly hinges: Int32Array;
  readonly angles: Angles;
  /** The projected vertices, and the raster that they have filled. */
  readonly screen: Float32Array;
  readonly raster: Raster;
}

/** The edges of the mesh. Over colours they need a pale rim, since some are dark. */
export function meshLayer({ skin, screen, raster }: Sight, hasRim: boolean = false): string {
  const path = visiblePath(raster, screen, skin.edges);
  const rim = hasRim ? `<g stroke-opacity="0.2">${stroke(path, "#fff", 1.3)}</g>` : "";
  return `<g class="mesh" stroke-opacity="0.5">${rim}${stroke(path, INK, 0.5)}</g>`;
}

/** The free edges, the folds and the silhouette. */
export function outlineLayer({ skin, hinges, screen, raster }: Sight): string {
  const paths = [skin.folds, silhouetteOf(hinges, screen)].map((pairs) => visiblePath(raster, screen, pairs));
  return `<g class="outline" stroke-linecap="round">${stroke(paths.join(""), INK, 1)}</g>`;
}

/** The free edges and the folds where they were, from the projected vertices at `rest`. */
export function restLayer({ skin, raster }: Sight, rest: Float32Array): string {
  return `<g class="undeformed">${stroke(visiblePath(raster, rest, skin.folds), FAINT, 0.8, "4 3")}</g>`;
}

export function markLayer(sight: Sight, marks: readonly Mark[]): string {
  const { screen, raster, angles } = sight;
  const basis = basisOf(angles);
  const parts = marks.map(({ colour, loadCase, lines, signs }) => {
    const isSupport = loadCase === undefined;
    const drawn = signs.map(({ vertex, direction }) => {
      const [x, y, near] = screen.subarray(3 * vertex, 3 * vertex + 3);
      const seen = direction && basis.map((along) => dot(along, direction));
      const path = seen ? arrow(x, y, seen) : isSupport ? square(x, y) : disc(x, y);
      return { path, isSeen: raster.shows(x, y, near, SLACK) };
    });
    const [front, back] = [true, false].map((side) =>
      drawn.flatMap(({ path, isSeen }) => (isSeen === side ? path : [])),
    );
    const solid = (path: string, paint: string, width: number): string =>
      path && `<path d="${path}" fill="${colour}" stroke="${paint}" stroke-width="${width}"/>`;
    const line = visiblePath(raster, screen, lines);
    // A support or a load at a few points would be missed if it were hidden, so it shows through.
    return [
      (isSupport || signs.length < 9) && back.length > 0
        ? `<g opacity="0.3">${solid(back.join(""), colour, 1.3)}</g>`
        : "",
      line && stroke(line, "#fff", isSupport ? 5 : 3.5) + stroke(line, colour, isSupport ? 3.5 : 2),
      solid(front.join(""), "#fff", 2.8) + solid(front.join(""), colour, 1.3),
    ].join("");
  });
  return `<g class="marks" stroke-linecap="round">${parts.join("")}</g>`;
}

/** The lines of some marks, pale, also where they are hidden. */
export function ghostLayer({ screen, raster }: Sight, marks: readonly Mark[]): string {
  const paths = marks.map(({ colour, lines }) => stroke(visiblePath(raster, screen, lines, Infinity), colour, 2));
  return `<g class="ghosts" opacity="0.3">${paths.join("")}</g>`;
}

const square = (x: number, y: number): string => `M${px(x - 3.5)} ${px(y - 3.5)}h7v7h-7z`;
const disc = (x: number, y: number): string => `M${px(x - 2)} ${px(y)}a2 2 0 0 0 4 0a2 2 0 0 0-4 0`;

/** An arrow lies on the eye's side of its point: it starts there if it points at the eye, and else ends there. */
function arrow(x: number, y: number, [right, down, near]: readonly number[]): string {
  const length = Math.hypot(right, down);
  if (length < 0.15) return disc(x, y);
  const [dx, dy, ux, uy] = [ARROW * right, ARROW * down, right / length, down / length];
  const [tipX, tipY] = near > 0 ? [x + dx, y + dy] : [x, y];
  const barb = (side: number): string => `${px(tipX - 6 * ux + side * uy)} ${px(tipY - 6 * uy - side * ux)}`;
  return `M${px(tipX - dx)} ${px(tipY - dy)}l${px(dx)} ${px(dy)}M${px(tipX)} ${px(tipY)} ${barb(2)} ${barb(-2)}z`;
}

/** The places of the least and the greatest value; pale where they are hidden. */
export function peakLayer({ screen, raster }: Sight, ends: Plot["ends"]): string {
  const markers = ends.map(({ vertex }, k) => {
    if (vertex === undefined) return "";
    const [x, y, near] = screen.subarray(3 * vertex, 3 * vertex + 3);
    return `<g opacity="${raster.shows(x, y, near, SLACK) ? 1 : 0.35}">${marker(x, y, 2 * k - 1)}</g>`;
  });
  return `<g class="peaks">${markers.join("")}</g>`;
}

/** The directions of x, y and z, in the lower left corner. */
export function axisLayer({ angles, raster }: Sight): string {
  const [right, down] = basisOf(angles);
  const [x, y] = [AXIS + 16, raster.stage.height - AXIS - 14];
  const axes = ["x", "y", "z"].map((name, k) => {
    if (Math.hypot(right[k], down[k]) < 0.2) return "";
    const text = label(x + (AXIS + 8) * right[k], y + (AXIS + 8) * down[k] + 4, name, "middle", 'font-style="italic"');
    return stroke(`M${x} ${y}l${px(AXIS * right[k])} ${px(AXIS * down[k])}`, FAINT, 1.2) + text;
  });
  return `<g class="axes" font-size="11" fill="${FAINT}">${axes.join("")}</g>`;
}

/** How far the drawn shape is from the true one, in words. A mode has no true size. */
export function describeMagnification(factor: number, isMode: boolean): string {
  if (factor === 0) return "undeformed";
  return factor === 1 && !isMode ? "deformed, true to scale" : `displacements × ${formatNumber(factor, 0, 3)}`;
}
