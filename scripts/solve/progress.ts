import type { Progress } from "../../runtime/progress.js";

/** A run shorter than this, in milliseconds, shows no progress. */
const PATIENCE = 1500;

type Stream = Pick<NodeJS.WriteStream, "write" | "isTTY">;

/** Shows the progress of a long run: on one line of a terminal, which `clear` wipes, and as a few lines in a log. */
export function progressDisplay(
  stream: Stream,
  now: () => number = () => performance.now(),
): { progress: Progress; clear(): void } {
  const start = now();
  let due = start + PATIENCE;
  let shown = "";
  const overwrite = (text: string): void => void stream.write(`\r${text}\x1b[K`);
  return {
    progress(stage, fraction) {
      const time = now();
      if (time < due && (shown === "" || shown === stage)) return;
      const text = `${stage} ${Math.floor(100 * fraction)}% (${((time - start) / 1000).toFixed(0)} s)`;
      if (stream.isTTY) overwrite(text);
      else stream.write(`${text}\n`);
      [due, shown] = [time + (stream.isTTY ? 100 : 5000), stage];
    },
    clear() {
      if (stream.isTTY && shown !== "") overwrite("");
    },
  };
}
