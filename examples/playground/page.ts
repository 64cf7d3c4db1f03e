import { elementNames } from "bellwright";
import type { Choice, Reply, Request } from "./messages.js";

/** The text of each model in examples/, by name; the bundler fills it in. */
declare const EXAMPLES: Readonly<Record<string, string>>;

/** The pause in typing, in milliseconds, after which the model is solved. */
const PAUSE = 300;
const MAX_VALUES_SHOWN = 8;
/** The stages that have something to show when they are stopped. */
const STOPPABLE = ["load steps", "time steps"];
const LAST_STEP = JSON.stringify({ step: -1 });

const part = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [example, element, field, state, quantity] = ["example", "element", "field", "state", "quantity"].map(
  part<HTMLSelectElement>,
);
const [status, error, results, plot, values, summary] = ["status", "error", "results", "plot", "values", "summary"].map(
  part,
);
const [partial, curve, stop, again] = ["partial", "curve", "stop", "again"].map(part);
/** A shell's viewer. It keeps its angles and its field from one solve to the next in the frame's name. */
const space = Object.assign(document.createElement("iframe"), {
  id: "space",
  name: "bellwright-viewer",
  title: "The deformed shell",
});
space.sandbox.add("allow-scripts");
const progress = part<HTMLProgressElement>("progress");
const model = part<HTMLTextAreaElement>("model");
const report = part<HTMLButtonElement>("report");

let worker: Worker | undefined;
let solving = false;
/** Whether the solve has reached its steps, and whether it has been asked to stop among them. */
let [stoppable, stopping] = [false, false];
let timer: number | undefined;
let pointer: PointerEvent | undefined;

const ask = (request: Request): void => worker?.postMessage(request);
const isStale = (): boolean => results.classList.contains("stale");

/** Greys out the results while they are not those of the model in the editor. */
function setStale(stale: boolean): void {
  results.classList.toggle("stale", stale);
  report.disabled = field.disabled = state.disabled = quantity.disabled = stale;
  values.hidden = true;
}

function setSolving(now: boolean): void {
  solving = now;
  progress.hidden = stop.hidden = !now;
  progress.removeAttribute("value");
  stoppable = stopping = false;
  stop.textContent = "Stop";
}

/** Replaces a menu's options. It keeps its value if that is among them, and else takes the `fallback` or the first. */
function fill(menu: HTMLSelectElement, choices: readonly Choice[], fallback?: string): void {
  const previous = choices.some(([value]) => value === menu.value) ? menu.value : fallback;
  menu.replaceChildren(...choices.map(([value, text]) => new Option(text, value, false, value === previous)));
}

function solveAfter(delay: number): void {
  setStale(true);
  again.hidden = true;
  if (solving) abandon();
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    worker ??= startWorker();
    setSolving(true);
    status.textContent = "Solving…";
    ask({ type: "solve", text: model.value, element: element.value });
  }, delay);
}

/** A solve heeds nothing but between steps, so one that is not wanted loses its worker. */
function abandon(): void {
  worker?.terminate();
  worker = undefined;
  setSolving(false);
}

/** Keeps the steps so far if there are any. A second press does not wait for them. */
function stopSolving(): void {
  if (stoppable && !stopping) {
    stopping = true;
    status.textContent = "Stopping…";
    stop.textContent = "Stop now";
    return ask({ type: "stop" });
  }
  abandon();
  status.textContent = "Stopped";
  again.hidden = false;
}

function startWorker(): Worker {
  const started = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  started.onmessage = ({ data }: MessageEvent<Reply>) => worker === started && receive(data);
  started.onerror = ({ message }) => {
    worker = undefined;
    receive({ type: "failed", message: message ?? "The solver did not load." });
  };
  return started;
}

function askForPlot(): void {
  ask({ type: "plot", selection: { field: field.value, ...JSON.parse(state.value || "{}") } });
}

function askForCurve(): void {
  ask({ type: "curve", quantity: quantity.value });
}

/** A paragraph of the summary. Its tables are indented; they scroll where prose wraps. */
function paragraph(text: string): HTMLElement {
  return Object.assign(document.createElement(text.startsWith(" ") ? "pre" : "p"), { textContent: text });
}

