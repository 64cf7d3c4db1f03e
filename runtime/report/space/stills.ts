/** Pictures in space as SVG, for print. A depth buffer decides what is hidden. */
import type { FieldInfo } from "../../model/results/result.js";
import { ZERO, dot } from "../../model/tensors.js";
import type { AnyResult } from "../any-result.js";
import { describeField } from "../fields.js";
import { FIGURE_WIDTH } from "../frame.js";
import { legend } from "../legend.js";
import { keyOf } from "../model-figure.js";
import { FAINT, INK, image, label, stroke } from "../plan.js";
import type { Selection, State } from "../states.js";
import { titleOf } from "../steps/steps.js";
import { type Camera, basisOf, fitted, project } from "../view/camera.js";
import { DARKEST, normalsOf, shadowsOf } from "../view/lighting.js";
import * as layers from "../view/overlay.js";
import { Raster } from "../view/raster.js";
import { type Mark, displaced } from "../view/scene.js";
import type { Body } from "./body.js";
import { Effigy } from "./effigy.js";
import { marksOf } from "./marks.js";
import { type Poser, poserOf } from "./poses.js";
import { traceRegions } from "./regions.js";
import { facesOf, tessellate } from "./tessellation.js";

const STAGE = { width: FIGURE_WIDTH, height: 400 };
/** Where the stage begins, under the title, and where it ends. */
const [TOP, END] = [26, 26 + STAGE.height];
const DENSITY = 2;
/** About how many pieces a skin has, and the most along an edge of the mesh. */
const [PIECES, MAX_ORDER] = [12_000, 24];
const SHADES = 20;
/** More edges than this would be a grey smear. */
const MAX_DRAWN_EDGES = 40_000;
const PLAIN = "#e8edf3";
const FACES = [
  { text: "the −normal face", colour: PLAIN },
  { text: "the +normal face", colour: "#fde3b0" },
];

/** What the stills of one result share is worked out once. */
export class Stills {
  private readonly effigy: Effigy;
  private readonly poser: Poser;
  private readonly raster: Raster;
  private readonly marks: readonly Mark[];

  constructor(
    private readonly result: AnyResult,
    body: Body,
    private readonly options: Pick<Selection, "view" | "scale"> = {},
  ) {
    const faces = facesOf(body.mesh);
    const order = Math.min(MAX_ORDER, Math.ceil(Math.sqrt(PIECES / faces.length)));
    this.effigy = new Effigy(body, tessellate(body, faces, order), result.fields.length);
    this.poser = poserOf(result, this.effigy);
    this.raster = new Raster(this.effigy.skin, STAGE, DENSITY);
    this.marks = marksOf(result, this.effigy);
  }

  /** The deformed shape in one state, coloured by each of some fields; with `isReversed`, from the opposite direction. */
  readonly paint = (state: State, fields: readonly FieldInfo[], heading?: string, isReversed?: boolean): string[] => {
    if (fields.length === 0) return [];
    const { result, effigy, poser } = this;
    const { positions } = effigy.skin;
    const { motion, magnification, plots } = poser.pose(state, fields);
    const factor = magnification && (this.options.scale ?? magnification);
    const shape = displaced(positions, motion, factor);
    const { sight, camera, shade } = this.see(
      shape,
      poser.furthest && displaced(positions, poser.furthest, factor),
      isReversed,
    );
    const supports = this.marks.flatMap((mark) => (mark.loadCase === undefined ? { ...mark, colour: INK } : []));
    const lines = [
      shade,
      factor === 0 ? "" : layers.restLayer(sight, project(camera, STAGE, positions)),
      layers.outlineLayer(sight),
      layers.markLayer(sight, supports),
      layers.axisLayer(sight),
      label(
        FIGURE_WIDTH - 12,
        STAGE.height - 8,
        layers.describeMagnification(factor, "modes" in result),
        "end",
        `font-size="11" fill="${FAINT}"`,
      ),
    ];
    return plots.map(({ values, scale, ends }, i) => {
      const bands = traceRegions(sight.raster, values, [-Infinity, ...scale.levels]).map(
        (path, band) => `<path d="${path}" fill="${scale.colours[band]}"/>`,
      );
      const title = titleOf(result, [heading, state.caption, describeField(fields[i])]);
      return image(title, END + (ends.some(({ aside }) => aside) ? 78 : 62), [
        staged([
          `<g class="bands" stroke="#000" stroke-opacity="0.3" stroke-width="0.5">${bands.join("\n")}</g>`,
          ...lines,
          layers.peakLayer(sight, ends),
        ]),
        legend(scale, ends[0], ends[1], END + 24),
      ]);
    });
  };

