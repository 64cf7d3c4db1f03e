import { type Node, type YAMLError, isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments } from "yaml";
import { ModelError } from "../../runtime/errors.js";
import { quote } from "../../runtime/nearest.js";
import { type Document, type KeyPath, MAX_DEPTH, syntaxError } from "./document.js";

/** The parser needs some hundred bytes of memory for each character. */
const MAX_CHARACTERS = 2_000_000;
/** The most values that aliases may repeat, and the most characters in them. */
const MAX_REPEATED = 1_000_000;

type Fail = (offset: number, reason: string) => never;

/** Parses one YAML document by the rules of version 1.2, with merge keys. */
export function parseYaml(text: string, fileName: string): Document {
  if (text.length > MAX_CHARACTERS) {
    const reason = `the file is past YAML's limit of ${MAX_CHARACTERS / 1e6} MB; use JSON, or put the mesh in a file`;
    throw new ModelError("too-large", fileName, reason);
  }
  const fail: Fail = (offset, reason) => {
    throw syntaxError(fileName, text, Math.min(offset, text.trimEnd().length), reason);
  };
  // The core schema keeps `on` a word even under %YAML 1.1. The parser's own search for repeated keys is quadratic.
  const options = { schema: "core", resolveKnownTags: false, stringKeys: true, uniqueKeys: false, prettyErrors: false };
  const documents = parseAllDocuments(text, options);
  for (const { errors, warnings } of documents) {
    const [fault] = [...errors, ...warnings];
    if (fault) fail(fault.pos[0], explain(fault, text));
  }
  const [root, second] = documents
    .map(({ contents }) => contents)
    .filter((node) => !isScalar(node) || node.value !== null);
  if (second) fail(second.range[0], "a second YAML document begins here, and a file holds one model");
  return { value: toValue(root, fail), offsetOf: (path) => offsetOf(root, path) };
}

function explain({ code, message, pos }: YAMLError, text: string): string {
  if (code === "RESOURCE_EXHAUSTION") return `lists and objects nest more than ${MAX_DEPTH} deep`;
  if (code === "TAB_AS_INDENT") return "not valid YAML: the line is indented with a tab; use spaces";
  const hint = pos[0] >= text.trimEnd().length ? "; is the file cut short?" : "";
  return `not valid YAML: ${message.slice(0, 200)}${hint}`;
}

/** The plain value of a node, in one pass that counts what aliases repeat. */
function toValue(root: unknown, fail: Fail): unknown {
  /** An anchor whose node is still being read has no size. */
  const anchors = new Map<string, { value?: unknown; size?: number }>();
  let [size, repeated] = [0, 0];

  function convert(node: unknown, depth: number): unknown {
    if (!isNode(node)) return null;
    if (depth > MAX_DEPTH) fail(startOf(node), `lists and objects nest more than ${MAX_DEPTH} deep`);
    if (isAlias(node)) {
      const alias = `the alias ${quote(`*${node.source}`)}`;
      const target = anchors.get(node.source) ?? fail(startOf(node), `${alias} has no anchor before it`);
      const added = target.size ?? fail(startOf(node), `${alias} is inside its own anchor, so it never ends`);
      size += added;
      repeated += added;
      if (repeated <= MAX_REPEATED) return target.value;
      fail(startOf(node), `aliases repeat more than ${MAX_REPEATED.toLocaleString("en-US")} values`);
    }
    const entry: { value?: unknown; size?: number } = {};
    if (node.anchor) anchors.set(node.anchor, entry);
    const before = size;
    size += isScalar(node) && typeof node.value === "string" ? 1 + node.value.length : 1;
    if (isScalar(node)) entry.value = node.value;
    else if (isSeq(node)) entry.value = node.items.map((item) => convert(item, depth + 1));
    else entry.value = convertPairs(node.items, depth + 1);
    entry.size = size - before;
    return entry.value;
  }

  function convertPairs(pairs: readonly { key: unknown; value: unknown }[], depth: number): object {
    const own = new Map<string, unknown>();
    let merged: [string, unknown][] = [];
    for (const pair of pairs) {
      const key = String(convert(pair.key, depth));
      if (own.has(key)) fail(startOf(pair.key), `the key ${quote(key)} is given twice`);
      own.set(key, convert(pair.value, depth));
      if (key !== "<<") continue;
      const sources = [own.get(key)].flat();
      if (!sources.every((source) => typeof source === "object" && source !== null && !Array.isArray(source))) {
        fail(startOf(pair.key), "<< merges only objects with keys");
      }
      merged = sources.reverse().flatMap((source) => Object.entries(source as object));
    }
    own.delete("<<");
    return Object.fromEntries([...merged, ...own]);
  }

  return convert(root, 0);
}

function startOf(node: unknown): number {
  return (node as Node | null)?.range?.[0] ?? 0;
}

function offsetOf(node: unknown, [key, ...rest]: KeyPath): number | undefined {
  if (key === undefined) return undefined;
  if (isSeq(node)) {
    const item = node.items[Number(key)];
    return item === undefined ? undefined : (offsetOf(item, rest) ?? startOf(item));
  }
  const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
  return pair && (offsetOf(pair.value, rest) ?? startOf(pair.key));
}
