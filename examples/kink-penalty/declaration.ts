/** The quadratic triangle of Viebahn, Pimenta and Schroeder (2016), whose kinks are penalised at the middles of its edges. */
import type { Element } from "bellwright";
import type { Coefficient, DeclaredElement, Fields, Form, Value } from "bellwright/generator";
import { add, atPoints, compile, determinant, discontinuous, divide, dot, element, energy } from "bellwright/generator";
import { form, innerFacets, diameter, lagrange, load, mean, normal, onSide, outerFacets } from "bellwright/generator";
import { pointwise, real, reals, sampled, sqrt, tangent, times, vector } from "bellwright/generator";
import { type Hinge, fundamentalForms, kink, pushed, symmetric } from "./kinematics.js";
import { type Make, across, membraneStiffness, coefficientName, sectionEnergy } from "./section.js";

export interface Method extends Make {
  /** Whether the triangles have six nodes before the deformation too. */
  readonly curved: boolean;
}

type Coefficients = Record<string, Coefficient>;

const constants = (names: object = {}, family?: number): Coefficients =>
  Object.fromEntries(Object.keys(names).map((name) => [coefficientName(name, family), real]));

const dilatations = (fields: Fields): Value[] => ("dilatation" in fields ? [...fields.dilatation] : []);

function stored(make: Make, section: Coefficients): Form {
  const fibres = Array.from({ length: make.families }, (_, k) => ({
    [coefficientName("direction", k)]: sampled(reals(3)),
    ...constants(make.storedEnergy.fibreConstants, k),
  }));
  return energy(
    Object.assign({}, section, ...fibres) as Coefficients,
    {
      strain: (fields) => [...fundamentalForms(fields.u), ...dilatations(fields)],
      density: (strain, c) => sectionEnergy(make, strain, c),
    },
    { quadrature: 2, objective: "u" },
  );
}

function penalties(make: Make, section: Coefficients): Record<string, Form> {
  const spring = (c: Fields): Value =>
    divide(times(c.penalty, membraneStiffness(make, c), c.thickness, c.thickness), times(12, diameter));
  const AT_MIDDLE = { quadrature: 1 };
  return {
    // Equations (81) and (83).
    joint: energy(
      { ...section, penalty: real },
      ({ u }, c) => {
        const hinge = (of: (v: Value) => Value): Hinge => [
          onSide(0, of(tangent)),
          onSide(0, of(normal)),
          onSide(1, of(normal)),
        ];
        const angle = kink(
          hinge((v) => v),
          hinge((v) => pushed(u, v)),
        );
        return innerFacets(times(0.5, mean(spring(c)), angle, angle));
      },
      AT_MIDDLE,
    ),
    // Equation (82), against a face that does not move: a clamp's, or one square to a plane of symmetry. The kink to the
    // mirror image is twice the angle, and half of its energy is ours.
    wall: energy(
      { ...section, penalty: real, clamped: real, plane: reals(3) } as Coefficients,
      ({ u }, c) => {
        const fixed = add(times(c.clamped, normal), c.plane);
        const angle = kink([tangent, normal, fixed], [pushed(u, tangent), pushed(u, normal), fixed]);
        return outerFacets(times(spring(c), angle, angle));
      },
      AT_MIDDLE,
    ),
  };
}

const loads = {
  traction: load({ value: sampled(reals(3)) }, ({ u }, { value }) => dot(value, u), { quadrature: 4 }),
  lineLoad: load({ value: sampled(reals(3)) }, ({ u }, { value }) => outerFacets(dot(value, u)), { quadrature: 4 }),
  force: load({ value: reals(3), vertex: reals(3) }, ({ u }, { value, vertex }) =>
    [0, 1, 2].map((k) => atPoints([[0, 0, 0].with(k, 1)], times(vertex.at(k), dot(value, u)))),
  ),
};

export function kinkPenalty({ curved, ...make }: Method): DeclaredElement {
  const section = { thickness: real, ...constants(make.storedEnergy.constants) };
  return element({
    name: "kink-penalty",
    source: "Viebahn, Pimenta and Schroeder (2016).",
    dimension: 3,
    ...(curved && { geometry: lagrange(2) }),
    fields: {
      u: vector(lagrange(2)),
      // A linear function for each of three layers: so one unknown for each point of the rule, where plane stress is exact.
      ...(!make.storedEnergy.planeStress && { dilatation: vector(discontinuous(lagrange(1))) }),
    },
    forms: {
      stored: stored(make, section),
      ...penalties(make, section),
      ...loads,
      mass: form({ density: real, thickness: real }, ({ u }, v, c) => times(c.density, c.thickness, dot(u, v.u)), {
        quadrature: true,
      }),
      thinning: pointwise(section, (fields, c) => ({
        thicknessStretch: sqrt(
          across(make, c, determinant(symmetric(fundamentalForms(fields.u))), dilatations(fields)[1] ?? 0),
        ),
      })),
    },
  });
}

const compiled = new WeakMap<object, Map<string, Promise<Element>>>();

/** Compiles each element once, since that takes longer than many a solution. */
export function kernelsOf(method: Method): Promise<Element> {
  const { storedEnergy, families, curved } = method;
  if (!compiled.has(storedEnergy)) compiled.set(storedEnergy, new Map());
  const [elements, key] = [compiled.get(storedEnergy)!, `${families} ${curved}`];
  if (!elements.has(key)) elements.set(key, compile(kinkPenalty(method)));
  return elements.get(key)!;
}
