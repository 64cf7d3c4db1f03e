import { SLACK } from "./front-routines.js";
import {
  advance,
  broadcast,
  indexAt,
  load,
  minus,
  plus,
  type Routine,
  scaled,
  setInteger,
  setPair,
  type Statement,
  store,
  subtractProduct,
  unrolled,
  whileBelow,
} from "./language.js";

/*
 * A panel is `height` unknowns, then the first `count` columns of a front, which hold L. The right-hand sides are
 * interleaved: `width` doubles per unknown. A panel's rows of them are gathered into `local`, and scattered after.
 */

/** Columns of L that share one pass over the right-hand sides. */
const GROUP = 4;
const PARAMETERS = ["panel", "height", "count", "x", "local"];

function exchange(direction: "gather" | "scatter", rows: string, width: number): Statement[] {
  const [to, from] = direction === "gather" ? ["xi", "global"] : ["global", "xi"];
  return [
    setInteger("xi", "local"),
    setInteger("row", "panel"),
    whileBelow("row", plus("panel", rows), [
      setInteger("global", plus("x", scaled(indexAt("row"), width))),
      ...unrolled(width / 2, (p) => store(to, 2 * p, load(from, 2 * p))),
      advance("row", 1),
      advance("xi", width),
    ]),
  ];
}

/** Points l0, l1, ... at row j of columns j, j + 1, ..., given `diagonal`, and loads those rows of x. */
function openGroup(columns: number, width: number): Statement[] {
  return [
    setInteger("l0", "diagonal"),
    ...unrolled(columns - 1, (k) => setInteger(`l${k + 1}`, plus(`l${k}`, plus(minus("height", "j"), SLACK - 1 - k)))),
    setInteger("xj", plus("local", scaled("j", width))),
    ...unrolled(columns, (k) => unrolled(width / 2, (p) => setPair(`x${k}${p}`, load("xj", k * width + 2 * p)))),
  ];
}

function storeGroup(columns: number, width: number): Statement[] {
  return unrolled(columns, (k) => unrolled(width / 2, (p) => store("xj", k * width + 2 * p, `x${k}${p}`)));
}

/** Runs `body` on each row below the group, with that row of x in y0, y1, ... and of L at `l<k> + i`. */
function rowsBelow(columns: number, width: number, body: Statement[]): Statement[] {
  return [
    setInteger("i", columns),
    setInteger("xi", plus("xj", columns * width)),
    setInteger("rows", minus("height", "j")),
    whileBelow("i", "rows", [
      ...unrolled(width / 2, (p) => setPair(`y${p}`, load("xi", 2 * p))),
      ...body,
      advance("i", 1),
      advance("xi", width),
    ]),
  ];
}

/** target -= L[row, k] source, for all the right-hand sides. */
function eliminate(target: string, source: string, k: number, row: number | "i", width: number): Statement[] {
  return [
    setPair("factor", row === "i" ? broadcast(plus(`l${k}`, "i")) : broadcast(`l${k}`, row)),
    ...unrolled(width / 2, (p) => subtractProduct(`${target}${p}`, "factor", `${source}${p}`)),
  ];
}

/** The doubles that `columns` columns take, from column j on. */
function groupLength(columns: number): Statement {
  return setInteger(
    "length",
    plus(scaled(minus("height", "j"), columns), columns * SLACK - (columns * (columns - 1)) / 2),
  );
}

function forward(width: number): Routine {
  const groups = (columns: number): Statement =>
    whileBelow(plus("j", columns - 1), "count", [
      ...openGroup(columns, width),
      ...unrolled(columns, (row) => unrolled(row, (k) => eliminate(`x${row}`, `x${k}`, k, row, width))),
      ...storeGroup(columns, width),
      ...rowsBelow(columns, width, [
        ...unrolled(columns, (k) => eliminate("y", `x${k}`, k, "i", width)),
        ...unrolled(width / 2, (p) => store("xi", 2 * p, `y${p}`)),
      ]),
      groupLength(columns),
      advance("diagonal", "length"),
      advance("j", columns),
    ]);
  return {
    name: `forward${width}`,
    summary: `One panel's part of x = L^-1 x, for ${width} interleaved vectors.`,
    parameters: PARAMETERS,
    body: [
      ...exchange("gather", "height", width),
      setInteger("diagonal", plus("panel", "height")),
      setInteger("j", 0),
      groups(GROUP),
      groups(1),
      ...exchange("scatter", "height", width),
    ],
  };
}

function backward(width: number): Routine {
  const groups = (columns: number): Statement =>
    whileBelow(columns - 1, "j", [
      advance("j", -columns),
      groupLength(columns),
      setInteger("diagonal", minus("diagonal", "length")),
      ...openGroup(columns, width),
      ...rowsBelow(
        columns,
        width,
        unrolled(columns, (k) => eliminate(`x${k}`, "y", k, "i", width)),
      ),
      ...unrolled(columns, (fromLast) => {
        const row = columns - 1 - fromLast;
        return unrolled(row, (k) => eliminate(`x${k}`, `x${row}`, k, row, width));
      }),
      ...storeGroup(columns, width),
    ]);
  return {
    name: `backward${width}`,
    summary: `One panel's part of x = L^-T x, for ${width} interleaved vectors; the panel ends at \`diagonal\`.`,
    parameters: [...PARAMETERS, "diagonal"],
    body: [
      ...exchange("gather", "height", width),
      setInteger("j", "count"),
      groups(GROUP),
      groups(1),
      ...exchange("scatter", "count", width),
    ],
  };
}

/** The triangular solves, for two vectors (which cost no more than one) and for four. */
export const solveRoutines: readonly Routine[] = [2, 4].flatMap((width) => [forward(width), backward(width)]);
