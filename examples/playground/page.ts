import { elementNames } from "bellwright";
import type { Choice, Reply, Request } from "./messages.js";

/** The text of each model in examples/, by name; the bundler fills it in. */
declare const EXAMPLES: Readonly<Record<string, string>>;

/** The pause in typing, in milliseconds, after which the model is solved. */
const PAUSE = 300;
const MAX_VALUES_SHOWN = 8;

const part = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [example, element, field, state] = ["example", "element", "field", "state"].map(part<HTMLSelectElement>);
const [status, error, results, plot, values, summary] = ["status", "error", "results", "plot", "values", "summary"].map(
  part,
);
const model = part<HTMLTextAreaElement>("model");
const report = part<HTMLButtonElement>("report");

let worker: Worker | undefined;
let solving = false;
let timer: number | undefined;
let pointer: PointerEvent | undefined;

const ask = (request: Request): void => worker?.postMessage(request);
const isStale = (): boolean => results.classList.contains("stale");

/** Greys out the results while they are not those of the model in the editor. */
function setStale(stale: boolean): void {
  results.classList.toggle("stale", stale);
  report.disabled = field.disabled = state.disabled = stale;
  values.hidden = true;
}

/** Replaces a menu's options, and keeps its value if that is among them. */
function fill(menu: HTMLSelectElement, choices: readonly Choice[]): void {
  const previous = menu.value;
  menu.replaceChildren(...choices.map(([value, text]) => new Option(text, value, false, value === previous)));
}

function solveAfter(delay: number): void {
  setStale(true);
  // A solve cannot be interrupted, so one that is out of date loses its worker.
  if (solving) {
    worker?.terminate();
    worker = undefined;
  }
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    worker ??= startWorker();
    solving = true;
    status.textContent = "Solving…";
    ask({ type: "solve", text: model.value, element: element.value });
  }, delay);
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

/** A paragraph of the summary. Its tables are indented; they scroll where prose wraps. */
function paragraph(text: string): HTMLElement {
  return Object.assign(document.createElement(text.startsWith(" ") ? "pre" : "p"), { textContent: text });
}

function receive(reply: Reply): void {
  switch (reply.type) {
    case "progress":
      status.textContent = `Solving: ${reply.stage} ${Math.floor(100 * reply.fraction)}%`;
      return;
    case "failed":
      solving = error.hidden = false;
      error.textContent = reply.message;
      status.textContent = "Not solved";
      return setStale(true);
    case "solved":
      error.hidden = true;
      status.textContent = reply.status;
      summary.replaceChildren(...reply.summary.trimEnd().split("\n\n").map(paragraph));
      fill(field, reply.fields);
      fill(state, reply.states);
      return askForPlot();
    case "plot":
      plot.innerHTML = reply.svg;
      if (solving) setStale((solving = false));
      return;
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
  element.value = "";
  solveAfter(0);
}

fill(
  example,
  Object.keys(EXAMPLES).map((name) => [name, name.replaceAll("-", " ")]),
);
fill(element, [["", "as in the model"], ...elementNames.map((name): Choice => [name, name])]);
example.value = "flat-slab";
example.onchange = openExample;
element.onchange = () => solveAfter(0);
model.oninput = () => solveAfter(PAUSE);
field.onchange = state.onchange = askForPlot;
report.onclick = () => ask({ type: "report" });
plot.onpointermove = plot.onpointerdown = probeAt;
plot.onpointerleave = () => {
  pointer = undefined;
  showValues();
};
openExample();
