import {
  advance,
  broadcast,
  load,
  mul,
  plus,
  type Routine,
  setInteger,
  setPair,
  type Statement,
  store,
  subtractProduct,
  unrolled,
  whileBelow,
} from "./language.js";

/** Q and X each hold four interleaved vectors in `length` doubles; C is a row-major 4 x 4 matrix. */
const WIDTH = 4;
const PAIRS = WIDTH / 2;
const PARAMETERS = ["q", "x", "length", "c"];

function eachRow(body: Statement[]): Statement[] {
  return [
    setInteger("end", plus("x", "length")),
    whileBelow("x", "end", [
      ...unrolled(PAIRS, (p) => setPair(`x${p}`, load("x", 2 * p))),
      ...body,
      advance("q", WIDTH),
      advance("x", WIDTH),
    ]),
  ];
}

const eachPair = (statement: (k: number, p: number) => Statement): Statement[] =>
  unrolled(WIDTH, (k) => unrolled(PAIRS, (p) => statement(k, p)));

const withEachOfQ = (statement: (k: number, p: number) => Statement): Statement[] =>
  unrolled(WIDTH, (k) => [setPair("factor", broadcast("q", k)), ...unrolled(PAIRS, (p) => statement(k, p))]);

const innerProducts: Routine = {
  name: "innerProducts",
  summary: "C = Q^T X, for four interleaved vectors each.",
  parameters: PARAMETERS,
  body: [
    ...eachPair((k, p) => setPair(`c${k}${p}`, 0)),
    ...eachRow(withEachOfQ((k, p) => subtractProduct(`c${k}${p}`, "factor", `x${p}`))),
    ...eachPair((k, p) => store("c", WIDTH * k + 2 * p, mul(`c${k}${p}`, -1))),
  ],
};

const subtractCombination: Routine = {
  name: "subtractCombination",
  summary: "X -= Q C, for four interleaved vectors each.",
  parameters: PARAMETERS,
  body: [
    ...eachPair((k, p) => setPair(`c${k}${p}`, load("c", WIDTH * k + 2 * p))),
    ...eachRow([
      ...withEachOfQ((k, p) => subtractProduct(`x${p}`, "factor", `c${k}${p}`)),
      ...unrolled(PAIRS, (p) => store("x", 2 * p, `x${p}`)),
    ]),
  ],
};

/** What orthogonalising a Lanczos basis takes. */
export const basisRoutines: readonly Routine[] = [innerProducts, subtractCombination];
