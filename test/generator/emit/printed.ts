/** The formulas of a LaTeX document, as a reader would take them. */

/** The equations in some text, by their left sides. */
export const equationsIn = (tex: string) =>
  new Map(
    [...tex.matchAll(/^(.*) &= ([^]*?)(?=(?: \\\\| &)\n.* &= |\n\\end\{align)/gm)].map(([, left, right]) => [
      left,
      right,
    ]),
  );

/** What lies between a heading and the next of its rank or above. */
export const under = (tex: string, heading: string) =>
  tex.split(`section{${heading}}`)[1].split(/\\(?:sub)?section\*?\{/)[0];

const FUNCTIONS = { ln: Math.log, exp: Math.exp, arcsin: Math.asin, sqrt: Math.sqrt };
const SYMBOL = /^(?:\\delta ?)?(?:\\math[a-z]+\{\w+\}|\\bar\{\w\}|\\[A-Za-z]+\d*|[A-Za-z])(?:_(?:\d|\{[\w,]+\}))?/;

/** A symbol without its fonts, backslashes and braces. */
export const plainName = (tex: string) => tex.replace(/\\math[a-z]+|[\\{} ]/g, "");

/** The product of a transposed vector, perhaps a matrix, and a vector, as a sum. */
function multipliedOut(product: string): string {
  const [left, ...others] = [...product.matchAll(/\}\}\n([^]*?)\n\\end/g)].map(([, rows]) =>
    rows.split(" \\\\\n").map((row) => row.split(" & ")),
  );
  const terms = left.flatMap(([test], i) =>
    others[0][i].map((entry, j) => `(${test})(${entry})(${others[1]?.[j][0] ?? 1})`),
  );
  return `${product.slice("\\fit{".length, product.indexOf("\\left"))}(${terms.join("+")})`;
}

/** A formula's value. Symbols are looked up without backslashes and braces, as `e_1x`, and then among the definitions. */
export function evaluate(tex: string, values: Record<string, number>, definitions = new Map<string, string>()): number {
  let rest = tex.replace(/\\fit\{[^]*?\\right\]\}/g, multipliedOut).replace(/\\\\\n&\\quad|\\big[lr]|\\,/g, " ");
  const take = (token: string | RegExp) => {
    rest = rest.trimStart();
    const found = typeof token === "string" ? (rest.startsWith(token) ? token : "") : (token.exec(rest)?.[0] ?? "");
    rest = rest.slice(found.length);
    return found;
  };
  const closed = (value: number) => {
    if (!take(/^[)\]}]/)) throw new Error(`cannot read ${rest}`);
    return value;
  };
  function atom(): number {
    if (take("\\frac")) return atom() / atom();
    if (take(/^[([{]/)) return closed(sum());
    for (const [name, f] of Object.entries(FUNCTIONS)) if (take(`\\${name}`)) return f(atom());
    const number = take(/^\d+/);
    if (number) return +number;
    const name = take(SYMBOL);
    const value = values[plainName(name)];
    if (name.startsWith("\\delta\\varepsilon")) {
      const ofTest = Object.entries(values).flatMap(([key, x]) => (key.startsWith("delta") ? [[key.slice(5), x]] : []));
      return evaluate(name.slice("\\delta".length), { ...values, ...Object.fromEntries(ofTest) }, definitions);
    }
    if (value === undefined && !definitions.has(name)) throw new Error(`no value for "${name}" before ${rest}`);
    return value ?? evaluate(definitions.get(name)!, values, definitions);
  }
  function sum(): number {
    let total = 0;
    do {
      let product = take(/^[-+]/) === "-" ? -1 : 1;
      do product *= atom() ** (take("^") ? atom() : 1);
      while (/^\s*[^-+)\]}\s]/.test(rest));
      total += product;
    } while (/^\s*[-+]/.test(rest));
    return total;
  }
  const value = sum();
  if (rest.trim()) throw new Error(`cannot read ${rest}`);
  return value;
}

/** The symbols of a triangle, by the definitions that the document gives. */
export function triangleSymbols(xy: number[]) {
  const e = [0, 1, 2].map((k) => [0, 1].map((i) => xy[2 * ((k + 2) % 3) + i] - xy[2 * ((k + 1) % 3) + i]));
  const lengths = e.map((edge) => Math.hypot(...edge));
  const J = e[1][0] * e[2][1] - e[1][1] * e[2][0];
  const values: Record<string, number> = { J, s: Math.sign(J) };
  for (const k of [0, 1, 2]) {
    const [next, last] = [(k + 1) % 3, (k + 2) % 3];
    values[`ell_${k}`] = lengths[k];
    values[`r_${k}`] = (lengths[last] ** 2 - lengths[next] ** 2) / (2 * lengths[k] ** 2);
    [..."xy"].forEach((axis, i) => {
      values[`e_${k}${axis}`] = e[k][i];
      values[`m_${k}${axis}`] = (e[next][i] - e[last][i]) / 2;
    });
  }
  return values;
}
