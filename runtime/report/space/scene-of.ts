/** The viewer's data, thinned to a bounded size. */
import type { FieldInfo } from "../../model/results/result.js";
import type { AnyResult, AnyStepped } from "../any-result.js";
import { describeField, leadingFields } from "../fields.js";
import { type State, envelopeState, statesOf, stepState } from "../states.js";
import { criticalSteps, isStepped, keptSteps, notableSteps } from "../steps/steps.js";
import { formatCount, printable, shorten } from "../text.js";
import { rounded } from "../view/packing.js";
import type { Scene, SceneState } from "../view/scene.js";
import type { Body } from "./body.js";
import { Effigy } from "./effigy.js";
import { marksOf } from "./marks.js";
import { poserOf } from "./poses.js";
import { type Tessellation, coarsen, facesOf, tessellate } from "./tessellation.js";

/** The most values of all fields in all states. Each takes 2.7 bytes of the page. */
const MAX_VALUES = 2_500_000;
/** The most samples that are worth having, and the most that still turn smoothly. */
const [ENOUGH_SAMPLES, MAX_SAMPLES] = [12_000, 120_000];
/** The most pieces along an edge. Beyond the second number, they may take only a third of the room. */
const [MAX_ORDER, FINE_ORDER] = [16, 4];
/** The most states, and the number that is kept even at the cost of fields and detail. */
const [MAX_STATES, FEW_STATES] = [60, 10];

/** A state, and the load cases that act in it. */
type Loaded = State & Pick<SceneState, "loadCases">;

/**
 * A scene, and sentences on what it leaves out. It gives up, in this order: detail within the cells, down to two pieces
 * along an edge; all but some states; that last detail; all but the leading fields; and the mesh itself.
 * @param steps Those that must be among the states. The first is shown first.
 */
export function sceneOf(
  result: AnyResult,
  body: Body,
  steps: readonly number[] = [],
  budget: number = MAX_VALUES,
): { scene: Scene; omissions: string[] } | undefined {
  const total = isStepped(result) ? keptSteps(result).length : loadedStates(result).length;
  if (total === 0) return undefined;
  const faces = facesOf(body.mesh);
  const quadrilaterals = faces.filter(({ corners }) => corners.length > 3).length;
  const samplesAt = (order: number): number =>
    ((order + 1) * (faces.length * (order + 2) + quadrilaterals * order)) / 2;
  let [fields, count] = [result.fields, Math.min(total, MAX_STATES)];
  /** The samples that there is room for. A displacement takes up to three values. */
  const room = (): number => Math.min(MAX_SAMPLES, budget / (count * (fields.length + 3)));

  let order = MAX_ORDER;
  while (order > FINE_ORDER && samplesAt(order) > room() / 3) order--;
  while (order > 2 && (samplesAt(order) > room() || samplesAt(order - 1) > ENOUGH_SAMPLES)) order--;
  while (count > FEW_STATES && samplesAt(order) > room()) count--;
  if (samplesAt(order) > room()) order = 1;
  if (samplesAt(order) > room() && room() < MAX_SAMPLES) fields = leadingFields(fields);
  // What the last two steps have saved may pay for more states again.
  count = Math.max(count, Math.min(total, MAX_STATES, Math.floor(budget / (samplesAt(order) * (fields.length + 3)))));
  const whole = tessellate(body, faces, order);
  const tessellation = whole.samples.length > room() ? coarsenTo(body, whole, room()) : whole;
  const effigy = new Effigy(body, tessellation, result.fields.length);

  const states = isStepped(result) ? stepStates(result, count, steps) : loadedStates(result, count);
  const kind = isStepped(result) ? "Step" : result.analysis === "static" ? "Case" : "Mode";
  const first = isStepped(result) ? `step ${steps[0] ?? result.steps.length - 1}` : states[0].name;
  const scene: Scene = {
    skin: { ...effigy.skin, ...(tessellation !== whole && { edges: new Int32Array() }) },
    marks: marksOf(result, effigy).filter(
      ({ loadCase }) => loadCase === undefined || states.some(({ loadCases }) => loadCases.includes(loadCase)),
    ),
    fields: fields.map(describeField),
    kind,
    states: posed(result, effigy, states, fields),
    first: Math.max(
      0,
      states.findIndex(({ name }) => name === first),
    ),
    angles: effigy.angles,
  };
  const pieces = formatCount(tessellation.pieces.length / 3);
  const omissions = [
    states.length < total ? `${states.length} of the ${formatCount(total)} ${kind.toLowerCase()}s with fields` : "",
    fields.length < result.fields.length ? `${fields.length} of the ${result.fields.length} fields` : "",
    order === 1 && tessellation === whole ? "the values at the corners of the cells alone" : "",
    tessellation === whole ? "" : `a coarser surface of ${pieces} triangles, which may miss narrow peaks`,
  ];
  return { scene, omissions: omissions.filter(Boolean) };
}

