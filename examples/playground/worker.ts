import {
  AbortError,
  ConvergenceError,
  type Model,
  ModelError,
  type Progress,
  type Result,
  type Solution,
  solve,
} from "bellwright";
import { contourSvg, curveSvg, htmlReport, summaryText, viewerHtml } from "bellwright/report";
import { parse } from "yaml";
import { materialPoints } from "./material-point.js";
import type { Choice, Reply, Request } from "./messages.js";
import { statesOf } from "./states.js";

/** That of a plate, or of a structure in space. */
type Solved = Parameters<typeof summaryText>[0];

let result: Solved;
let source: string;
let running: AbortController | undefined;
/** The case, mode or step of the last plot. */
let shown: Solution | undefined;
/** From a place in that plot to the point of the model, which differ if the plot is of the deformed shape. */
let pointAt: (x: number, y: number) => number[] | undefined = (x, y) => [x, y];

const reply = (message: Reply): void => postMessage(message);

const isFlat = (solved: Solved): solved is Result => !("dimension" in solved) && !solved.surface;

/** Passes on each whole per cent, since a message for each of many steps would flood the page. */
function relay(): Progress {
  let last = "";
  return (stage, fraction) => {
    const now = `${stage} ${Math.floor(100 * fraction)}`;
    if (now !== last) reply({ type: "progress", stage, fraction });
    last = now;
  };
}

function partialOf(error: unknown): Solved {
  if ((error instanceof ConvergenceError || error instanceof AbortError) && error.partial) return error.partial;
  throw error;
}

function quantitiesOf(result: Solved): Choice[] {
  if (!("steps" in result)) return [];
  const fields = result.probes.length > 0 ? result.fields : [];
  return [
    ["", "automatic"],
    ...["displacement", "reactions", "energy"].map((name): Choice => [name, name]),
    ...fields.map(({ name }): Choice => [name, `${name} at the probes`]),
  ];
}

async function answer(request: Exclude<Request, { type: "stop" }>): Promise<Reply> {
  switch (request.type) {
    case "solve": {
      const start = performance.now();
      // Whatever was typed, solve checks it.
      const model = parse(request.text, { merge: true, schema: "core" }) as Model;
      running = new AbortController();
      result = await solve(request.element ? { ...model, element: request.element } : model, {
        progress: relay(),
        signal: running.signal,
      }).catch(partialOf);
      source = request.text;
      const time = Math.round(performance.now() - start);
      return {
        type: "solved",
        status: `${result.element}: ${result.dofs.toLocaleString("en-US")} dofs in ${time} ms`,
        partial: "steps" in result ? result.partial : undefined,
        summary: summaryText(result),
        viewer: isFlat(result) ? undefined : viewerHtml(result),
        fields: result.fields.map(({ name, label }): Choice => [name, label]),
        states: (isFlat(result) ? statesOf(result) : []).map(([selection, text]): Choice => [
          JSON.stringify(selection),
          text,
        ]),
        quantities: quantitiesOf(result),
      };
    }
    case "plot": {
      if (!isFlat(result)) return { type: "plot", svg: "" };
      const { selection } = request;
      const keys = ["case", "envelope", "mode", "step"] as const;
      shown = statesOf(result).find(([each]) => keys.every((key) => each[key] === selection[key]))?.[2];
      const svg = shown ? contourSvg(result, selection) : "";
      pointAt = svg.includes('<g class="at-rest">') ? materialPoints(result, shown!) : (x, y) => [x, y];
      return { type: "plot", svg };
    }
    case "curve":
      return { type: "curve", svg: "steps" in result ? curveSvg(result, request.quantity || undefined) : "" };
    case "probe":
      try {
        const point = pointAt(request.x, request.y);
        return { type: "probe", values: point && shown?.at(point[0], point[1]) };
      } catch (error) {
        if (error instanceof ModelError && error.code === "outside") return { type: "probe" };
        throw error;
      }
    case "report":
      return { type: "report", html: htmlReport(result, { source }) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.type === "stop") running?.abort();
  else answer(data).then(reply, (error: Error) => reply({ type: "failed", message: error.message }));
});
