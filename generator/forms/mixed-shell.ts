/**
 * The shells of Koiter and of Naghdi, by the methods of Neunteufel and Schoeberl (2021, 2024). The displacement `u` is
 * only continuous. The edge field `turn` is the right-handed rotation of the edge's section about the edge. All faces at
 * an edge share it, so folds and branches need nothing more. A kink between a face and that section counts as curvature.
 */
import type { Fields, Operand, Theory, Value } from "../language/index.js";
import { add, assumedEnergy, atan2, cross, divide, dot, form, lifting, load, matrix } from "../language/index.js";
import { outerFacets, parametricGrad, parametricTangent, pointwise, position, real, reals } from "../language/index.js";
import { reggeInterpolant, residual, sampled, sqrt, strainVector, subtract, sym } from "../language/index.js";
import { stressMatrix, symmetricMatrix, tensor, times, transpose } from "../language/index.js";

const lengthOf = (v: Operand): Value => sqrt(dot(v, v));
const unit = (v: Operand): Value => divide(v, lengthOf(v));

/** What follows from a surface's tangents, which are the columns of a matrix. */
export function surfaceOf(tangents: Value): Record<"tangents" | "area" | "normal" | "duals", Value> {
  const [a1, a2] = transpose(tangents);
  const area = lengthOf(cross(a1, a2));
  const normal = divide(cross(a1, a2), area);
  return { tangents, area, normal, duals: divide([cross(a2, normal), cross(normal, a1)], area) };
}

type Surface = ReturnType<typeof surfaceOf>;

const undeformed = (): Surface => surfaceOf(parametricGrad(position));
const deformed = (u: Value): Surface => surfaceOf(add(parametricGrad(position), parametricGrad(u)));

/** A vector times the second derivatives of a place. Along the normal, that is the second fundamental form. */
const bentAlong = (direction: Value, x: Value): Value =>
  add(...[0, 1, 2].map((i) => times(direction.at(i), parametricGrad(parametricGrad(x.at(i))))));

/** At an edge: the surface's normal, and the co-normal, which points out of the triangle. */
const frameOf = ({ tangents, normal }: Pick<Surface, "tangents" | "normal">, along: Value): Value =>
  tensor([normal, cross(unit(times(tangents, along)), normal)]);

/**
 * No one angle can follow an edge through every rotation. So the twist is measured from a recent state: `frame` is the
 * change of `frameOf` up to that state, and `twist` the sum of the twists so far. Both are zero in linear analysis.
 */
const RECENT = { frame: matrix(2, 3), twist: real };
const SAMPLE = { c: { frame: 0.1, twist: 0.1 } };
type Recent = Record<keyof typeof RECENT, Value>;

/**
 * A face's right-handed rotation about its edge, beyond the least rotation that carries the edge along. That least
 * rotation is the same for all faces at the edge, so differences of twists are changes of their angles, exactly.
 */
function twistOf(u: Value, along: Value, { frame, twist }: Recent): Value {
  const [normalBefore, conormalBefore] = add(frameOf(undeformed(), along), frame);
  const { tangents } = deformed(u);
  // The angle does not depend on the normal's length.
  const [a1, a2] = transpose(tangents);
  const [normal, conormal] = frameOf({ tangents, normal: cross(a1, a2) }, along);
  const sine = subtract(dot(normal, conormalBefore), dot(conormal, normalBefore));
  return add(twist, atan2(sine, add(dot(normal, normalBefore), dot(conormal, conormalBefore))));
}

/** What a stretch alone takes from the curvature, since a curved piece that grows changes its second fundamental form. */
const carriedBy = (stretch: Value, { duals, normal }: Surface): Value =>
  times(stretch, duals, transpose(duals), bentAlong(normal, position));

/** Other shells than those shipped, to compare with. */
interface Variant {
  /** Unless it interpolates its stretching, a thin curved shell locks. */
  readonly interpolates?: boolean;
  /** The curvature of Sanders, which a stretch alone leaves at zero. It is not for thermal loads. */
  readonly sanders?: boolean;
}

