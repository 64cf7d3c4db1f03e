// The printed integrands come from a run of each form on symbols. The kernels come from its terms, multiplied out.
import { expect, test } from "vitest";
import { range } from "../../../generator/algebra/lists.js";
import { seededRandom } from "../../../generator/algebra/random.js";
import { catalogue } from "../../../generator/catalogue.js";
import type { Derivation } from "../../../generator/derive/derive.js";
import { termsOf } from "../../../generator/derive/terms.js";
import { formsSection } from "../../../generator/emit/tex-forms.js";
import { writtenForms } from "../../../generator/emit/tex-written-form.js";
import { componentsOf } from "../../../generator/language/coefficients.js";
import type { IntegralForm } from "../../../generator/language/form.js";
import { planeTriangle } from "../../../generator/language/plane-triangle.js";
import { stateName } from "../../../generator/language/symbols.js";
import type { Slot } from "../../../generator/language/value.js";
import { constant, evaluation } from "../../../generator/program/expression.js";
import { SCALENE } from "../kernels.js";
import { equationsIn, evaluate, plainName, triangleSymbols } from "./printed.js";

const geometry = planeTriangle.constants((k) => constant(SCALENE[k]));
const [ex, ey] = [SCALENE[4] - SCALENE[2], SCALENE[5] - SCALENE[3]];
const [tx, ty] = [ex, ey].map((part) => part / Math.hypot(ex, ey));
const A = triangleSymbols(SCALENE).J / 2;

test.each(["bell", "hermite", "shallow-shell", "curshl", "hhj1", "tdnns-plane"])(
  "each printed integrand of %s is the sum of its kernel's terms, in the cell and on edge 0",
  (name) => {
    const element = catalogue.find((each) => each.name === name)!;
    const [written, random] = [writtenForms(element), seededRandom(3)];
    const forms = Object.entries(element.forms).filter(([, { kind }]) => kind === "matrix" || kind === "vector");
    expect(forms.length).toBeGreaterThan(3);
    for (const [formName, declared] of forms as [string, IntegralForm][]) {
      const kinds = Object.entries(declared.coefficients);
      const coefficients = Object.fromEntries(
        kinds.map(([c, kind]) => [c, { ...kind, variation: { kind: "constant" } }]),
      );
      const form = { ...declared, coefficients } as IntegralForm;
      const derivation = { shapes: { element: { ...element, forms: { [formName]: form } } }, kernels: [] };
      const printed = equationsIn(formsSection(derivation as unknown as Derivation).join("\n"));

      const values: Record<string, number> = { t_x: tx, t_y: ty, n_x: ty, n_y: -tx, ell: Math.hypot(ex, ey), A };
      const valueOf = (tex: string) => (values[plainName(tex)] ??= 0.5 + random());
      const ofSlot = (mark: string, slot?: Slot) =>
        slot ? valueOf(mark + written.variableOf(stateName(slot)).slice(2)) : 1;
      const given = new Map(
        kinds.flatMap(([c, kind]) =>
          range(componentsOf(kind)).map((k) => [
            `given ${c} ${k} 0`,
            valueOf(written.coefficient(form.coefficients, c, k)),
          ]),
        ),
      );
      const number = evaluation((symbol): number => given.get(symbol) ?? number(geometry.get(symbol)!));
      const exact = termsOf(element, form)
        .parts.filter(({ domain }) => domain.kind === "cell" || (domain.kind === "facet" && domain.facet === 0))
        .flatMap(({ terms }) => terms)
        .reduce(
          (total, term) => total + number(term.coefficient) * ofSlot("delta", term.test) * ofSlot("", term.trial),
          0,
        );
      const integrands = printed.get(`\\text{${form.kind}}`)!.matchAll(/\\int_\{[^}]*\} (\S+)/g);
      const read = [...integrands].reduce((total, [, I]) => total + evaluate(printed.get(I)!, values, printed), 0);
      expect(read, formName).toBeCloseTo(exact, 9);
    }
  },
);
