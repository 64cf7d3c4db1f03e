/** How well some inputs test a form: whether it has a value there, and whether each of its parts shows in it. */
import { memoise, range } from "../algebra/lists.js";
import { coefficientNamed } from "../derive/inputs.js";
import type { ExpandedIntegral } from "../derive/integrand.js";
import { FACETS } from "../derive/terms.js";
import { stateSlot } from "../language/symbols.js";
import type { Terms } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { symbolsOf } from "../program/expression.js";
import type { Subject, Trial } from "./stations.js";
import { gaussRule, stationsOf } from "./stations.js";
import type { Step, Tape } from "./tape.js";
import { play, tapeOf } from "./tape.js";
import { worst } from "./trials.js";

/** From best to worst. */
export const GRADES = ["moderate", "extreme", "partly hidden", "underflow", "no value"] as const;
export type Grade = (typeof GRADES)[number];

export const isUsable = (grade: Grade): boolean => grade !== "underflow" && grade !== "no value";

/** Beyond this argument an exponential is extreme. */
const MODERATE_EXPONENT = 12;

/** A part that is less than this share of the terms beside it could be wrong unseen. */
const HIDDEN = 1e-7;

/** Products of a coefficient beyond this size, or its reciprocal, may lose their digits. */
const LARGEST = 1e200;

/** Trying each part takes the square of a form's size, so in a large form only the first so many are tried. */
const MOST_PARTS = 60;

/** A part is looked for at about so many points of an integral. */
const MOST_PLACES = 8;

export const dependsOnPosition = (e: Expression): boolean =>
  [...symbolsOf(e)].some((name) => name.startsWith("origin"));

/** Whether each step is the cell's own business, as its normal and its diameter are. */
const geometricSteps = memoise(({ steps }: Tape): boolean[] => {
  const kinds: ("constant" | "geometric" | "declared")[] = [];
  for (const { node, operands } of steps) {
    const [name, own] = [node.tag === "symbol" ? node.name : undefined, operands.map((k) => kinds[k])];
    const isGiven =
      name && (stateSlot(name) || name.startsWith("origin") || (coefficientNamed(name) ?? FACETS) !== FACETS);
    kinds.push(
      isGiven || own.includes("declared") ? "declared" : name || own.includes("geometric") ? "geometric" : "constant",
    );
  }
  return kinds.map((kind) => kind === "geometric");
});

const isExponential = ({ node }: Step): boolean => node.tag === "call" && node.name === "exp";
const isBranch = ({ node }: Step): boolean => node.tag === "binary" && node.operator === "when";

/** What may drown in its neighbours: a function's value or argument, a term, and either side of a sum. */
const partsOf = memoise((tape: Tape): number[] => {
  const declared = range(tape.steps.length)
    .filter((k) => !geometricSteps(tape)[k])
    .toReversed();
  const calls = declared.flatMap((k) => (tape.steps[k].node.tag === "call" ? [k, ...tape.steps[k].operands] : []));
  const summands = declared.flatMap((k) => {
    const { node, operands } = tape.steps[k];
    return node.tag === "binary" && ["add", "sub"].includes(node.operator) ? operands : [];
  });
  return [...new Set([...calls, ...tape.results, ...summands])].slice(0, MOST_PARTS);
});

/** The terms that are measured together. Values at a point each stand alone. */
const blockOf = (terms: Terms, k: number): string =>
  terms[k].test ? `${terms[k].test.field} ${terms[k].trial?.field}` : `${k}`;

const gradingRules = memoise((subject: Subject) =>
  memoise((integral: ExpandedIntegral) => (integral.rule.length > 0 ? integral.rule : gaussRule(subject, integral, 2))),
);

