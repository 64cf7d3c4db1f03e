import { ModelError, type Result, type Solution, solve } from "bellwright";
import { type Selection, contourSvg, htmlReport, summaryText } from "bellwright/report";
import { parse } from "yaml";
import type { Choice, Reply, Request } from "./messages.js";

let result: Result;
let source: string;
/** The case or mode of the last plot. */
let shown: Solution | undefined;

const reply = (message: Reply): void => postMessage(message);

function statesOf(result: Result): [Selection, string, Solution][] {
  if (result.analysis === "static") return result.cases.map((each) => [{ case: each.name }, each.name, each]);
  return result.modes.map((mode, i) => [{ mode: i + 1 }, `mode ${i + 1}`, mode]);
}

async function answer(request: Request): Promise<Reply> {
  switch (request.type) {
    case "solve": {
      const start = performance.now();
      const model: unknown = parse(request.text, { merge: true, schema: "core" });
      result = await solve(request.element ? Object.assign({}, model, { element: request.element }) : model, {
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
      shown = statesOf(result).find(([each]) => each.case === selection.case && each.mode === selection.mode)?.[2];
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
