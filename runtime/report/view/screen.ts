/** The viewer's picture: colours on a canvas, and lines over them. It needs no graphics card. */
import { type Camera, type Stage, project } from "./camera.js";
import { normalsOf, shadowsOf } from "./lighting.js";
import { hingesOf } from "./lines.js";
import { type Sight, axisLayer, markLayer, meshLayer, outlineLayer, peakLayer, restLayer } from "./overlay.js";
import { Raster } from "./raster.js";
import type { Mark, Plot, Skin } from "./scene.js";

/** The most dots of a picture that moves, and of one at rest. */
const [DRAFT_DOTS, FINE_DOTS] = [450_000, 3_000_000];
/** A picture that moves leaves out a mesh with more lines than this. */
const DRAFT_LINES = 12_000;
/** What a contour line keeps of its colour. */
const CONTOUR = 0.8;

export interface Content {
  readonly shape: Float32Array;
  readonly plot: Plot;
  readonly marks: readonly Mark[];
  readonly hasMesh: boolean;
  readonly hasRest: boolean;
}

export class Screen {
  private readonly hinges: Int32Array;
  /** The draft's and the fine one, which are kept since they are large. */
  private readonly buffers: { raster: Raster; image: ImageData }[] = [];
  private lit?: { shape: Float32Array; normals: Float32Array };
  private shown?: Raster;

  constructor(
    private readonly skin: Skin,
    private readonly canvas: HTMLCanvasElement,
    private readonly overlay: SVGElement,
  ) {
    this.hinges = hingesOf(skin);
  }

  draw(camera: Camera, stage: Stage, { shape, plot, marks, hasMesh, hasRest }: Content, isDraft: boolean): void {
    const { skin, hinges, canvas } = this;
    const { raster, image } = this.bufferFor(stage, isDraft);
    const screen = project(camera, stage, shape);
    if (this.lit?.shape !== shape) this.lit = { shape, normals: normalsOf(skin, shape) };
    this.shown = raster.fill(screen);
    colour(image, raster, plot, shadowsOf(this.lit.normals, camera.angles));
    if (canvas.width !== image.width || canvas.height !== image.height)
      [canvas.width, canvas.height] = [image.width, image.height];
    canvas.getContext("2d")!.putImageData(image, 0, 0);

    const sight: Sight = { skin, hinges, angles: camera.angles, screen, raster };
    this.overlay.innerHTML = [
      hasMesh && !(isDraft && skin.edges.length > 2 * DRAFT_LINES) ? meshLayer(sight, true) : "",
      hasRest ? restLayer(sight, project(camera, stage, skin.positions)) : "",
      outlineLayer(sight),
      markLayer(sight, marks),
      peakLayer(sight, plot.ends),
      axisLayer(sight),
    ].join("");
  }

  /** What some samples are at a pixel, if the structure is there. */
  read([x, y]: readonly number[], lists: readonly Float64Array[]): number[] | undefined {
    const raster = this.shown;
    if (!raster || x < 0 || x >= raster.stage.width) return undefined;
    const dot = Math.floor(y * raster.density) * raster.columns + Math.floor(x * raster.density);
    return raster.pieces[dot] >= 0 ? lists.map((values) => raster.read(values, dot)) : undefined;
  }

  private bufferFor(stage: Stage, isDraft: boolean): Screen["buffers"][number] {
    const kept = this.buffers[+isDraft];
    if (kept?.raster.stage === stage) return kept;
    const most = Math.sqrt((isDraft ? DRAFT_DOTS : FINE_DOTS) / (stage.width * stage.height));
    const raster = new Raster(this.skin, stage, Math.min(most, isDraft ? 1 : Math.max(2, devicePixelRatio)));
    return (this.buffers[+isDraft] = { raster, image: new ImageData(raster.columns, raster.rows) });
  }
}

function colour({ data }: ImageData, raster: Raster, { values, scale }: Plot, shadows: Float64Array): void {
  const { levels } = scale;
  const palette = Float32Array.from(scale.colours.flatMap(channelsOf));
  const { pieces, columns } = raster;
  const above = new Int8Array(columns).fill(-1);
  data.fill(255);
  for (let dot = 0, band = 0; dot < pieces.length;) {
    for (let column = 0, left = -1; column < columns; column++, dot++) {
      if (pieces[dot] < 0) {
        left = above[column] = -1;
        continue;
      }
      const value = raster.read(values, dot);
      while (band < levels.length && value >= levels[band]) band++;
      while (band > 0 && value < levels[band - 1]) band--;
      const isContour = (left >= 0 && left !== band) || (above[column] >= 0 && above[column] !== band);
      const light = (1 - raster.read(shadows, dot)) * (isContour ? CONTOUR : 1);
      for (let k = 0; k < 3; k++) data[4 * dot + k] = palette[3 * band + k] * light;
      left = above[column] = band;
    }
  }
}

/** Red, green and blue of `#rrggbb` or `rgb(r, g, b)`. */
function channelsOf(text: string): number[] {
  return text.startsWith("#")
    ? text.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))
    : text.match(/\d+/g)!.map(Number);
}
