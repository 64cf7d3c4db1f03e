/** Runs a declared form, and sorts and checks what it integrates. */
import { memoise } from "../algebra/lists.js";
import type { Geometry } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import { isEdgeOnly } from "../language/field.js";
import type { IntegralForm, Integrals, NonlinearForm } from "../language/form.js";
import { Integral } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { coordinatesOf, holds } from "../language/reference-cell.js";
import { facetIn, INNER, OUTWARD, splitSide, stateSlotsIn, takeOnSide } from "../language/symbols.js";
import { genericTriangles } from "../language/triangle.js";
import type { Slot, Term, Terms, Value } from "../language/value.js";
import { collectTerms, describe, tensor } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import {
  add,
  constant,
  mul,
  one,
  operandsOf,
  substitution,
  symbol,
  symbolsOf,
  when,
  zero,
} from "../program/expression.js";
import { fingerprinting } from "../program/fingerprint.js";
import { withArguments } from "./arguments.js";
import type { Domain } from "./domain.js";
import { givenSymbol } from "./inputs.js";

export const fingerprint = fingerprinting(genericTriangles);

export const vanishes = (e: Expression): boolean => fingerprint(e).key === fingerprint(zero).key;

export interface TermsOn {
  readonly domain: Domain;
  readonly terms: Terms;
}

/** The input that picks the facets of `outerFacets`. */
export const FACETS = "facets";

const dividesByZero = memoise(
  (e: Expression): boolean =>
    (e.tag === "binary" && e.operator === "div" && vanishes(e.b)) || operandsOf(e).some(dividesByZero),
);

const triangleSymbols = planeTriangle.constants(() => one);

/** Checks terms before they are placed on a domain. */
export function checkTerms(element: DeclaredElement, domain: Domain, terms: Terms): void {
  const geometry = geometryOf(element);
  const onFacet = domain.kind === "facet" || domain.kind === "inner";
  const symbols = [...new Set(terms.flatMap(({ coefficient }) => [...symbolsOf(coefficient)]))].map(splitSide);
  const slots = [
    ...terms.flatMap(({ trial, test }) => [trial ?? [], test ?? []].flat()),
    ...stateSlotsIn(terms.map((t) => t.coefficient)),
  ];
  const refuse = (condition: unknown, cause: string): void => {
    if (condition) throw new DeclarationError(cause);
  };
  refuse(
    geometry !== planeTriangle && symbols.some(([name]) => triangleSymbols.has(name)),
    `it uses position, normal or their like as worked out for a triangle in the plane, on ${geometry.name}; compute with them inside the form's function`,
  );
  refuse(
    !onFacet && symbols.some(([name]) => facetIn(name) !== undefined),
    `normal, tangent, length and alongEdges() exist on ${geometry.cell.dimension === 2 ? "edges" : "faces"} only; put the term in boundary()${geometry.surfaceNormal ? ", or use surfaceNormal" : ""}`,
  );
  refuse(
    !onFacet && (slots.some(({ side }) => side !== undefined) || symbols.some(([, side]) => side !== undefined)),
    "jump, mean and onSide exist on facets only; put the term in innerFacets()",
  );
  for (const { field, derivative, side } of slots) {
    refuse(
      isEdgeOnly(element.fields[field].basis) && (!onFacet || derivative !== ""),
      `${field} exists on edges only: use it inside boundary(), and do not differentiate it`,
    );
    refuse(
      domain.kind === "inner" && side === undefined,
      `${field} has two values on an inner facet; take its jump, its mean, or onSide`,
    );
  }
}

function checkLinear({ kind }: IntegralForm | NonlinearForm, terms: Terms): void {
  for (const { trial, test } of kind === "energy" ? [] : terms) {
    if (test && (kind !== "matrix" || trial)) continue;
    const lacks =
      !test && !trial && kind !== "residual"
        ? "neither function"
        : `no ${test ? "trial function u" : "test function v"}`;
    const hint = test ? "; a form in v alone is declared with load()" : "";
    throw new DeclarationError(
      `the form is not ${kind === "matrix" ? "bilinear" : "linear"}: a term has ${lacks}${hint}`,
    );
  }
}

const NO_SECOND_SIDE = "onSide(1, ...) exists in innerFacets() only";

