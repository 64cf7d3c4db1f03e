import {
  add,
  advance,
  broadcast,
  div,
  indexAt,
  load,
  minus,
  mul,
  plus,
  type Routine,
  setInteger,
  setPair,
  store,
  storeFirst,
  subtractProduct,
  unrolled,
  whileBelow,
} from "./language.js";

/*
 * A front is a lower triangle, stored column after column from the diagonal down, with SLACK spare doubles after
 * each column. Whole tiles may then hang over the diagonal and the last row, and no kernel needs an edge case.
 * `step` is the distance from an entry to its right-hand neighbour, and shrinks by one with each column.
 */

/** Rows and columns of a register tile: 8 sums, 2 rows and 4 columns fit the 16 registers of x86-64. */
export const TILE = 4;
export const SLACK = TILE - 1;
const TILE_PAIRS = TILE / 2;
/** Enough independent sums to hide the latency of a multiply-add. */
const COLUMN_PAIRS = 8;

const reduceColumn: Routine = {
  name: "reduceColumn",
  summary: `out = source - L w, for \`count\` columns of L and a row w laid out alike. Overruns by up to ${2 * COLUMN_PAIRS - 1}.`,
  parameters: ["out", "source", "rows", "l", "w", "step", "count"],
  body: [
    setInteger("end", plus("out", "rows")),
    setInteger("lastStep", minus("step", "count")),
    whileBelow("out", "end", [
      ...unrolled(COLUMN_PAIRS, (i) => setPair(`sum${i}`, load("source", 2 * i))),
      setInteger("lk", "l"),
      setInteger("wk", "w"),
      setInteger("stepK", "step"),
      whileBelow("lastStep", "stepK", [
        setPair("factor", broadcast("wk")),
        ...unrolled(COLUMN_PAIRS, (i) => subtractProduct(`sum${i}`, load("lk", 2 * i), "factor")),
        advance("lk", "stepK"),
        advance("wk", "stepK"),
        advance("stepK", -1),
      ]),
      ...unrolled(COLUMN_PAIRS, (i) => store("out", 2 * i, `sum${i}`)),
      ...["out", "source", "l"].map((name) => advance(name, 2 * COLUMN_PAIRS)),
    ]),
  ],
};

const divideColumn: Routine = {
  name: "divideColumn",
  summary: "out = source / source[0]. Overruns into the slack.",
  parameters: ["out", "source", "rows"],
  body: [
    setPair("inverse", div(1, broadcast("source"))),
    setInteger("end", plus("out", "rows")),
    whileBelow("out", "end", [
      ...unrolled(TILE_PAIRS, (i) => store("out", 2 * i, mul(load("source", 2 * i), "inverse"))),
      advance("out", TILE),
      advance("source", TILE),
    ]),
  ],
};

const packStrips: Routine = {
  name: "packStrips",
  summary: `Copies \`count\` columns into strips of ${TILE} rows, each strip contiguous.`,
  parameters: ["out", "source", "rows", "step", "count"],
  body: [
    setInteger("end", plus("source", "rows")),
    setInteger("lastStep", minus("step", "count")),
    whileBelow("source", "end", [
      setInteger("from", "source"),
      setInteger("stepK", "step"),
      whileBelow("lastStep", "stepK", [
        ...unrolled(TILE_PAIRS, (i) => store("out", 2 * i, load("from", 2 * i))),
        advance("out", TILE),
        advance("from", "stepK"),
        advance("stepK", -1),
      ]),
      advance("source", TILE),
    ]),
  ],
};

const updateColumns: Routine = {
  name: "updateColumns",
  summary: `C -= A B^T on ${TILE} columns of a front, for strips A and ${TILE} rows B laid out like a front, \`count\` wide.`,
  parameters: ["c0", "rows", "step", "a", "b", "bStep", "count"],
  body: [
    ...unrolled(TILE - 1, (j) => setInteger(`c${j + 1}`, plus(`c${j}`, minus("step", j)))),
    setInteger("end", plus("c0", "rows")),
    setInteger("lastStep", minus("bStep", "count")),
    whileBelow("c0", "end", [
      // C is added last, so that the products need not wait for it to come from memory.
      ...unrolled(TILE, (j) => unrolled(TILE_PAIRS, (i) => setPair(`sum${i}${j}`, 0))),
      setInteger("bk", "b"),
      setInteger("stepK", "bStep"),
      whileBelow("lastStep", "stepK", [
        ...unrolled(TILE_PAIRS, (i) => setPair(`row${i}`, load("a", 2 * i))),
        ...unrolled(TILE, (j) => [
          setPair("factor", broadcast("bk", j)),
          ...unrolled(TILE_PAIRS, (i) => subtractProduct(`sum${i}${j}`, `row${i}`, "factor")),
        ]),
        advance("a", TILE),
        advance("bk", "stepK"),
        advance("stepK", -1),
      ]),
      ...unrolled(TILE, (j) => [
        ...unrolled(TILE_PAIRS, (i) => store(`c${j}`, 2 * i, add(load(`c${j}`, 2 * i), `sum${i}${j}`))),
        advance(`c${j}`, TILE),
      ]),
    ]),
  ],
};

const addRuns: Routine = {
  name: "addRuns",
  summary: "target[i + shift] += source[i] for i from `first` up to `end`; `run` lists the (end, shift) of each run.",
  parameters: ["target", "source", "first", "end", "run"],
  body: [
    setInteger("from", plus("source", "first")),
    whileBelow("first", "end", [
      setInteger("to", plus(plus("target", "first"), indexAt("run", 1))),
      setInteger("first", indexAt("run")),
      setInteger("stop", plus("source", "first")),
      whileBelow(plus("from", 1), "stop", [
        store("to", 0, add(load("to"), load("from"))),
        advance("to", 2),
        advance("from", 2),
      ]),
      whileBelow("from", "stop", [storeFirst("to", 0, add(broadcast("to"), broadcast("from"))), advance("from", 1)]),
      advance("run", 2),
    ]),
  ],
};

/** What assembling and eliminating a front takes. Each call is short, so that the engine soon optimises it. */
export const frontRoutines: readonly Routine[] = [reduceColumn, divideColumn, packStrips, updateColumns, addRuns];
