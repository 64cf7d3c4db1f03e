import jsep from "jsep";
import { ModelError } from "../../errors.js";
import { quote, suggest } from "../../nearest.js";
import { deckNumberFault } from "./deck-number.js";
import { CONSTANTS, type Expression, FUNCTIONS, OPERATORS } from "./expression.js";

const MAX_LENGTH = 2000;
const MAX_DEPTH = 200;

/** jsep's tree forgets brackets, and `(-x)^2` needs them, so they go in as calls of this name. */
const GROUP = "$";

/**
 * Reads an expression in the given variables. `^` (or `**`) groups from the right and binds tighter than a sign, so
 * `-x^2` is `-(x^2)`. A fault is a {@link ModelError} at `where`.
 */
export function parseExpression(text: string, where: string, variables: readonly string[] = ["x", "y"]): Expression {
  const fault = (reason: string): ModelError => new ModelError("invalid-model", where, `${reason} in ${quote(text)}`);
  if (text.length > MAX_LENGTH) {
    throw new ModelError("too-large", where, `an expression may have ${MAX_LENGTH} characters, not ${text.length}`);
  }
  const ambiguity = deckNumberFault(text, "expression");
  if (ambiguity) throw new ModelError("invalid-model", where, ambiguity);
  const tooDeep = new ModelError("too-large", where, `an expression may be nested ${MAX_DEPTH} deep`);
  let open = 0;
  for (const character of text) {
    if (character === "(" && ++open > MAX_DEPTH) throw tooDeep;
    if (character === ")") open--;
  }
  const stray = /[^\w\s.,+\-*/^()<>=&|]/.exec(text);
  if (stray) throw fault(`unexpected ${quote(stray[0])}`);

  function convert(node: jsep.Expression, depth: number): Expression {
    if (depth > MAX_DEPTH) throw tooDeep;
    const core = node as jsep.CoreExpression;
    const below = (child: jsep.Expression): Expression => convert(child, depth + 1);
    switch (core.type) {
      case "Literal":
        if (typeof core.value === "number") return { kind: "number", value: core.value };
        break;
      case "Identifier": {
        const { name } = core;
        if (variables.includes(name)) return { kind: "variable", name };
        const value = CONSTANTS.get(name);
        if (value !== undefined) return { kind: "number", value };
        const hint = name === "t" ? "time belongs in a history, as in { pressure: 5, history: sin(t) }" : undefined;
        throw fault(`unknown name ${quote(name)} (${hint ?? suggest(name, [...variables, ...CONSTANTS.keys()])})`);
      }
      case "BinaryExpression": {
        const operator = core.operator === "**" ? "^" : core.operator;
        const left = core.left as jsep.CoreExpression;
        // jsep binds a sign tighter than a power.
        if (operator === "^" && left.type === "UnaryExpression") {
          return below({ ...left, argument: { ...core, left: left.argument } });
        }
        if (!OPERATORS.has(operator)) throw fault(`unknown operator ${operator}`);
        if (isComparison(core) && isComparison(left)) throw fault("comparisons must be joined with &&");
        return { kind: "operation", operator, left: below(left), right: below(core.right) };
      }
      case "UnaryExpression":
        return core.operator === "-" ? { kind: "negation", of: below(core.argument) } : below(core.argument);
      case "CallExpression": {
        const { callee } = core;
        if (callee.type !== "Identifier") throw fault("a * is missing");
        const name = String(callee.name);
        if (name === GROUP) {
          if (core.arguments.length !== 1) break;
          return below(core.arguments[0]);
        }
        if (variables.includes(name) || CONSTANTS.has(name)) throw fault("a * is missing");
        const known = FUNCTIONS.get(name);
        if (!known) throw fault(`unknown function ${quote(name)} (${suggest(name, FUNCTIONS.keys())})`);
        if (name === "hypot" && core.arguments.length === 3) {
          const [x, y, z] = core.arguments.map(below);
          return { kind: "call", name, arguments: [{ kind: "call", name, arguments: [x, y] }, z] };
        }
        if (core.arguments.length !== known.length) {
          throw fault(`${name} takes ${known.length === 1 ? "one argument" : "two arguments"}`);
        }
        return { kind: "call", name, arguments: core.arguments.map(below) };
      }
    }
    throw fault(text.trim() === "" ? "there is nothing" : "an operator is missing or misplaced");
  }

  // jsep would read `max(1 2)` as two arguments.
  if (/[\w.)]\s+[\w.]|\)[\w.]/.test(text)) throw fault("an operator is missing");
  let tree: jsep.Expression;
  try {
    tree = jsep(text.replaceAll("^", "**").replace(/(?<![\w.)]\s*)\(/g, `${GROUP}(`));
  } catch (error) {
    throw fault(String((error as { description?: string }).description ?? "a syntax error").toLowerCase());
  }
  return convert(tree, 0);
}

function isComparison(node: jsep.Expression): boolean {
  return node.type === "BinaryExpression" && /^[<>]/.test(String(node.operator));
}
