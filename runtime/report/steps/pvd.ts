import type { AnyStepped } from "../any-result.js";
import { escapeMarkup } from "../text.js";
import { commentText } from "../vtu-file.js";
import { parameterOf, stepsOf } from "./steps.js";

/**
 * ParaView's list of a series of files, given by step and relative to the list. Its times must increase, so where the
 * load factor does not, they are the steps' numbers.
 */
export function pvdText(result: AnyStepped, files: ReadonlyMap<number, string>): string {
  const values = stepsOf(result).map((step) => step[parameterOf(result)]!);
  const increases = values.every((value, step) => step === 0 || value > values[step - 1]);
  const partial = result.partial === undefined ? [] : [commentText(result.partial)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ...partial.map((reason) => `<!-- PARTIAL: ${reason} -->`),
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">\n<Collection>',
    ...[...files].map(
      ([step, file]) =>
        `<DataSet timestep="${increases ? values[step] : step}" part="0" file="${escapeMarkup(file)}"/>`,
    ),
    "</Collection>\n</VTKFile>\n",
  ].join("\n");
}
