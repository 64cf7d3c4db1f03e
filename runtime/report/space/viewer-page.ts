import { ModelError } from "../../errors.js";
import type { Result } from "../../model/results/result.js";
import type { SpatialResult } from "../../model/spatial/result.js";
import { aside } from "../html/markup.js";
import { pageHead } from "../html/page.js";
import { STYLE } from "../html/style.js";
import { titleOf } from "../steps/steps.js";
import { bodyOf } from "./body.js";
import { VIEWER_POLICY, VIEWER_STYLE, viewerMarkup } from "./viewer-markup.js";

/** The viewer fills the page. */
const FILLING = `
body { max-width: none; padding: 0 2px; }
#viewer { display: flex; flex-direction: column; max-width: none; height: 100vh; }
#viewer .stage { flex: 1; min-height: 200px; }
#viewer .bar, #viewer .key { flex: none; }
#viewer .aside { font-size: 11px; }
`;

/**
 * A whole HTML page with nothing but the report's viewer of a shell in space, as for a frame. It loads nothing.
 * @throws ModelError for a plate or a plane model.
 */
export function viewerHtml(result: Result | SpatialResult): string {
  const body = bodyOf(result);
  if (!body) throw new ModelError("unsupported", "viewerHtml", "draws shells; a flat model has contourSvg");
  return [
    ...pageHead(titleOf(result, [result.title?.trim() || "Results"]), STYLE + VIEWER_STYLE + FILLING, VIEWER_POLICY),
    viewerMarkup(result, body) || aside("The analysis found no mode to show."),
    "</html>\n",
  ].join("\n");
}
