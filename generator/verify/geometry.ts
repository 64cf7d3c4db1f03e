/** The geometry that the language puts into integrands as expressions, against that of the physical cell. */
import { memoise, range } from "../algebra/lists.js";
import { coefficientValue, layOut } from "../derive/inputs.js";
import type { Geometry } from "../language/cell-geometry.js";
import { AXES } from "../language/cell-geometry.js";
import { varying } from "../language/coefficients.js";
import * as language from "../language/geometry.js";
import { OUTWARD, splitSide } from "../language/symbols.js";
import type { Value } from "../language/value.js";
import { bernstein } from "./bernstein.js";
import type { Check } from "./check.js";
import { check } from "./check.js";
import { termsOfValue } from "./laws.js";
import type { Frame, PhysicalCell } from "./physical-cell.js";
import { cornersOf, facetFrame, frameOf, spannedBy } from "./physical-cell.js";
import { geometricSymbol } from "./physical-element.js";
import { coefficientsAt } from "./tape.js";
import { valueOf } from "./taylor.js";
import { testCells } from "./test-cells.js";
import { worst } from "./trials.js";
import type { Vector } from "./vectors.js";
import { blend, difference, dot } from "./vectors.js";

/** A value of the language, its power of length, and what it should be at a point of a facet. */
type Quantity = readonly [Value, number, (physical: PhysicalCell, frame: Frame, L: Vector, facet: number) => Vector];

/** A quadratic, as a varying coefficient. It has no symmetry. */
const quadratic = (values: Vector): number =>
  dot(
    values,
    values.map((_, k) => Math.sin(k * k + 1)),
  );

function quantitiesOn({ cell, dimension, affine, degree, basis }: Geometry): Record<string, Quantity | false> {
  const axes = [...AXES.slice(0, dimension)];
  const k = coefficientValue(cell, "k", varying(2));
  const slopes = (frame: Frame, L: Vector, derivatives: readonly string[]): Vector =>
    derivatives.map((letters) =>
      frame
        .operator(letters)
        .reduce((total, { changes, weight }) => total + weight * quadratic(bernstein(cell, 2, L, changes)), 0),
    );
  const [isSurface, isCurved] = [cell.dimension === 2, degree > 1 || basis === "rational"];
  return {
    position: [language.position, 1, ({ xy }, frame) => frame.position().map((x, i) => xy[i] + x)],
    diameter: [language.diameter, 1, ({ size }) => [size]],
    "the area or volume": affine && [
      isSurface ? language.area : language.volume,
      cell.dimension,
      (_, frame) => [spannedBy(frame.tangents()) / (isSurface ? 2 : 6)],
    ],
    normal: [language.normal, 0, (_, frame, __, facet) => facetFrame(cell, frame, facet).n],
    tangent: isSurface && [language.tangent, 0, (_, frame, __, facet) => facetFrame(cell, frame, facet).t],
    length: isSurface &&
      !isCurved && [
        language.length,
        1,
        ({ nodes }, _, __, facet) => [
          Math.hypot(...difference(nodes[cell.facets[facet][0]], nodes[cell.facets[facet][1]])),
        ],
      ],
    surfaceNormal: dimension > cell.dimension && [language.surfaceNormal, 0, (_, frame) => frame.surfaceNormal()],
    "the gradient of surfaceNormal": dimension > cell.dimension && [
      language.grad(language.surfaceNormal),
      -1,
      (_, frame) => range(3).flatMap((i) => axes.map((axis) => frame.surfaceNormal(axis)[i])),
    ],
    "a varying coefficient": [k, 0, (_, frame, L) => slopes(frame, L, [""])],
    "a coefficient's gradient": [language.grad(k), -1, (_, frame, L) => slopes(frame, L, axes)],
    "a coefficient's Hessian": [
      language.hessian(k),
      -2,
      (_, frame, L) =>
        slopes(
          frame,
          L,
          axes.flatMap((first) => axes.map((second) => first + second)),
        ),
    ],
  };
}

export const checkGeometry = memoise((geometry: Geometry): Check[] =>
  language.onCell(geometry, () => {
    const { cell } = geometry;
    const inputs = layOut(cell, { k: varying(2) });
    const given = inputs.layouts[0].points!.map((L) => quadratic(bernstein(cell, 2, L)));
    return Object.entries(quantitiesOn(geometry)).flatMap(([name, quantity]) => {
      if (!quantity) return [];
      const [terms, [, power, expected]] = [termsOfValue(quantity[0]), quantity];
      const errors = Object.values(testCells(geometry)).flatMap((physical, shape) =>
        // The scalene cell tries every facet, and the others one each.
        (shape === 0 ? range(cell.facets.length) : [shape % cell.facets.length]).map((facet) => {
          const corners = cornersOf(cell, facet);
          const L = blend([[], [], [0.3, 0.7], [0.2, 0.3, 0.5], [0.1, 0.2, 0.3, 0.4]][corners.length], corners);
          const frame = frameOf(physical, L);
          const symbol = (text: string): number =>
            text === OUTWARD
              ? 1
              : (given[inputs.place(text)?.offset ?? -1] ??
                geometricSymbol(splitSide(text)[0])(physical, frame, L, facet));
          const [theirs, ours] = [coefficientsAt(terms, symbol).map(valueOf), expected(physical, frame, L, facet)];
          return worst(difference(ours, theirs)) / worst([...ours, physical.size ** power]);
        }),
      );
      return [check("geometry", worst(errors), name)];
    });
  }),
);
