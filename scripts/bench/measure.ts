/** Timing, and the tables that show it. */

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The mean seconds of a call, over at least so many seconds. */
function repeat(work: () => unknown, seconds: number): number {
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    work();
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed >= seconds) return elapsed / calls;
  }
}

/** Whether the process works on while this thread sleeps, as it does when the engine is optimising. */
function isCompiling(): boolean {
  const start = processorSeconds();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15);
  return processorSeconds() - start > 0.001;
}

/** The seconds of one call of each rival, warm: the best of nine rounds. They take turns, so they share any drift. */
export function bestTimes(rivals: readonly (() => unknown)[], round = 0.004): number[] {
  for (let quiet = 0, tries = 0; quiet < 3 && tries < 200; tries++) {
    for (const work of rivals) repeat(work, 4 * round);
    quiet = isCompiling() ? 0 : quiet + 1;
  }
  const times = Array.from({ length: 9 }, () => rivals.map((work) => repeat(work, round)));
  return rivals.map((_, k) => Math.min(...times.map((each) => each[k])));
}

/** Three digits, or a dash for what was not measured. */
const figure = (value: number): string =>
  Number.isNaN(value) ? "-" : value >= 100 ? value.toFixed(0) : value.toPrecision(3);

/** Prints the heading, and returns a function that prints a row under it. */
export function table(
  title: string,
  columns: readonly string[],
  firstWidth = 32,
): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => {
    const [first, ...rest] = cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell));
    console.log(
      first.padEnd(firstWidth) + rest.map((cell, k) => cell.padStart(Math.max(columns[k + 1].length, 7) + 2)).join(""),
    );
  };
  console.log(`\n${title}`);
  row(...columns);
  return row;
}
