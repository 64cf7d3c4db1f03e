import { type Model, ModelError, type Result, type Solution, solve } from "bellwright";
import { type Selection, contourSvg, htmlReport, summaryText } from "bellwright/report";
import { parse } from "yaml";
import type { Choice, Reply, Request } from "./messages.js";

let result: Result;
let source: string;
/** The case or mode of the last plot. */
let shown: Solution | undefined;

const reply = (message: Reply): void => postMessage(message);

/** A case, a bound of the envelope or a mode: how a plot selects it, its name in the menu, and its values. */
type State = [Selection, string, Solution];

function statesOf(result: Result): State[] {
  if (result.analysis === "static") {
    const { cases, envelope } = result;
    const bounds = envelope ? (["max", "min"] as const) : [];
    return [
      ...cases.map((each): State => [{ case: each.name }, each.name, each]),
      ...bounds.map((bound): State => [{ envelope: bound }, `envelope, ${bound}`, envelope![bound]]),
    ];
  }
  const reversed = result.analysis === "buckling" ? result.reversedModes : [];
  return [
    ...result.modes.map((mode, i): State => [{ mode: i + 1 }, `mode ${i + 1}`, mode]),
    ...reversed.map((mode, i): State => [{ mode: -i - 1 }, `reversed mode ${i + 1}`, mode]),
  ];
}

async function answer(request: Request): Promise<Reply> {
  switch (request.type) {
    case "solve": {
      const start = performance.now();
      // Whatever was typed, solve checks it.
      const model = parse(request.text, { merge: true, schema: "core" }) as Model;
      result = await solve(request.element ? { ...model, element: request.element } : model, {
        progress: (stage, fraction) => reply({ type: "progress", stage, fraction }),
      });
      source = request.text;
      const time = Math.round(performance.now() - start);
      return {
        type: "solved",
        status: `${result.element}: ${result.dofs.toLocaleString("en-US")} dofs in ${time} ms`,
        summary: summaryText(result),
        fields: result.fields.map(({ name, label }): Choice => [name, label]),
        states: statesOf(result).map(([selection, text]): Choice => [JSON.stringify(selection), text]),
      };
    }
    case "plot": {
      const { selection } = request;
      const keys = ["case", "envelope", "mode"] as const;
      shown = statesOf(result).find(([each]) => keys.every((key) => each[key] === selection[key]))?.[2];
      return { type: "plot", svg: shown ? contourSvg(result, selection) : "" };
    }
    case "probe":
      try {
        return { type: "probe", values: shown?.at(request.x, request.y) };
      } catch (error) {
        if (error instanceof ModelError && error.code === "outside") return { type: "probe" };
        throw error;
      }
    case "report":
      return { type: "report", html: htmlReport(result, { source }) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  answer(data).then(reply, (error: Error) => reply({ type: "failed", message: error.message }));
});