/** Green's strain, the change of curvature per area of the parameters, and the transverse shear if there is any. */
function strainsOf(
  { u, turn }: Fields,
  recent: Recent,
  degree: number,
  { interpolates = true, sanders }: Variant,
  gamma?: Value,
) {
  const [before, H] = [undeformed(), parametricGrad(u)];
  const stretch = sym(times(transpose(add(before.tangents, times(0.5, H))), H));
  let curvature = subtract(bentAlong(before.normal, position), bentAlong(deformed(u).normal, add(position, u)));
  if (sanders) curvature = add(curvature, sym(carriedBy(stretch, before)));
  let kink = subtract(turn, twistOf(u, parametricTangent, recent));
  if (gamma) {
    const tilt = times(gamma, before.duals);
    curvature = add(curvature, subtract(sym(parametricGrad(gamma)), bentAlong(tilt, position)));
    kink = subtract(kink, dot(tilt, frameOf(before, parametricTangent).at(1)));
  }
  const perLength = divide(kink, lengthOf(times(before.tangents, parametricTangent)));
  return [
    interpolates ? reggeInterpolant(stretch, degree - 1) : strainVector(stretch),
    lifting(divide(curvature, before.area), perLength, degree - 1),
    ...(gamma ? [gamma] : []),
  ];
}

/** The local axes: x is along the shadow of `axis` on the surface, and y is the normal cross x. */
function localAxes({ normal }: Surface, axis: Value): Value {
  const y = unit(cross(normal, axis));
  return tensor([cross(y, normal), y]);
}

const strainTensor = ([xx, yy, xy]: readonly Value[]): Value => stressMatrix([xx, yy, times(0.5, xy)]);

/** Those strains in the local axes: stretching and curvature as (xx, yy, 2 xy), and then the shear. */
export function localStrains(strain: Value, surface: Surface, axis: Value): [Value, Value] {
  const [e, T] = [[...strain], times(localAxes(surface, axis), transpose(surface.duals))];
  const turned = (first: number): Value => strainVector(times(T, strainTensor(e.slice(first)), transpose(T)));
  return [
    tensor([...turned(0), ...times(surface.area, turned(3))]),
    e.length > 6 ? times(T, e.slice(6)) : tensor([0, 0]),
  ];
}

const SECTION = { axis: sampled(reals(3)), ABD: sampled(symmetricMatrix(6)) };

/** `S` is for the shear alone. The forces and moments are ABD times the strains. */
const storedBy = (degree: number, shears: boolean, variant: Variant = {}): Theory["forms"][string] =>
  assumedEnergy(
    { frame: sampled(RECENT.frame), twist: sampled(), ...SECTION, ...(shears && { S: sampled(symmetricMatrix(2)) }) },
    {
      assumedStrain: (fields, c) => strainsOf(fields, c, degree, variant, shears ? fields.gamma : undefined),
      density(strain, c) {
        const [e, shear] = localStrains(strain, undeformed(), c.axis);
        const bending = times(0.5, dot(e, times(c.ABD, e)));
        return shears ? add(bending, times(0.5, dot(shear, times(c.S!, shear)))) : bending;
      },
    },
    {
      summary: "The strain energy, for a section's stiffness in the local axes that `axis` gives.",
      // As many points as a strain has values. A finer rule takes twice as long, and is no more accurate.
      quadrature: 2 * degree - 2,
      sampleInputs: SAMPLE,
    },
  );

/**
 * The strains of a piece that expands freely, from those of a flat one in the local axes. `growth` is the Regge
 * interpolant of the metric: with it in the metric's place, a shell that is heated evenly has no stress on any mesh.
 */
const freeStrain = pointwise(
  { axis: reals(3), expansion: reals(6), growth: reals(3) },
  (_, { axis, expansion, growth }) => {
    const surface = undeformed();
    const { tangents, area } = surface;
    const T = times(localAxes(surface, axis), tangents);
    const [stretch, curvature] = [0, 3].map((k) => times(transpose(T), strainTensor([...expansion].slice(k)), T));
    const mean = times(0.5, add(expansion.at(0), expansion.at(1)));
    return {
      stretch: add(
        strainVector(stretch),
        times(mean, subtract(growth, strainVector(times(transpose(tangents), tangents)))),
      ),
      curvature: divide(strainVector(subtract(curvature, carriedBy(stretch, surface))), area),
    };
  },
  { summary: "The strain that costs no energy, for a thermal expansion and curvature in the local axes." },
);

