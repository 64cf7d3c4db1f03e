// The entry point bellwright/report. Everything here has to keep working for ever, so the list is short.

export { contourSvg } from "./contour-figure.js";
export { htmlReport, type ReportOptions } from "./html.js";
export { solutionSvg } from "./solution-figure.js";
export { solutionVtu } from "./solution-vtu.js";
export { viewerHtml } from "./space/viewer-page.js";
export type { Selection } from "./states.js";
export { curveSvg } from "./steps/curve-figure.js";
export { summaryText } from "./summary.js";
