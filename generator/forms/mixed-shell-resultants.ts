/** The results of the shells in space at a point. */
import { add, dot, ifLess, matrix, pointwise, real, reals, sqrt, symmetricMatrix, times } from "../language/index.js";
import type { Value } from "../language/index.js";
import { localStrains, surfaceOf } from "./mixed-shell.js";
import { components, named, principal, vonMises } from "./resultants.js";

/**
 * `strain` is as the kernels of the energy give it, less the free strain of a thermal `expansion`. The stress on the face that the normal points to is `Qplus` times the
 * strain there plus `stressPlus`, and so for the other face. The local strains come last.
 */
export const mixedShellResultants = pointwise(
  {
    tangents: matrix(3, 2),
    u: reals(3),
    strain: reals(8),
    axis: reals(3),
    ABD: symmetricMatrix(6),
    S: symmetricMatrix(2),
    h: real,
    Qplus: symmetricMatrix(3),
    Qminus: symmetricMatrix(3),
    expansion: reals(6),
    stressPlus: reals(3),
    stressMinus: reals(3),
  },
  (_, c) => {
    const surface = surfaceOf(c.tangents);
    const [e, shear] = localStrains(c.strain, surface, c.axis);
    const halves = (all: Value): Value[] => [0, 3].map((first) => add([...all].slice(first, first + 3)));
    const [[N, M], [stretch, curvature]] = [halves(times(c.ABD, e)), halves(add(e, c.expansion))];
    const plus = add(times(c.Qplus, add(stretch, times(0.5, c.h, curvature))), c.stressPlus);
    const minus = add(times(c.Qminus, add(stretch, times(-0.5, c.h, curvature))), c.stressMinus);
    const [outer, inner] = [vonMises(plus), vonMises(minus)];
    return {
      u: sqrt(dot(c.u, c.u)),
      ...named("u", c.u, ["x", "y", "z"]),
      w: dot(c.u, surface.normal),
      ...components("N", N),
      ...components("M", M),
      ...principal("N", N),
      ...principal("M", M),
      ...named("s", plus, ["xxPlus", "yyPlus", "xyPlus"]),
      ...named("s", minus, ["xxMinus", "yyMinus", "xyMinus"]),
      vonMises: ifLess(outer, inner, inner, outer),
      ...named("Q", times(c.S, shear)),
      strain: add(e, c.expansion),
    };
  },
  { summary: "The forces, moments and stresses of a shell in space, in its local axes." },
);
