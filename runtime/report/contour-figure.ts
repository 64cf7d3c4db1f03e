import { ModelError } from "../errors.js";
import { spoils } from "../model/results/governing.js";
import type { FieldInfo, Result, Solution } from "../model/results/result.js";
import type { SpatialResult } from "../model/spatial/result.js";
import { isSpatial } from "./any-result.js";
import { type Canvas, restingCanvas } from "./canvas.js";
import { colourScale } from "./colour-scale.js";
import { endsOf } from "./ends.js";
import { describeField, designBound } from "./fields.js";
import { Frame } from "./frame.js";
import { legend, marker } from "./legend.js";
import { type Peak, peakValues } from "./local-peaks.js";
import { figure } from "./plan.js";
import { samplerOf } from "./sampler.js";
import { clearOf, rings } from "./singular-zones.js";
import { type Bound, SIGNS } from "./bounds.js";
import { bodyOf } from "./space/body.js";
import { Stills } from "./space/stills.js";
import { type Selection, type State, select } from "./states.js";
import { deformedCanvases, isDeformed } from "./steps/deformed-canvas.js";
import { noiseOf, titleOf } from "./steps/steps.js";

const MAX_SCALE = 1e21;

/**
 * A contour plot of one field, as a whole SVG document. The root's `data-frame` attribute holds the model's x and y at
 * the top left corner of the image, and the length that one unit of its `viewBox` stands for. Rubber is drawn as
 * it has deformed, true to scale. A view of a shell in space is of its deformed shape, and has no `data-frame`.
 * @throws ModelError if the result has no such field, load case, envelope, mode, kept step or view.
 */
export function contourSvg(result: Result | SpatialResult, selection: Selection = {}): string {
  const { state, field } = select(result, selection);
  const isFlat = !isSpatial(result) && selection.view === undefined && selection.scale === undefined;
  const paint = isFlat ? contourPainter(result, new Frame(result.mesh)) : spacePainter(result, selection);
  return paint(state, [result.fields[field]], result.title)[0];
}

function spacePainter(result: Result | SpatialResult, { view, scale }: Selection): Painter {
  const fail = (key: keyof Selection, reason: string): never => {
    throw new ModelError("invalid-model", key, reason);
  };
  const body = bodyOf(result) ?? fail(view === undefined ? "scale" : "view", "is for shells; this model is drawn flat");
  const isAngles = Array.isArray(view) && view.length === 2 && Number.isFinite(view[0]) && Math.abs(view[1]) <= 90;
  if (view !== undefined && view !== "space" && !isAngles)
    fail("view", "must be space, or an azimuth and an elevation from -90 to 90, in degrees");
  if (scale !== undefined && !(scale >= 0 && scale <= MAX_SCALE)) fail("scale", `must be from 0 to ${MAX_SCALE}`);
  return new Stills(result, body, { view, scale }).paint;
}

/** Gives the figures of some fields in one state. */
export type Painter = (state: State, fields: readonly FieldInfo[], heading?: string) => string[];

/** What the figures share is worked out once. */
export function contourPainter(result: Result, frame: Frame): Painter {
  if (!isDeformed(result)) return painterOn(result, restingCanvas(result, frame));
  const canvasOf = deformedCanvases(result);
  return (state, ...rest) => painterOn(result, canvasOf(state.solution as Solution))(state, ...rest);
}

function painterOn(result: Result, { tracer, outline, overlay, place }: Canvas): Painter {
  const { frame } = tracer;
  const sample = samplerOf(result, tracer);

  function paint({ solution, caption }: State, field: FieldInfo, values: Float64Array, heading?: string): string {
    const isSingular = "governing" in solution && solution.governing !== undefined;
    const spoiling = isSingular ? result.singularPoints.filter((point) => spoils(point, field.name)) : [];
    const singular = spoiling.map((point) => ({ ...point, at: place(point.at) }));
    const isClear = clearOf(frame, singular, tracer.pixels);
    const ends = endsOf(solution, field.name, values, isClear);
    const { min, max } = ends;
    const bound = designBound(field.name) ?? ("bound" in solution ? solution.bound : undefined);
    const highest = max.value - min.value > noiseOf(result, field.name) ? max.value : min.value;
    const scale = colourScale(values, tracer.areas, min.value, highest, designBound(field.name) !== undefined);
    const bands = [outline, ...tracer.trace(values, scale.levels)].map(
      (path, band) => `<path d="${path}" fill="${scale.colours[band]}"/>`,
    );
    // The zero along a support is no peak, and its place is chance.
    const placeOf = (side: Bound): Peak[] => {
      const { value, at } = ends[side];
      const matters = at && scale.levels.length > 0 && Math.abs(value) > 1e-3 * (max.value - min.value);
      return (matters ? [place(at)] : []).map(([x, y]) => ({ x: frame.x(x), y: frame.y(y), value }));
    };
    const title = titleOf(result, [heading, caption, describeField(field)]);
    return figure(frame, title, frame.end + (min.aside || max.aside ? 78 : 62), [
      `<g class="bands" stroke="#000" stroke-opacity="0.22" stroke-width="0.5">${bands.join("\n")}</g>`,
      ...overlay,
      rings(frame, singular),
      ...(bound ? placeOf(bound).map((top) => peakValues(tracer, values, top, SIGNS[bound], isClear)) : []),
      ...(["min", "max"] as const).flatMap((side) => placeOf(side).map(({ x, y }) => marker(x, y, SIGNS[side]))),
      legend(scale, min, max, frame.end + 24),
    ]);
  }

  return (state, fields, heading) => {
    if (fields.length === 0) return [];
    return sample(state.solution, fields).map((values, i) => paint(state, fields[i], values, heading));
  };
}
