import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import { multiples, roundStep } from "./frame.js";

const MAX_STEPS = 14;
/** A peak is narrow if it covers less than this part of the area. */
const PEAK_AREA = 0.005;
const HISTOGRAM_BINS = 4096;
/** A histogram that has the bulk of the values in fewer bins than this is made again, for those bins alone. */
const FEW_BINS = 64;

/** Bands of colour between round levels. */
export interface ColourScale {
  /** Ascending. The first band lies below them all, and the last above. */
  readonly levels: readonly number[];
  readonly colours: readonly string[];
  /** Whether the first band, and the last, is wider than the others, so as to take in a narrow peak. */
  readonly open: readonly [boolean, boolean];
}

/**
 * A scale for samples from `min` to `max`, which are spread evenly over triangles with the given areas. It is viridis,
 * or blue to red about zero if both signs matter. Narrow peaks, as over columns, do not set the step, since they would
 * leave the rest of the plate in one band. Samples beyond `min` and `max`, as at singular points, join the end bands.
 * @param signed Whether to use blue and red even for one sign, so that zero is pale.
 */
export function colourScale(
  values: Float64Array,
  areas: Float64Array,
  min: number,
  max: number,
  signed: boolean = false,
): ColourScale {
  if (!(max - min > 1e-8 * Math.max(-min, max))) {
    return { levels: [], colours: [signed ? interpolateRdBu(0.5) : interpolateViridis(0.5)], open: [false, false] };
  }
  const [bulkLow, bulkHigh] = bulkOf(values, areas, min, max);
  const slack = (bulkHigh - bulkLow) / 3;
  const [low, high] = [bulkLow - min > slack ? bulkLow : min, max - bulkHigh > slack ? bulkHigh : max];
  const step = roundStep(high - low, MAX_STEPS);
  // A level that all but touches an extreme, as zero does on a supported edge, would only trace round-off.
  const levels = multiples(step, Math.max(low, min + step / 20), Math.min(high, max - step / 20));
  const middles = [levels[0] - step / 2, ...levels.map((level) => level + step / 2)];
  const reach = Math.max(-middles[0], middles[levels.length]);
  // Levels that are all far from zero would share one shade of red or blue.
  const diverges = signed || (Math.min(-min, max) > 0.02 * (high - low) && Math.max(low, -high) < step);
  const colours = middles.map((middle, i) =>
    diverges ? interpolateRdBu(0.5 - (0.46 * middle) / reach) : interpolateViridis(i / levels.length),
  );
  return { levels, colours, open: [levels[0] - min > 1.1 * step, max - levels[levels.length - 1] > 1.1 * step] };
}

/** The range of the values, but for the lowest and the highest {@link PEAK_AREA} of the area. */
function bulkOf(values: Float64Array, areas: Float64Array, min: number, max: number): [number, number] {
  for (let [low, high] = [min, max]; high - low > 1e-7 * (max - min);) {
    const width = (high - low) / HISTOGRAM_BINS;
    [low, high] = binnedBulk(values, areas, low, high);
    if (high - low > FEW_BINS * width) return [low, high];
  }
  // The field is uniform but for its peaks, so they are all that there is to show.
  return [min, max];
}

function binnedBulk(values: Float64Array, areas: Float64Array, min: number, max: number): [number, number] {
  const width = (max - min) / HISTOGRAM_BINS;
  const histogram = new Float64Array(HISTOGRAM_BINS);
  const perTriangle = values.length / areas.length;
  for (let i = 0; i < values.length; i++) {
    const bin = Math.max(0, Math.min(HISTOGRAM_BINS - 1, Math.floor((values[i] - min) / width)));
    histogram[bin] += Math.abs(areas[Math.floor(i / perTriangle)]);
  }
  const tail = PEAK_AREA * histogram.reduce((sum, area) => sum + area);
  const binsOfTail = (bins: Float64Array): number => {
    let sum = 0;
    return bins.findIndex((area) => (sum += area) > tail);
  };
  return [min + width * binsOfTail(histogram), max - width * binsOfTail(histogram.reverse())];
}
