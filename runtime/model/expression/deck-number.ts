/** A number as NASTRAN and Fortran write it: with a point, and an exponent that has no letter, or a D. */
const WHOLE = /^\s*([+-]?(?:\d+\.\d*|\.\d+))(D[+-]?|[+-])(\d+)\s*$/i;
const WITH_D = /(?<![\w.])(\d+\.\d*|\.\d+)(D[+-]?)(\d+)(?![\w.])/i;
/** Within an expression `0.5+3*x` is an ordinary sum, and so is `1.-2*x`; but a bare point is a deck's habit too. */
const BARE_POINT = /(?<![\w.])(\d+\.)([+-])(\d+)(?![\w.])/;

/** What the model allows in a value's place. */
type Takes = "number" | "expression";

function readings([typed, mantissa, mark, digits]: RegExpExecArray, takes: Takes): string {
  const [first, second] = [Number(mantissa), Number(digits)];
  const sign = mark.endsWith("-") ? "-" : "+";
  const power = `${first}e${sign === "-" ? "-" : ""}${second}`;
  const inDeck = `"${typed.trim()}" is ${Number(power)} in a NASTRAN deck`;
  if (/^D/i.test(mark)) return `${inDeck}, but here an exponent begins with e; write ${power}`;
  const sum = Number((sign === "-" ? first - second : first + second).toPrecision(15));
  const arithmetic = takes === "expression" ? `${first} ${sign} ${second}` : sum;
  return `${inDeck}, but ${sum} as arithmetic; write ${power} for the first, or ${arithmetic} for the second`;
}

/** Why a value such as `5.+3` is refused, with its readings and how to write each; undefined for any other text. */
export function deckNumberFault(text: string, takes: Takes): string | undefined {
  const match = WHOLE.exec(text) ?? (takes === "expression" ? WITH_D.exec(text) : null);
  return match ? readings(match, takes) : undefined;
}

/** Keys that hold no expressions. */
const PLAIN = ["mesh", "element", "title", "name", "on", "at"];

/** A warning for each expression in a model, such as `5.+3*x`, that is a sum here and may be meant as in a deck. */
export function deckNumberWarnings(value: unknown, where = ""): string[] {
  if (typeof value === "string") {
    const match = BARE_POINT.exec(value);
    return match ? [`${where}: taken as arithmetic. ${readings(match, "expression")}`] : [];
  }
  if (Array.isArray(value)) return value.flatMap((item, i) => deckNumberWarnings(item, `${where}[${i}]`));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) =>
    PLAIN.includes(key) ? [] : deckNumberWarnings(part, where ? `${where}.${key}` : key),
  );
}
