/** Quadrature rules in area coordinates. Their weights sum to one. */
import type { WeightedPoint } from "../../runtime/quadrature.js";
import { collapsedRule } from "../../runtime/quadrature.js";
import { range } from "../algebra/lists.js";

/**
 * The rules of Dunavant (1985) with positive weights and inner points, by degree. An orbit is a weight, followed by
 * nothing for the centroid, by a for the points (a, a, 1 - 2a), or by a and b for the points (a, b, 1 - a - b).
 */
const SYMMETRIC_RULES: readonly (readonly [number, readonly (readonly number[])[]])[] = [
  [1, [[1]]],
  [2, [[1 / 3, 1 / 6]]],
  [
    4,
    [
      [0.223381589678011, 0.445948490915965],
      [0.109951743655322, 0.091576213509771],
    ],
  ],
  [5, [[0.225], [0.132394152788506, 0.470142064105115], [0.125939180544827, 0.101286507323456]]],
  [
    6,
    [
      [0.116786275726379, 0.24928674517091],
      [0.050844906370207, 0.063089014491502],
      [0.082851075618374, 0.053145049844817, 0.310352451033784],
    ],
  ],
  [
    8,
    [
      [0.144315607677787],
      [0.095091634267285, 0.459292588292723],
      [0.103217370534718, 0.17056930775176],
      [0.032458497623198, 0.050547228317031],
      [0.027230314174435, 0.008394777409958, 0.263112829634638],
    ],
  ],
  [
    10,
    [
      [0.090817990382754],
      [0.036725957756467, 0.485577633383657],
      [0.045321059435528, 0.109481575485037],
      [0.07275791684542, 0.14170721941488, 0.307939838764121],
      [0.028327242531057, 0.025003534762686, 0.246672560639903],
      [0.009421666963733, 0.009540815400299, 0.0668032510122],
    ],
  ],
];

/** The smallest rule at hand that is exact to a degree. */
export function triangleRule(degree: number): WeightedPoint[] {
  const orbits = SYMMETRIC_RULES.find(([exact]) => exact >= degree)?.[1];
  if (!orbits) return collapsedRule(2, degree);
  return orbits.flatMap(([weight, ...given]) => {
    if (given.length === 0) return [{ point: [1 / 3, 1 / 3, 1 / 3], weight }];
    const [a, b = a] = given;
    const seeds =
      given.length === 1
        ? [[a, a, 1 - 2 * a]]
        : [
            [a, b, 1 - a - b],
            [b, a, 1 - a - b],
          ];
    return seeds.flatMap((seed) =>
      range(3).map((turn) => ({ point: range(3).map((i) => seed[(i + turn) % 3]), weight })),
    );
  });
}

/** A rule on the simplex with the given corners, whose weights sum to `share`. */
export const placeRule = (
  rule: readonly WeightedPoint[],
  corners: readonly (readonly number[])[],
  share = 1,
): WeightedPoint[] =>
  rule.map(({ point, weight }) => ({
    point: corners[0].map((_, i) => corners.reduce((total, corner, j) => total + point[j] * corner[i], 0)),
    weight: weight * share,
  }));