  /** The structure at rest, with its supports and the loads of one case. */
  layout(title: string, loadCase?: number): string {
    const marks = this.marks.filter((mark) => mark.loadCase === undefined || mark.loadCase === loadCase);
    const { sight, shade } = this.see(this.effigy.skin.positions);
    const [whole] = traceRegions(sight.raster, this.effigy.areas, [-Infinity]);
    const parts = [
      `<path d="${whole}" fill="${PLAIN}"/>`,
      shade,
      layers.outlineLayer(sight),
      layers.ghostLayer(sight, marks),
      layers.markLayer(sight, marks),
    ];
    return keyed(title, [...parts, layers.axisLayer(sight)], marks, 3.5);
  }

  /** The mesh and its folds. The signs of many results depend on the normal, so its two faces have two colours. */
  mesh(): string {
    const { body, tessellation, skin } = this.effigy;
    const { sight, shade } = this.see(skin.positions);
    const eye = basisOf(sight.angles)[2];
    const facing = Float64Array.from(tessellation.samples, ({ cell, L }) =>
      dot(eye, body.point(cell, L).normal ?? ZERO),
    );
    const faces = body.mesh.cell.dimension === 2 ? FACES : [];
    const fills = traceRegions(sight.raster, facing, faces.length > 0 ? [-Infinity, 0] : [-Infinity]).map(
      (path, k) => `<path d="${path}" fill="${FACES[k].colour}"/>`,
    );
    const isDrawn = tessellation.chains.size <= MAX_DRAWN_EDGES;
    const lines = [isDrawn ? layers.meshLayer(sight) : "", layers.outlineLayer(sight), layers.axisLayer(sight)];
    const title = isDrawn ? "the mesh that was solved, and its folds" : "the mesh is too fine to be drawn";
    return keyed(title, [`<g class="faces">${fills.join("")}</g>`, shade, ...lines], faces, 12);
  }

  /** Fills the raster with a shape, in a frame that also has room for the shape at rest, and for an `other`. */
  private see(
    shape: Float32Array,
    other: Float32Array = shape,
    isReversed: boolean = false,
  ): { sight: layers.Sight; camera: Camera; shade: string } {
    const { skin, hinges } = this.effigy;
    const { view } = this.options;
    const [azimuth, elevation] = view === undefined || view === "space" ? this.effigy.angles : view;
    const angles = isReversed ? ([azimuth + 180, -elevation] as const) : ([azimuth, elevation] as const);
    const camera = fitted(angles, STAGE, [skin.positions, shape, other]);
    const screen = project(camera, STAGE, shape);
    const raster = this.raster.fill(screen);
    const levels = Array.from({ length: SHADES }, (_, k) => ((k + 0.5) * DARKEST) / SHADES);
    const veils = traceRegions(raster, shadowsOf(normalsOf(skin, shape), angles), levels).filter(Boolean);
    const paths = veils.map((path) => `<path d="${path}"/>`).join("");
    const shade = `<g class="shade" fill="#000" fill-opacity="${(DARKEST / SHADES).toFixed(3)}">${paths}</g>`;
    return { sight: { skin, hinges, angles, screen, raster }, camera, shade };
  }
}

const staged = (parts: readonly string[]): string => `<g transform="translate(0 ${TOP})">${parts.join("\n")}</g>`;

/** A figure with a key, whose swatches are lines of some `width`. */
function keyed(
  title: string,
  parts: readonly string[],
  entries: readonly Pick<Mark, "text" | "colour">[],
  width: number,
): string {
  const swatches = entries.map(({ text, colour }) => ({
    text,
    swatch: (x: number, y: number): string => stroke(`M${x} ${y}h28`, colour, width),
  }));
  const key = keyOf(swatches, END);
  return image(title, key.end, [staged(parts), ...key.parts]);
}
