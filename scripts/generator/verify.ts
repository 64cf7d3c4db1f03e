/** `bellwright verify`. */
import { extname } from "node:path";
import { groupBy } from "../../generator/algebra/lists.js";
import { compile } from "../../generator/emit/compile.js";
import type { Target } from "../../generator/emit/emit.js";
import { emit } from "../../generator/emit/emit.js";
import type { DeclaredElement } from "../../generator/language/index.js";
import { batchedElement } from "../../generator/verify/batches.js";
import { families, verifyFamilyMember } from "../../generator/verify/families.js";
import type { Check, Targets } from "../../generator/verify/verify.js";
import { TOLERANCE, verifyTargets, worstOf } from "../../generator/verify/verify.js";
import type { Element } from "../../runtime/assembly/element.js";
import { UsageError } from "../usage-error.js";
import { withCKernels } from "./c-kernels.js";
import type { Columns } from "./check-table.js";
import { checkTable, failures } from "./check-table.js";
import { withProgress } from "./progress.js";
import type { SelectionOptions } from "./selection.js";
import { withSelection } from "./selection.js";

/** The files that the package ships, not a fresh derivation. */
export async function shippedKernels({ name }: DeclaredElement): Promise<Element> {
  const modules = [name, `${name}.simd`].map(
    (file) => new URL(`../../generated/kernels/${file}${extname(import.meta.url)}`, import.meta.url).href,
  );
  return Object.assign({}, ...(await Promise.all(modules.map((url) => import(/* @vite-ignore */ url))))) as Element;
}

/** Runs `check` on the kernels of each target. The TypeScript ones are always among them: they are the complete set. */
async function onTargets(
  element: DeclaredElement,
  typescript: Element,
  targets: readonly Target[],
  check: (kernels: Targets) => Check[],
): Promise<Check[]> {
  const others = { typescript, ...(targets.includes("wasm") && { wasm: batchedElement(typescript) }) };
  if (!targets.includes("c")) return check(others);
  return withCKernels(typescript.metadata, await emit(element, "c"), (c) => check({ ...others, c }));
}

/** Prints a table for each theory, and returns the failures. */
export async function verifyElements(
  elements: readonly DeclaredElement[],
  targets: readonly Target[],
  kernelsOf: (element: DeclaredElement) => Promise<Element> = compile,
): Promise<string[]> {
  const results = await withProgress("verified", elements, async (element) => ({
    theory: element.theory?.name ?? "element",
    name: element.name,
    checks: await onTargets(element, await kernelsOf(element), targets, (kernels) => verifyTargets(element, kernels)),
  }));
  console.log(`\nWorst relative errors. The limit is ${TOLERANCE}; slivers are reported and not judged.\n`);
  return groupBy(results, ({ theory }) => theory).flatMap((group) => {
    const columns: Columns = group.map(({ name, checks }) => [name, checks]);
    console.log(checkTable(group[0].theory, columns));
    return failures(columns);
  });
}

async function verifyFamilies(targets: readonly Target[]): Promise<string[]> {
  const columns: Columns = await withProgress("verified", families(), async ({ name, members }) => {
    const checks: Check[] = [];
    for (const member of members) {
      const module = await compile(member.element);
      checks.push(...(await onTargets(member.element, module, targets, (each) => verifyFamilyMember(member, each))));
    }
    return [name, worstOf(checks)] as const;
  });
  console.log(`\n${checkTable("degrees 1 to 3", columns)}`);
  return failures(columns);
}

/** Returns the exit code. */
export function verifyCommand(file: string | undefined, options: SelectionOptions): Promise<number> {
  return withSelection(file, options, async ({ elements, targets }) => {
    if (targets.includes("latex")) throw new UsageError("the latex target has no kernels to verify");
    const failed = await verifyElements(elements, targets, file === undefined ? shippedKernels : compile);
    if (file === undefined && !options.element) failed.push(...(await verifyFamilies(targets)));
    if (failed.length === 0) console.log(`Every check passed in ${targets.join(", ")}.`);
    for (const line of failed) console.error(`error: ${line}`);
    return Math.min(failed.length, 1);
  });
}
