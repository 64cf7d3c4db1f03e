/** `bellwright verify`. */
import { extname } from "node:path";
import { groupBy } from "../../generator/algebra/lists.js";
import { derive } from "../../generator/derive/derive.js";
import { compile } from "../../generator/emit/compile.js";
import type { Target } from "../../generator/emit/emit.js";
import { emit } from "../../generator/emit/emit.js";
import type { DeclaredElement, Form } from "../../generator/language/index.js";
import { batchedElement } from "../../generator/verify/batches.js";
import type { Check } from "../../generator/verify/check.js";
import { TOLERANCE, worstOf } from "../../generator/verify/check.js";
import { DIFFERENCE_TOLERANCE } from "../../generator/verify/differences.js";
import { families, verifyFamilyMember } from "../../generator/verify/families.js";
import { specimens } from "../../generator/verify/specimens.js";
import type { Targets } from "../../generator/verify/verify.js";
import { checkKernels, checkProperties, verifyTargets } from "../../generator/verify/verify.js";
import type { Element, FormMetadata, Kernel } from "../../runtime/element.js";
import { UsageError } from "../usage-error.js";
import { withCKernels } from "./c-kernels.js";
import type { Columns } from "./check-table.js";
import { checkTable, findingsOf, printFindings } from "./check-table.js";
import { withProgress } from "./progress.js";
import { carrierOf } from "./resultants.js";
import type { SelectionOptions } from "./selection.js";
import { withSelection } from "./selection.js";

/** A file that the package ships, not a fresh derivation. */
const shipped = (path: string): Promise<object> =>
  import(/* @vite-ignore */ new URL(`../../generated/${path}${extname(import.meta.url)}`, import.meta.url).href);

export async function shippedKernels({ name }: DeclaredElement): Promise<Element> {
  const modules = await Promise.all([name, `${name}.simd`].map((file) => shipped(`kernels/${file}`)));
  return Object.assign({}, ...modules) as Element;
}

/** The shipped kernel that gives a theory's results at a point. It exists in TypeScript alone. */
export async function checkResultants(theory: string, form: Form): Promise<Check[]> {
  const { resultants, layout } = (await shipped(`resultants/${theory}`)) as {
    resultants: Kernel;
    layout: FormMetadata;
  };
  const carrier = carrierOf(theory, form);
  const metadata = { ...derive(carrier).metadata, forms: { resultants: layout } };
  return checkKernels(carrier, { typescript: { metadata, kernels: { resultants } } });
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

/** Prints a table for each theory, and returns its columns. */
export async function verifyElements(
  elements: readonly DeclaredElement[],
  targets: readonly Target[],
  kernelsOf: (element: DeclaredElement) => Promise<Element> = compile,
): Promise<Columns> {
  const results = await withProgress("verified", elements, async (element) => ({
    theory: element.theory?.name ?? "element",
    name: element.name,
    checks: await onTargets(element, await kernelsOf(element), targets, (kernels) => verifyTargets(element, kernels)),
  }));
  const differences = results.some(({ checks }) => checks.some(({ name }) => name === "differences"));
  const limit = `${TOLERANCE}${differences ? `, or ${DIFFERENCE_TOLERANCE.toExponential()} for differences` : ""}`;
  console.log(`\nWorst relative errors. The limit is ${limit}; rules and slivers are reported and not judged.\n`);
  return groupBy(results, ({ theory }) => theory).flatMap((group) => {
    const columns: Columns = group.map(({ name, checks }) => [name, checks]);
    console.log(checkTable(group[0].theory, columns));
    return columns;
  });
}

async function verifyTheories(elements: readonly DeclaredElement[]): Promise<Columns> {
  const { resultants } = await import("../../generator/catalogue.js");
  const used = Object.entries(resultants).filter(([name]) => elements.some(({ theory }) => theory?.name === name));
  const columns = await Promise.all(
    used.map(async ([name, form]) => [name, await checkResultants(name, form)] as const),
  );
  console.log(checkTable("theories", columns));
  return columns;
}

async function verifyFamilies(targets: readonly Target[]): Promise<Columns> {
  const columns: Columns = await withProgress("verified", families(), async ({ name, members }) => {
    const checks: Check[] = [];
    for (const member of members) {
      const module = await compile(member.element);
      checks.push(...(await onTargets(member.element, module, targets, (each) => verifyFamilyMember(member, each))));
    }
    return [name, worstOf(checks)] as const;
  });
  console.log(`\n${checkTable("degrees 1 to 3", columns)}`);
  return columns;
}

async function verifySpecimens(targets: readonly Target[]): Promise<Columns> {
  const columns: Columns = await withProgress("verified", specimens(), async (element) => {
    const module = await compile(element);
    const checks = await onTargets(element, module, targets, (each) => [
      ...checkKernels(element, each),
      ...checkProperties(element, module),
    ]);
    return [element.name, checks] as const;
  });
  console.log(`\n${checkTable("cells and forms", columns)}`);
  return columns;
}

/** Returns the exit code. */
export function verifyCommand(file: string | undefined, options: SelectionOptions): Promise<number> {
  return withSelection(file, options, async ({ elements, targets }) => {
    if (targets.includes("latex")) throw new UsageError("the latex target has no kernels to verify");
    const columns = [
      ...(await verifyElements(elements, targets, file === undefined ? shippedKernels : compile)),
      ...(file === undefined ? await verifyTheories(elements) : []),
      ...(file === undefined && !options.element
        ? [...(await verifyFamilies(targets)), ...(await verifySpecimens(targets))]
        : []),
    ];
    const findings = findingsOf(columns);
    if (!printFindings(findings)) return 1;
    console.log(
      `Every check passed in ${targets.join(", ")}${findings.warnings.length > 0 ? ", but for the warnings above" : ""}.`,
    );
    return 0;
  });
}