/** All but the energy. */
function formsOf(degree: number): Theory["forms"] {
  const [onArea, onEdges] = [0, 1].map((more) => ({ quadrature: 2 * degree + more, compact: true }));
  return {
    freeStrain,
    recent: pointwise(
      { along: reals(2), ...RECENT },
      ({ u }, c) => ({
        frame: subtract(frameOf(deformed(u), c.along), frameOf(undeformed(), c.along)),
        twist: twistOf(u, c.along, c),
      }),
      {
        summary: "What makes a state the recent one, at a point of the edge that runs `along` the parameters.",
        sampleInputs: SAMPLE,
      },
    ),
    mass: form({ m: sampled() }, (u, v, { m }) => times(m, dot(u.u, v.u)), {
      summary: "For a mass m per area.",
      ...onArea,
    }),
    foundation: form(
      { k: real },
      (u, v, { k }) => times(k, dot(u.u, undeformed().normal), dot(v.u, undeformed().normal)),
      {
        summary: "The stiffness of a bed of springs along the normal.",
        ...onArea,
      },
    ),
    edgeSpring: form(
      { k: sampled(symmetricMatrix(3)), r: real },
      (u, v, { k, r }) => outerFacets(add(dot(v.u, times(k, u.u)), times(r, u.turn, v.turn))),
      {
        summary: "Springs per length of the chosen edges: k against their displacement, and r against their turn.",
        ...onEdges,
      },
    ),
    bodyForce: load({ f: sampled(reals(3)) }, (v, { f }) => dot(f, v.u), { summary: "A force f per area.", ...onArea }),
    traction: load({ f: sampled(reals(3)) }, (v, { f }) => outerFacets(dot(f, v.u)), {
      summary: "A force f per length of the chosen edges.",
      ...onEdges,
    }),
    pressure: residual(
      { p: sampled() },
      ({ u }, v, { p }) => {
        const [a1, a2] = transpose(deformed(u).tangents);
        return divide(times(p, dot(cross(a1, a2), v.u)), undeformed().area);
      },
      {
        summary: "The load of a pressure p along the deformed normal, per deformed area.",
        quadrature: 3 * degree - 2,
        compact: true,
      },
    ),
    // The section spins by the change of `turn`, and by what the least rotation from the recent state brings with it.
    edgeMoment: residual(
      { M: sampled(), frame: sampled(RECENT.frame) },
      ({ u }, v, { M, frame }) => {
        const [normal, conormal] = add(frameOf(undeformed(), parametricTangent), frame);
        const [before, now] = [cross(normal, conormal), times(deformed(u).tangents, parametricTangent)];
        const swing = divide(cross(before, unit(now)), add(lengthOf(now), dot(before, now)));
        return outerFacets(times(M, subtract(v.turn, dot(swing, times(parametricGrad(v.u), parametricTangent)))));
      },
      {
        summary: "The load of a bending moment M per length of the chosen edges, which stays about them.",
        quadrature: 2 * degree - 1,
        compact: true,
        sampleInputs: { c: { frame: SAMPLE.c.frame } },
      },
    ),
  };
}

/** For displacements of a degree. */
export const koiterShell = (degree: number, variant?: Variant): Theory => ({
  name: "mixed-shell",
  forms: { stored: storedBy(degree, false, variant), ...formsOf(degree) },
  derivatives: { u: 0 },
});

/** The section's small rotation. */
const tiltOf = ({ u, gamma }: Fields): Value =>
  times(subtract(times(undeformed().normal, parametricGrad(u)), gamma), undeformed().duals);

/** The same with the field `gamma`: the transverse shear, along the parameters. */
export const naghdiShell = (degree: number): Theory => ({
  name: "mixed-shell",
  forms: {
    stored: storedBy(degree, true),
    ...formsOf(degree),
    rotaryInertia: form({ I: sampled() }, (u, v, { I }) => times(I, dot(tiltOf(u), tiltOf(v))), {
      summary: "The inertia of the section's small rotation, for I per area.",
      quadrature: 2 * degree,
      compact: true,
    }),
  },
  derivatives: { u: 0, gamma: -1 },
});
