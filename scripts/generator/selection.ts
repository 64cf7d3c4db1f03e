/** The elements and targets that a command line asks for. */
import { targets } from "../../generator/emit/emit.js";
import type { Target } from "../../generator/emit/emit.js";
import type { DeclaredElement } from "../../generator/language/index.js";
import { DeclarationError } from "../../generator/language/index.js";
import { FileError } from "../files.js";
import { UsageError } from "../usage-error.js";
import { bundleUserModule } from "./user-module.js";

export interface SelectionOptions {
  readonly target?: readonly string[];
  readonly element?: readonly string[];
}

export interface Selection {
  readonly elements: readonly DeclaredElement[];
  readonly targets: readonly Target[];
}

/** What `names` picks from `known`, in their order there. A name may be a list with commas. */
function pick<T extends string>(what: string, names: readonly string[], known: readonly T[]): T[] {
  const wanted = names.flatMap((list) => list.toLowerCase().split(","));
  const unknown = wanted.find((name) => !known.some((other) => other === name));
  if (unknown === undefined) return known.filter((name) => wanted.includes(name));
  throw new UsageError(`there is no ${what} ${JSON.stringify(unknown)}; there is ${known.join(", ")}`);
}

function select(all: readonly DeclaredElement[], { target, element }: SelectionOptions): Selection {
  const known = all.map(({ name }) => name);
  const names = pick("element", element ?? known, known);
  return {
    elements: all.filter(({ name }) => names.includes(name)),
    targets: pick("target", target ?? ["typescript", "wasm"], targets),
  };
}

function elementsIn(exports: Record<string, unknown>): DeclaredElement[] {
  const isElement = (value: unknown): value is DeclaredElement => (value as DeclaredElement)?.kind === "element";
  const elements = [...new Set(Object.values(exports).flat().filter(isElement))];
  if (elements.length === 0)
    throw new DeclarationError("it exports no element; write export const mine = element({ ... })");
  const twice = elements.find((each, k) => elements.findIndex(({ name }) => name === each.name) < k);
  if (twice) throw new DeclarationError(`it exports two elements called "${twice.name}"`);
  return elements;
}

async function shippedElements(): Promise<DeclaredElement[]> {
  const { catalogue, companions } = await import("../../generator/catalogue.js");
  return [...catalogue, ...companions];
}

/**
 * Runs `work` on the elements that `file` exports, or on the shipped ones.
 *
 * @throws FileError with the file, the line and the cause, for a mistake in a declaration.
 */
export async function withSelection(
  file: string | undefined,
  options: SelectionOptions,
  work: (selection: Selection) => Promise<number>,
): Promise<number> {
  const module = file === undefined ? undefined : await bundleUserModule(file);
  Error.stackTraceLimit = 100;
  let loading = module !== undefined;
  try {
    const all = module ? elementsIn(await module.load()) : await shippedElements();
    loading = false;
    return await work(select(all, options));
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const place = module?.placeOf(error);
    if (!loading && !place && !(error instanceof DeclarationError)) throw error;
    throw new FileError(`${place ?? file ?? "generator/elements"}: ${error.message}`);
  }
}