function showViewer(html?: string): void {
  part("field-label").hidden = part("state-label").hidden = html !== undefined;
  // Chromium does not lay out a sandboxed frame that was loaded while it was hidden, so it is taken out instead.
  if (html === undefined) return space.remove();
  space.srcdoc = html;
  if (!space.isConnected) curve.before(space);
}

function receive(reply: Reply): void {
  switch (reply.type) {
    case "progress":
      stoppable = STOPPABLE.includes(reply.stage);
      progress.value = reply.fraction;
      if (!stopping) status.textContent = `Solving: ${reply.stage} ${Math.floor(100 * reply.fraction)}%`;
      return;
    case "failed":
      again.hidden = !stopping;
      setSolving(false);
      error.hidden = false;
      error.textContent = reply.message;
      status.textContent = "Not solved";
      return setStale(true);
    case "solved":
      error.hidden = true;
      again.hidden = !stopping;
      partial.hidden = reply.partial === undefined;
      partial.textContent = `Partial result: ${reply.partial}`;
      status.textContent = partial.hidden ? reply.status : `Partial; ${reply.status}`;
      summary.replaceChildren(...reply.summary.trimEnd().split("\n\n").map(paragraph));
      fill(field, reply.fields);
      fill(state, reply.states, LAST_STEP);
      fill(quantity, reply.quantities);
      part("quantity-label").hidden = reply.quantities.length === 0;
      part("state-name").textContent = reply.quantities.length > 0 ? "Step" : "Case or mode";
      showViewer(reply.viewer);
      askForCurve();
      return askForPlot();
    case "curve":
      curve.innerHTML = reply.svg;
      return;
    case "plot":
      plot.innerHTML = reply.svg;
      if (!solving) return;
      setSolving(false);
      return setStale(false);
    case "probe":
      return showValues(reply.values);
    case "report": {
      const href = URL.createObjectURL(new Blob([reply.html], { type: "text/html" }));
      Object.assign(document.createElement("a"), { href, download: `${example.value}.html` }).click();
      URL.revokeObjectURL(href);
    }
  }
}

function showValues(probe?: Readonly<Record<string, number>>): void {
  values.hidden = !probe || !pointer || isStale();
  if (!probe || !pointer) return;
  const names = new Set([...Object.keys(probe).slice(0, MAX_VALUES_SHOWN), field.value]);
  const width = Math.max(...[...names].map(({ length }) => length));
  values.textContent = [...names]
    .map((name) => `${name.padEnd(width)} ${probe[name].toPrecision(5).padStart(11)}`)
    .join("\n");
  const beside = (at: number, size: number, room: number): string =>
    `${at + 16 + size < room ? at + 16 : at - 16 - size}px`;
  values.style.left = beside(pointer.clientX, values.offsetWidth, innerWidth);
  values.style.top = beside(pointer.clientY, values.offsetHeight, innerHeight);
}

function probeAt(event: PointerEvent): void {
  const svg = plot.querySelector("svg");
  if (!svg || isStale()) return;
  pointer = event;
  const [left, top, unit] = svg.dataset.frame!.split(" ").map(Number);
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()!.inverse());
  ask({ type: "probe", x: left + x * unit, y: top - y * unit });
}

function openExample(): void {
  model.value = EXAMPLES[example.value];
  element.value = state.value = quantity.value = "";
  solveAfter(0);
}

fill(
  example,
  Object.keys(EXAMPLES).map((name) => [name, name.replaceAll("-", " ")]),
);
fill(element, [["", "as in the model"], ...elementNames.map((name): Choice => [name, name])]);
example.value = "flat-slab";
example.onchange = openExample;
element.onchange = again.onclick = () => solveAfter(0);
model.oninput = () => solveAfter(PAUSE);
field.onchange = state.onchange = askForPlot;
quantity.onchange = askForCurve;
stop.onclick = stopSolving;
report.onclick = () => ask({ type: "report" });
plot.onpointermove = plot.onpointerdown = probeAt;
plot.onpointerleave = () => {
  pointer = undefined;
  showValues();
};
openExample();