/** Every step of each integral at each of its points. */
const survey = (subject: Subject, trial: Trial) =>
  subject.integrals.map((integral) => {
    const tape = tapeOf(integral.terms);
    const places = [...stationsOf(subject, integral, trial, { rule: gradingRules(subject) })].map(({ symbol }) => ({
      symbol,
      values: play(tape, symbol) as number[],
    }));
    return { terms: integral.terms, tape, places };
  });

/** The steps that the results rest on at a point: none behind a comparison, a branch that is not taken, or a factor of zero. */
function liveSteps({ steps, results }: Tape, isZero: (step: number) => boolean): Set<number> {
  const live = new Set(results);
  for (const k of live) {
    const { node, operands } = steps[k];
    if (node.tag === "binary" && node.operator === "less") continue;
    const isProduct = node.tag === "binary" && node.operator === "mul";
    const needed = isBranch(steps[k])
      ? operands.slice(isZero(operands[0]) ? 2 : 1)
      : operands.filter(isProduct && operands.some(isZero) ? isZero : () => true);
    for (const operand of needed) live.add(operand);
  }
  return live;
}

/** The branches of a declaration's own `ifLess`. */
export const branchesOf = memoise((subject: Subject): Step[] =>
  subject.integrals.flatMap(({ terms }) =>
    tapeOf(terms).steps.filter((step) => isBranch(step) && !geometricSteps(tapeOf(terms))[step.operands[0]]),
  ),
);

export const branchesTaken = (subject: Subject, trial: Trial): Step[] =>
  survey(subject, trial).flatMap(({ tape, places }) =>
    places.flatMap(({ values }) =>
      [...liveSteps(tape, (k) => values[k] === 0)]
        .map((k) => tape.steps[k])
        .filter((step) => isBranch(step) && values[step.operands[0]] !== 0),
    ),
  );

/** With `inParts` false, the grade tells only whether the inputs are usable. */
export function gradeOf(subject: Subject, trial: Trial, inParts = true): Grade {
  const integrals = survey(subject, trial);
  const sizes = new Map<string, number>();
  for (const { terms, tape, places } of integrals) {
    tape.results.forEach((step, k) =>
      sizes.set(
        blockOf(terms, k),
        worst([sizes.get(blockOf(terms, k)) ?? 0, ...places.map(({ values }) => values[step])]),
      ),
    );
  }
  const size = worst([...sizes.values()]);
  if (size > LARGEST) return "no value";
  if (sizes.size > 0 && size < 1 / LARGEST) return "underflow";
  if (!inParts) return "moderate";

  const hides = ({ terms, tape, places }: (typeof integrals)[number]): boolean => {
    const some = places.filter((_, q) => q % Math.ceil(places.length / MOST_PLACES) === 0);
    const zeros = some.map(({ symbol, values }) => {
      const rough = play(tape, symbol, { rough: 1 }) as number[];
      return (k: number): boolean => Math.abs(values[k]) <= Math.abs(rough[k] - values[k]);
    });
    const live = zeros.map((isZero) => liveSteps(tape, isZero));
    return partsOf(tape).some((part) => {
      // What is zero but for round-off, or for all inputs as sin(0) is, hides nothing. An underflow shows in its exponential.
      const there = some.filter((_, q) => live[q].has(part) && (!zeros[q](part) || isExponential(tape.steps[part])));
      const isUnmoved = ({ symbol, values }: (typeof some)[number]): boolean => {
        const halved = play(tape, symbol, { halved: part }) as number[];
        return tape.results.every(
          (step, k) => Math.abs(halved[step] - values[step]) <= HIDDEN * sizes.get(blockOf(terms, k))!,
        );
      };
      return there.length > 0 && there.every(isUnmoved);
    });
  };
  if (integrals.some(hides)) return "partly hidden";
  const isExtreme = integrals.some(({ tape, places }) =>
    tape.steps
      .filter(isExponential)
      .some(({ operands: [a] }) => places.some(({ values }) => Math.abs(values[a]) > MODERATE_EXPONENT)),
  );
  return isExtreme ? "extreme" : "moderate";
}