/** Terms as they are on a domain that has one side. */
function fromOneSide(domain: Domain, terms: Terms): Terms {
  const alone = substitution((name) => (name === INNER ? zero : undefined));
  const place = substitution((text) => {
    const [name, side] = splitSide(text);
    if (side === 1) throw new DeclarationError(NO_SECOND_SIDE);
    if (domain.kind === "facet" && facetIn(name) !== undefined) return constant(+(facetIn(name) === domain.facet));
    return name === OUTWARD ? one : side === 0 ? symbol(name) : undefined;
  });
  const plain = (slot?: Slot): Slot | undefined => {
    if (slot?.side === 1) throw new DeclarationError(NO_SECOND_SIDE);
    return slot && { ...slot, side: undefined };
  };
  return collectTerms(terms.map((term) => ({ ...term, coefficient: alone(term.coefficient) }))).map(
    ({ trial, test, coefficient }) => ({ trial: plain(trial), test: plain(test), coefficient: place(coefficient) }),
  );
}

/** Terms as they are on an inner facet, with a side for every symbol. */
function fromBothSides(terms: Terms): Terms {
  const signs = substitution((text) => {
    const [name, side] = splitSide(text);
    return name === INNER ? one : name === OUTWARD ? constant(side === 1 ? -1 : 1) : undefined;
  });
  return terms.map((term): Term => {
    const [first, second] = takeOnSide.map((take) => signs(take(term.coefficient)));
    const isSame = fingerprint(first).key === fingerprint(second).key;
    return { ...term, coefficient: isSame ? first : mul(constant(0.5), add(first, second)) };
  });
}

function domainsOf({ cell }: Geometry, over?: Integral["over" | "part"]): Domain[] {
  if (over === undefined || over === "inner facets") return [{ kind: over ? "inner" : "cell" }];
  if (typeof over === "string") return cell.facets.map((_, facet) => ({ kind: "facet", facet }));
  return over.map((at) => {
    if (holds(cell, at)) return { kind: "point", at };
    const wanted = cell.name === "triangle" ? "three area" : coordinatesOf(cell).length;
    throw new DeclarationError(`(${at.join(", ")}) are not the ${wanted} coordinates of a point of the ${cell.name}`);
  });
}

const listed = (integrals: Integrals): (Value | number | Integral)[] =>
  Array.isArray(integrals) ? integrals.flatMap(listed) : [integrals as Value | number | Integral];

/** The terms on each domain, and whether the input `facets` picks all that lie in one cell, or some. */
export function termsOf(
  element: DeclaredElement,
  form: IntegralForm | NonlinearForm,
): { parts: TermsOn[]; facets?: "alone" | "also" } {
  const role = form.kind === "energy" || form.kind === "residual" ? "state" : "trial";
  const items = withArguments(element, form.coefficients, role, (...given) =>
    listed(form.integrals(...given)).map((item) => {
      const value = tensor(item instanceof Integral ? item.integrand : item);
      if (value.shape.length > 0)
        throw new DeclarationError(`an integrand must be a scalar, but this is ${describe(value)}; use dot`);
      return { over: item instanceof Integral ? (item.part ?? item.over) : undefined, terms: value.entries[0] };
    }),
  );
  const byDomain = new Map<string, TermsOn>();
  for (const { over, terms } of items) {
    for (const domain of domainsOf(geometryOf(element), over)) {
      checkTerms(element, domain, terms);
      const placed = domain.kind === "inner" ? fromBothSides(terms) : fromOneSide(domain, terms);
      const isPicked = over === "outer facets" && domain.kind === "facet" ? givenSymbol(FACETS, domain.facet) : one;
      const picked = placed.map((term) => ({ ...term, coefficient: when(isPicked, term.coefficient) }));
      const key = JSON.stringify(domain);
      byDomain.set(key, { domain, terms: collectTerms([...(byDomain.get(key)?.terms ?? []), ...picked]) });
    }
  }
  if ([...byDomain.values()].some(({ terms }) => terms.some((term) => dividesByZero(term.coefficient))))
    throw new DeclarationError("the form divides by zero");
  const parts = [...byDomain.values()].map(({ domain, terms }) => ({
    domain,
    terms: terms.filter((t) => !vanishes(t.coefficient)),
  }));
  for (const { terms } of parts) checkLinear(form, terms);
  const picks = items.filter(({ over }) => over !== "inner facets").map(({ over }) => over === "outer facets");
  return { parts, ...(picks.includes(true) && { facets: picks.includes(false) ? "also" : "alone" }) };
}
