/**
 * The script of a page with a viewer, whose markup is in ../space/viewer-markup.ts. `npm run generate` bundles it, with
 * all that it imports, into generated/viewer.ts.
 */
import { mix } from "../../model/tensors.js";
import { legend } from "../legend.js";
import { formatCoordinate, formatNumber } from "../text.js";
import { type Camera, type Stage, fitted, inSpace } from "./camera.js";
import { listen } from "./gestures.js";
import { describeMagnification } from "./overlay.js";
import { restored, unpacked } from "./packing.js";
import { type Angles, displaced } from "./scene.js";
import { type Content, Screen } from "./screen.js";

const DEGREES_PER_PIXEL = 0.5;
/** In milliseconds: the rest after which a draft is drawn finely, a mode's swing, and the stay at a step. */
const [REST, PERIOD, STAY] = [120, 1600, 200];
/** The range of the zoom, in pixels for the size of the structure. */
const [MIN_ZOOM, MAX_ZOOM] = [20, 1e5];
/** A frame of this name adds the angles and the field to it, and so hands them on to its next page. */
const MEMORY = "bellwright-viewer";

const root = document.getElementById("viewer")!;
const part = <Kind extends Element = HTMLElement>(name: string): Kind => root.querySelector<Kind>(`.${name}`)!;
const [field, state, side] = ["field", "state", "side"].map(part<HTMLSelectElement>);
const [factor, slider, mesh, marks, rest] = ["factor", "slider", "edges", "loads", "rest"].map(part<HTMLInputElement>);
const [frame, play, reading] = ["stage", "play", "reading"].map(part<HTMLElement>);

const scene = unpacked(part("scene").textContent!);
const { skin, states } = scene;
const screen = new Screen(skin, frame.querySelector("canvas")!, frame.querySelector("svg")!);
const places = [0, 1, 2].map((k) => Float64Array.from(skin.vertexOf, (vertex) => skin.positions[3 * vertex + k]));

let stage: Stage;
let camera: Camera;
let content: Content;
let motion: Float64Array;
/** When the play began, if it runs. */
let began: number | undefined;
let [request, timer] = [0, 0];

const current = (): (typeof states)[number] => states[state.selectedIndex];
const magnification = (): number => (Number.isFinite(factor.valueAsNumber) ? factor.valueAsNumber : 0);

/** Draws a draft with the next frame, and the fine picture once nothing moves. */
function redraw(): void {
  clearTimeout(timer);
  frame.ariaBusy = "true";
  request ||= requestAnimationFrame((now) => {
    request = 0;
    if (began !== undefined) advance(now - began);
    screen.draw(camera, stage, content, true);
    const [azimuth, elevation] = camera.angles.map(Math.round);
    part("status").textContent =
      `${describeMagnification(magnification(), scene.kind === "Mode")}; view ${azimuth},${elevation}`;
    if (began === undefined) timer = window.setTimeout(finish, REST);
  });
}

function finish(): void {
  screen.draw(camera, stage, content, false);
  frame.ariaBusy = "false";
  if (window.name.startsWith(MEMORY)) window.name = [MEMORY, ...camera.angles, field.value].join("|");
}

function advance(time: number): void {
  if (scene.kind === "Step") {
    const step = Math.floor(Math.max(0, time) / STAY) % states.length;
    if (step === state.selectedIndex) return redraw();
    state.selectedIndex = step;
    return chooseState();
  }
  const swing = Math.cos((2 * Math.PI * time) / PERIOD);
  content = { ...content, shape: displaced(skin.positions, motion, swing * magnification()) };
  redraw();
}

