/** The viewer's part of a page. ../view/viewer.ts brings it to life; without scripts it stays hidden. */
import { SCRIPT, SCRIPT_HASH } from "../../../generated/viewer.js";
import type { AnyResult } from "../any-result.js";
import { base64Of } from "../base64.js";
import { FIGURE_WIDTH } from "../frame.js";
import { aside } from "../html/markup.js";
import { INK } from "../plan.js";
import { packed } from "../view/packing.js";
import type { Angles } from "../view/scene.js";
import type { Body } from "./body.js";
import { sceneOf } from "./scene-of.js";

/** What a page's policy has to allow: this one script. */
export const VIEWER_POLICY = `script-src '${SCRIPT_HASH}'`;

/** The mesh is shown at first if it has no more cells' edges than this. */
const FEW_EDGES = 3000;

export const VIEWER_STYLE = `
#viewer { max-width: 1000px; font-size: 13px; }
#viewer[hidden], #viewer [hidden] { display: none; }
#viewer .controls { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 14px; margin: 6px 0; color: #5b6675; }
#viewer label { display: flex; align-items: center; gap: 5px; max-width: 100%; white-space: nowrap; }
#viewer select, #viewer button, #viewer .factor { box-sizing: border-box; min-width: 0; max-width: 260px; height: 28px; padding: 0 6px; border: 1px solid #aab3c0; border-radius: 4px; font: inherit; color: #1b2430; background: #fff; }
#viewer .factor { width: 84px; }
#viewer .slider { width: 110px; }
#viewer .play { width: 60px; cursor: pointer; }
#viewer .stage { position: relative; height: clamp(240px, 62vh, 620px); overflow: hidden; border-radius: 4px; outline: 1px solid #d5dae1; cursor: grab; touch-action: none; user-select: none; }
#viewer .stage:focus-visible { outline: 2px solid #1d4ed8; }
#viewer .stage > * { position: absolute; pointer-events: none; }
#viewer .stage canvas, #viewer .stage svg { inset: 0; width: 100%; max-width: none; height: 100%; }
#viewer .status { right: 8px; bottom: 4px; font-size: 11px; color: #5b6675; }
#viewer .reading { top: 6px; left: 6px; padding: 2px 8px; border-radius: 4px; color: #fff; background: #1b2430e0; font-variant-numeric: tabular-nums; }
#viewer .bar { display: block; width: 100%; max-width: 640px; margin: 0 auto; }
#viewer .key { display: flex; flex-wrap: wrap; gap: 2px 16px; max-height: 60px; margin: 0 0 4px; padding: 0; overflow-y: auto; list-style: none; }
#viewer .key li { padding-left: 6px; border-left: 14px solid; line-height: 1.1; }
@media print { #viewer { display: none; } }
`;

/** Nothing if the result has no state to show, as when nothing buckles. */
export function viewerMarkup(result: AnyResult, body: Body, steps?: readonly number[]): string {
  const made = sceneOf(result, body, steps);
  if (!made) return "";
  const { scene, omissions } = made;
  const { kind, states, skin } = scene;
  const sides: [string, Angles][] = [
    ["as at first", scene.angles],
    ["from +x", [0, 0]],
    ["from −x", [180, 0]],
    ["from +y", [90, 0]],
    ["from −y", [-90, 0]],
    ["from +z", [-90, 90]],
    ["from −z", [-90, -90]],
  ];
  const hiddenIf = (is: boolean): string => (is ? " hidden" : "");
  const box = (name: string, text: string, isOn: boolean, isUseless: boolean = false): string =>
    `<label${hiddenIf(isUseless)}><input type="checkbox" class="${name}"${isOn ? " checked" : ""} autocomplete="off">${text}</label>`;
  const thinned = `To keep this page small, the viewer has ${omissions.join("; ")}. The VTU has everything.`;
  return [
    '<div id="viewer" hidden>\n<div class="controls">',
    '<label>Field <select class="field"></select></label>',
    `<label${hiddenIf(states[0].caption === "")}>${kind} <select class="state"></select></label>`,
    `<button type="button" class="play"${hiddenIf(kind === "Case")}>Play</button>`,
    '<select class="side" aria-label="View"><option>View…</option>',
    ...sides.map(([text, angles]) => `<option value="[${angles.join()}]">${text}</option>`),
    '</select></div>\n<div class="controls">',
    '<label>Deformation × <input type="number" class="factor" step="any" min="0" autocomplete="off"></label>',
    '<input type="range" class="slider" min="0" max="4" step="any" value="1" aria-label="Deformation" autocomplete="off">',
    box("edges", "Mesh", body.mesh.edges.length <= 2 * FEW_EDGES, skin.edges.length === 0),
    box("loads", "Supports and loads", true),
    box("rest", "At rest", true),
    '</div>\n<div class="stage" tabindex="0" role="img"><canvas></canvas><svg stroke-linejoin="round"></svg>',
    '<span class="status"></span><output class="reading" hidden></output></div>',
    `<svg class="bar" viewBox="0 0 ${FIGURE_WIDTH} 72" fill="${INK}"></svg><ul class="key"></ul>`,
    aside(
      "Turn: drag, or arrow keys. Pan: with Shift, or two fingers. Zoom: wheel, pinch, + and −. Reset: double click, or Home.",
    ),
    omissions.length > 0 ? aside(thinned) : "",
    `<script type="application/json" class="scene">${packed(scene, base64Of)}</script>`,
    `</div>\n<script>${SCRIPT}</script>`,
  ].join("\n");
}
