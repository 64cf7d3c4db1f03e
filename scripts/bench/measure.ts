/** Timing, and the tables that show it. */

/** The seconds of one call of `work`, warm: the best of several rounds. Rivals take turns, so they share any drift. */
export function bestTimes(rivals: readonly (() => unknown)[], warmUp = 0.06, round = 0.004, rounds = 9): number[] {
  const repeat = (work: () => unknown, seconds: number): number => {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      work();
      const elapsed = (performance.now() - start) / 1000;
      if (elapsed >= seconds) return elapsed / calls;
    }
  };
  // Engines optimise in the background, so warming goes on while it still helps.
  for (const work of rivals) {
    for (let before = Infinity, now = repeat(work, warmUp); now < 0.9 * before; now = repeat(work, warmUp))
      before = now;
  }
  const times = Array.from({ length: rounds }, () => rivals.map((work) => repeat(work, round)));
  return rivals.map((_, k) => Math.min(...times.map((each) => each[k])));
}

/** Three digits, or a dash for what was not measured. */
export const figure = (value: number): string =>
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
