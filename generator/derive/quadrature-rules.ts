/** Quadrature rules on simplices, in barycentric coordinates. Their weights sum to one. */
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

function triangleRule(degree: number): WeightedPoint[] {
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

/**
 * Rules on the tetrahedron with positive weights and inner points, by degree: of 4 points, of 14 (Walkington 2000), and
 * of 24 (Keast 1986). An orbit is a weight, and coordinates whose distinct orders are its points.
 */
const TETRAHEDRON_RULES: readonly (readonly [number, readonly (readonly number[])[]])[] = [
  [1, [[1, 1 / 4, 1 / 4, 1 / 4, 1 / 4]]],
  [2, [threeAlike(1 / 4, (5 - Math.sqrt(5)) / 20)]],
  [
    5,
    [
      threeAlike(0.11268792571801585, 0.3108859192633006),
      threeAlike(0.07349304311636196, 0.09273525031089122),
      [0.04254602077708147, 0.04550370412564965, 0.04550370412564965, 0.45449629587435036, 0.45449629587435036],
    ],
  ],
  [
    6,
    [
      threeAlike(0.03992275025816749, 0.21460287125915203),
      threeAlike(0.010077211055320643, 0.04067395853461135),
      threeAlike(0.05535718154365472, 0.3223378901422755),
      [27 / 560, 0.06366100187501753, 0.06366100187501753, 0.2696723314583158, 0.6030056647916492],
    ],
  ],
];

function threeAlike(weight: number, a: number): number[] {
  return [weight, a, a, a, 1 - 3 * a];
}

const distinctOrders = (parts: readonly number[]): number[][] =>
  parts.length === 0
    ? [[]]
    : [...new Set(parts)].flatMap((first) =>
        distinctOrders(parts.toSpliced(parts.indexOf(first), 1)).map((rest) => [first, ...rest]),
      );

/** The smallest rule at hand that is exact to a degree, on the simplex of a dimension. */
export function simplexRule(dimension: number, degree: number): WeightedPoint[] {
  if (dimension === 2) return triangleRule(degree);
  const orbits = dimension === 3 ? TETRAHEDRON_RULES.find(([exact]) => exact >= degree)?.[1] : undefined;
  if (!orbits) return collapsedRule(dimension, degree);
  return orbits.flatMap(([weight, ...parts]) => distinctOrders(parts).map((point) => ({ point, weight })));
}
