import type * as z from "zod";
import { ModelError } from "../errors.js";
import { deckNumberFault } from "./expression/deck-number.js";
import { quote, suggest } from "../nearest.js";
import { MODEL_VERSION, type Model, modelSchema } from "./schema.js";
import { lawMaterial } from "./schema/material.js";

type Issue = z.core.$ZodIssue;

/** Checks the shape of a model, and throws a {@link ModelError} that names the first key at fault. */
export function parseModel(input: unknown): Model {
  const model = parseBy(modelSchema, input, faultOfLaw);
  return model.cuts ? { ...model, cuts: everyCut((input as Model).cuts!) } : model;
}

/** What the cases and combinations of any model are called. */
interface Named {
  readonly loads?: unknown;
  readonly cases?: readonly { readonly name: string }[];
  readonly combinations?: Model["combinations"];
}

/** The same for any schema of a model. `faultOf` may know a better error. */
export function parseBy<Parsed extends Named>(
  schema: z.ZodType<Parsed>,
  input: unknown,
  faultOf: (input: unknown) => ModelError | undefined,
): Parsed {
  const version = (input as { version?: unknown } | null | undefined)?.version;
  if (typeof version === "number" && version > MODEL_VERSION) {
    const reason = `this model is of version ${version}, and this bellwright reads up to ${MODEL_VERSION}; upgrade it`;
    throw new ModelError("unsupported", "version", reason);
  }
  const parsed = schema.safeParse(input, { error: describe, reportInput: true, jitless: true });
  if (!parsed.success) throw faultOf(input) ?? explain(parsed.error.issues, []);
  if (parsed.data.loads && parsed.data.cases) {
    throw new ModelError("invalid-model", "cases", "give either loads or cases, each with its own loads");
  }
  checkCaseNames(parsed.data);
  return parsed.data;
}

/** A material with a `law` is held to the laws alone, though it may be nearer to a linear one. */
function faultOfLaw(input: unknown): ModelError | undefined {
  const { sections } = Object(input) as { sections?: unknown };
  for (const [i, owner] of [input, ...(Array.isArray(sections) ? sections : [])].entries()) {
    const { material } = Object(owner) as { material?: { law?: { kind?: unknown } } };
    if (material?.law === undefined) continue;
    const path = i === 0 ? ["material"] : ["sections", i - 1, "material"];
    if (material.law?.kind === "element")
      return new ModelError("invalid-model", formatPath([...path, "law"]), "needs kernels, as from await compile(law)");
    const parsed = lawMaterial.safeParse(material, { error: describe, reportInput: true, jitless: true });
    if (!parsed.success) return explain(parsed.error.issues, path);
  }
  return undefined;
}

/** The schema's records drop the name `__proto__`. */
function everyCut(cuts: NonNullable<Model["cuts"]>): Model["cuts"] {
  const entries = Object.entries(cuts).map(([name, line]) => {
    const parsed = modelSchema.shape.cuts
      .unwrap()
      .valueType.safeParse(line, { error: describe, reportInput: true, jitless: true });
    if (!parsed.success) throw explain(parsed.error.issues, ["cuts", name]);
    return [name, parsed.data] as const;
  });
  return Object.fromEntries(entries);
}

function checkCaseNames(model: Named): void {
  const cases = model.cases?.map(({ name }) => name) ?? ["loads"];
  const names = new Set(model.cases ? [] : cases);
  for (const key of ["cases", "combinations"] as const) {
    model[key]?.forEach(({ name }, i) => {
      if (names.has(name)) throw new ModelError("invalid-model", `${key}[${i}].name`, `${quote(name)} is used twice`);
      names.add(name);
    });
  }
  model.combinations?.forEach(({ factors }, i) => {
    const [where, used] = [`combinations[${i}].factors`, Object.keys(factors)];
    if (used.length === 0) throw new ModelError("invalid-model", where, "is empty; give a factor for some load case");
    const unknown = used.find((name) => !cases.includes(name));
    if (unknown === undefined) return;
    const hint = names.has(unknown) ? "it is a combination, so give its cases" : suggest(unknown, cases);
    throw new ModelError("invalid-model", where, `there is no load case ${quote(unknown)}; ${hint}`);
  });
}

const KINDS: Readonly<Record<string, string>> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object with keys",
  record: "an object with keys",
};