function posed(
  result: AnyResult,
  effigy: Effigy,
  states: readonly Loaded[],
  fields: readonly FieldInfo[],
): SceneState[] {
  const { pose } = poserOf(result, effigy);
  return states.map((state) => {
    const { motion, magnification, plots } = pose(state, fields);
    return {
      caption: shorten(printable(state.caption), 80),
      motion: rounded(motion),
      magnification,
      loadCases: state.loadCases,
      plots: plots.map((plot) => ({ ...plot, values: rounded(plot.values) })),
    };
  });
}

/** At most `count` cases or modes. The bounds of the envelope come last, but are the last to be left out. */
function loadedStates(result: Exclude<AnyResult, AnyStepped>, count: number = Infinity): Loaded[] {
  if (result.analysis !== "static") {
    const loadCases = result.analysis === "buckling" ? [0] : [];
    return statesOf(result)
      .slice(0, count)
      .map((state) => ({ ...state, loadCases }));
  }
  const { cases, envelope } = result;
  const bounds = envelope
    ? (["max", "min"] as const).map((bound) => ({ ...envelopeState(envelope, bound), loadCases: [] }))
    : [];
  const own = statesOf(result).map((state, i) => {
    const { factors } = cases[i];
    // An arrow would point the wrong way under a negative factor.
    return { ...state, loadCases: factors ? [...cases.keys()].filter((k) => factors[cases[k].name] > 0) : [i] };
  });
  return [...own.slice(0, count - bounds.length), ...bounds];
}

/** At most `count` kept steps: the wanted and the notable ones, and others evenly spread. */
function stepStates(result: AnyStepped, count: number, wanted: readonly number[]): Loaded[] {
  const [kept, critical] = [keptSteps(result), criticalSteps(result)];
  const marked = [...new Set([...wanted, ...notableSteps(result).reverse()])].slice(0, count);
  const others = kept.filter((step) => !marked.includes(step));
  const left = Math.min(others.length, count - marked.length);
  const spread = Array.from({ length: left }, (_, k) => others[Math.floor((k * others.length) / left)]);
  return [...marked, ...spread]
    .sort((a, b) => a - b)
    .map((step) => {
      const state = stepState(result, step);
      const caption = critical.has(step) ? `${state.caption}, ${critical.get(step)}` : state.caption;
      return { ...state, caption, loadCases: [...result.sketch.loads.keys()] };
    });
}

/** The finest of some grids that leaves at most `samples`. */
function coarsenTo(body: Body, whole: Tessellation, samples: number): Tessellation {
  const { areas, skin } = new Effigy(body, whole, 0);
  // A square of the grid gives two pieces, and so six samples.
  let spacing = skin.size * Math.sqrt((6 * areas.reduce((sum, area) => sum + area)) / samples);
  for (;;) {
    const coarse = coarsen(body, whole, spacing);
    if (coarse.samples.length <= samples) return coarse;
    spacing *= 1.05 * Math.sqrt(coarse.samples.length / samples);
  }
}
