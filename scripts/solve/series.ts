import type { AnyStepped } from "../../runtime/report/any-result.js";
import { basename, join } from "node:path";
import { pvdText } from "../../runtime/report/steps/pvd.js";
import { keptSteps } from "../../runtime/report/steps/steps.js";
import { vtuPieces } from "../../runtime/report/vtu.js";
import type { Content } from "../files.js";

/** Where the series of `--vtu path` goes: ParaView's list, and the folder with a file for each step. */
export function seriesPaths(path: string): { list: string; folder: string } {
  const stem = path.replace(/\.(vtu|pvd)$/i, "");
  return { list: /\.pvd$/i.test(path) ? path : `${stem}.pvd`, folder: `${stem}-steps` };
}

/** The files of the kept steps, and then their list. Unless `path` is that of the list, it gets one `step` too. */
export function seriesFiles(path: string, result: AnyStepped, step?: number): [string, Content][] {
  const { list, folder } = seriesPaths(path);
  const names = keptSteps(result).map((kept) => [kept, `step-${String(kept).padStart(6, "0")}.vtu`] as const);
  return [
    ...names.map(([kept, name]): [string, Content] => [join(folder, name), vtuPieces(result, kept)]),
    [list, pvdText(result, new Map(names.map(([kept, name]) => [kept, `${basename(folder)}/${name}`])))],
    ...(list === path ? [] : [[path, vtuPieces(result, step)] as [string, Content]]),
  ];
}