/** The message of an issue. That of an unknown key is the list of known ones, for `explain` to choose from. */
function describe(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "unrecognized_keys":
      return Object.keys((issue.inst as z.ZodObject).shape).join(" ");
    case "invalid_type":
      return `must be ${KINDS[issue.expected] ?? issue.expected}, not ${show(issue.input)}${quotesHint(issue)}`;
    case "too_small":
    case "too_big": {
      const small = issue.code === "too_small";
      const words = issue.inclusive === false ? ["greater than", "less than"] : ["at least", "at most"];
      const bound = `${words[small ? 0 : 1]} ${small ? issue.minimum : issue.maximum}`;
      if (issue.origin === "string") return "must not be empty";
      return issue.origin === "array" ? `must have ${bound} items` : `must be ${bound}, not ${show(issue.input)}`;
    }
    default:
      return undefined;
  }
}

function quotesHint({ expected, input }: z.core.$ZodRawIssue<z.core.$ZodIssueInvalidType>): string {
  if (expected === "string" && typeof input === "number") return "; put it in quotes";
  const numeral = typeof input === "string" && /\d/.test(input) && Number.isFinite(Number(input));
  return expected === "number" && numeral ? "; remove the quotes" : "";
}

function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** `rivals` are the issues of the other alternatives of a union: they know further keys and values to suggest. */
function explain(issues: readonly Issue[], base: readonly PropertyKey[], rivals: readonly Issue[] = []): ModelError {
  // A misspelt key is also a missing one, and the spelling is the better clue.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...base, ...issue.path];
  const fault = (reason: string, ...key: string[]): ModelError =>
    new ModelError("invalid-model", formatPath([...path, ...key]), reason);
  const alike = [issue, ...rivals.filter((r) => r.code === issue.code && `${r.path}` === `${issue.path}`)];

  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const own = issue.message.split(" ");
    const absent = alike.flatMap(({ message }) => message.split(" ")).filter((k) => !(k in (issue.input as object)));
    const misplaced = alike.some(({ message }) => message.split(" ").includes(key));
    if (misplaced) return fault(`does not go with the other keys here, which may be ${own.join(", ")}`, key);
    return fault(`unknown key; ${suggest(key, absent.length > 0 ? absent : own)}`, key);
  }
  if (issue.input === undefined && issue.code !== "custom") return fault("is missing");
  if (issue.code === "invalid_value") {
    const values = alike.flatMap((other) => (other.code === "invalid_value" ? other.values.map(String) : []));
    const others = values.filter((value) => value !== issue.input);
    return fault(`cannot be ${show(issue.input)} here; ${suggest(String(issue.input), others)}`);
  }
  if (issue.code !== "invalid_union") return fault(deckNumberIn(issue) ?? issue.message);

  const alternatives = leaves(issue.errors);
  const fitting = alternatives.filter((branch) => !branch.some(isWrongKind));
  if (fitting.length > 0) {
    const best = fitting.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
    return explain(best, path, fitting.flat());
  }
  const kinds = alternatives.flat().flatMap((other) => (other.code === "invalid_type" ? [KINDS[other.expected]] : []));
  return fault(deckNumberIn(issue) ?? `must be ${[...new Set(kinds)].join(" or ")}, not ${show(issue.input)}`);
}

/** The fault of a number that is typed as in a deck, and so came as text: alone, or in a row of a mesh's table. */
function deckNumberIn({ code, input }: Issue): string | undefined {
  const values: unknown[] = code === "custom" && Array.isArray(input) ? input : [input];
  return values
    .map((value) => (typeof value === "string" ? deckNumberFault(value, "number") : undefined))
    .find(Boolean);
}

/** The alternatives of a union, with those of unions within it. */
function leaves(branches: readonly (readonly Issue[])[]): (readonly Issue[])[] {
  return branches.flatMap((branch) => {
    const [first] = branch;
    return first.code === "invalid_union" && first.path.length === 0 ? leaves(first.errors) : [branch];
  });
}

function isWrongKind({ code, path }: Issue): boolean {
  return path.length === 0 && (code === "invalid_type" || code === "custom");
}

/** How far a value is from one alternative of a union. */
function misfit(issues: readonly Issue[]): number {
  const weight = (issue: Issue): number => {
    if (issue.code === "unrecognized_keys") return 10 * issue.keys.length;
    if (issue.path.length > 1) return 0;
    return issue.code === "invalid_value" || issue.code === "custom" ? 15 : issue.input === undefined ? 1 : 0;
  };
  return issues.reduce((sum, issue) => sum + weight(issue), 0);
}

function formatPath(path: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string =>
    typeof key === "number"
      ? `[${key}]`
      : /^[\w$]{1,60}$/.test(String(key))
        ? `.${String(key)}`
        : `[${quote(String(key))}]`;
  return path.map(step).join("").replace(/^\./, "") || "model";
}