/** Reads the controls. */
function update(): void {
  const { plots, loadCases } = current();
  const { values, scale, ends } = plots[field.selectedIndex];
  const shown = scene.marks.filter(({ loadCase }) => loadCase === undefined || loadCases.includes(loadCase));
  motion = restored(current().motion);
  content = {
    shape: displaced(skin.positions, motion, magnification()),
    plot: { values: restored(values), scale, ends },
    marks: marks.checked ? shown : [],
    hasMesh: mesh.checked,
    hasRest: rest.checked && magnification() !== 0,
  };
  part("bar").innerHTML = legend(scale, ends[0], ends[1], 24);
  const entries = new Map(content.marks.map(({ text, colour }) => [text, colour]));
  part("key").replaceChildren(
    ...[...entries].map(([text, colour]) => {
      const entry = Object.assign(document.createElement("li"), { textContent: text });
      entry.style.borderColor = colour;
      return entry;
    }),
  );
  frame.ariaLabel = [current().caption, field.value].filter(Boolean).join(": ");
  reading.hidden = true;
  redraw();
}

/** The slider is a multiple of each state's own factor. */
function chooseState(): void {
  factor.value = String(Number((slider.valueAsNumber * current().magnification).toPrecision(3)));
  update();
}

function look(angles: Angles): void {
  const shapes = (scene.kind === "Step" ? states : [current()]).map((each) =>
    displaced(skin.positions, restored(each.motion), slider.valueAsNumber * each.magnification),
  );
  camera = fitted(angles, stage, [skin.positions, ...shapes]);
  redraw();
}

function pan(dx: number, dy: number): void {
  camera = { ...camera, target: mix(1, camera.target, -1 / camera.zoom, inSpace(camera.angles, [dx, dy, 0])) };
  redraw();
}

function point(at?: readonly [number, number]): void {
  const read = at && screen.read(at, [content.plot.values, ...places]);
  reading.hidden = !read;
  if (!read) return;
  const { step } = current().plots[field.selectedIndex].values;
  // No more digits than 16 bits have kept.
  const unit = 10 ** Math.ceil(Math.log10(step));
  const value = formatNumber(unit > 0 ? Math.round(read[0] / unit) * unit : read[0], 0, 4);
  const place = skin.origin.map((from, k) => formatCoordinate(from + skin.size * read[k + 1], 10 * skin.size));
  reading.textContent = `${value} at (${place.join(", ")})`;
}

listen(frame, {
  turn(dx, dy) {
    const azimuth = ((camera.angles[0] - DEGREES_PER_PIXEL * dx + 540) % 360) - 180;
    camera = { ...camera, angles: [azimuth, Math.max(-90, Math.min(90, camera.angles[1] + DEGREES_PER_PIXEL * dy))] };
    redraw();
  },
  pan,
  zoom(by, x, y) {
    const [dx, dy] = [x - stage.width / 2, y - stage.height / 2];
    pan(-dx, -dy);
    camera = { ...camera, zoom: Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, camera.zoom * by)) };
    pan(dx, dy);
  },
  reset: () => look(scene.angles),
  point,
});

field.onchange = mesh.onchange = marks.onchange = rest.onchange = update;
state.onchange = slider.oninput = chooseState;
factor.oninput = () => {
  const multiple = magnification() / (current().magnification || 1);
  slider.max = String(Math.max(4, multiple));
  slider.value = String(multiple);
  update();
};
side.onchange = () => {
  look(JSON.parse(side.value) as Angles);
  side.selectedIndex = 0;
};
play.onclick = () => {
  began = began === undefined ? performance.now() : undefined;
  play.textContent = began === undefined ? "Play" : "Pause";
  update();
};

const [keptAzimuth, keptElevation, keptField] = window.name.startsWith(MEMORY) ? window.name.split("|").slice(1) : [];
const keptAngles: Angles | undefined = keptField ? [Number(keptAzimuth), Number(keptElevation)] : undefined;
field.append(...scene.fields.map((text) => new Option(text, text, false, text === keptField)));
state.append(...states.map(({ caption }, i) => new Option(caption, caption, false, i === scene.first)));
root.hidden = false;
new ResizeObserver(() => {
  // A page that is being printed has hidden the stage.
  if (frame.clientWidth === 0) return;
  stage = { width: frame.clientWidth, height: frame.clientHeight };
  if (!content) chooseState();
  look(camera?.angles ?? keptAngles ?? scene.angles);
}).observe(frame);
