import type { ElementMetadata } from "../../element.js";
import { ModelError } from "../../errors.js";
import type { Piecewise } from "../projection.js";
import {
  type Sampled,
  bendingCoefficients,
  coefficientOf,
  stretchingCoefficients,
  taperedSection,
} from "../sections/properties.js";
import { type Body, isLaminated, layersOf } from "../structure/body.js";
import type { FieldRule, Results } from "../structure/structure.js";
import type { Labels } from "./labels.js";
import type { FieldInfo } from "./result.js";

/** The inputs that the kernels of the resultants take from the element's kernel `field`. */
const QUANTITIES: Readonly<Record<string, string>> = {
  w: "w",
  dw: "w_x w_y",
  ddw: "w_xx w_xy w_yy",
  dddw: "w_xxx w_xxy w_xyy w_yyy",
  u: "ux uy",
  du: "ux_x ux_y uy_x uy_y",
  theta: "thetax thetay",
  dtheta: "thetax_x thetax_y thetay_x thetay_y",
  gamma: "gammax gammay",
  N: "Nxx Nyy Nxy",
  M: "Mxx Myy Mxy",
  dM: "Mxx_x Myy_x Mxy_x Mxx_y Myy_y Mxy_y",
};

/** The stresses whose kernels hold for one material through the thickness. */
const HOMOGENEOUS = /^(s[xy]{2}|s[12]|vonMises)$/;

const COLD: Piecewise = { constant: 0, at: () => 0, slope: () => 0 };

/** A theory's fields, and the rule that gives them in a load case; or, without one, in a mode. */
export function resultantsOf(
  body: Body,
  labels: Labels,
  { kernel, coefficients, without = [] }: Results,
): { fields: FieldInfo[]; ruleIn(loadCase?: number): FieldRule } {
  const { bending, stretching, element } = body;
  const isLeftOut = (name: string): boolean => without.includes(name) || (isLaminated(body) && HOMOGENEOUS.test(name));
  const names = Object.keys(labels).filter((name) => kernel.layout.outputs!.includes(name) && !isLeftOut(name));
  const { h: hm = [], ...membrane } = stretching ? stretchingCoefficients(stretching) : {};
  const laws = { ...membrane, hm, ...(bending && { ...bendingCoefficients(bending), gradH: gradientOf(bending.h) }) };
  const stepped = new Set(layersOf(body).some(taperedSection) ? [] : Object.values(laws));
  return {
    fields: names.map((name) => ({ name, label: labels[name] })),
    ruleIn(loadCase = -1): FieldRule {
      const [rise, difference] = [stretching, bending].map((layer) => layer?.temperatures[loadCase] ?? COLD);
      const heat = { T: coefficientOf(rise), dT: coefficientOf(difference), gradDT: gradientOf(difference) };
      return ruleOf(element.metadata, kernel, { ...laws, ...heat, ...coefficients }, names, stepped);
    },
  };
}

function gradientOf(field: Piecewise): Sampled {
  if (field.constant !== undefined) return [0, 0];
  return (t, L, out) => {
    for (let axis = 0; axis < 2; axis++) out[axis] = field.slope(t, L, axis);
  };
}

/** The `stepped` coefficients change only from one triangle to another. */
function ruleOf(
  metadata: ElementMetadata,
  { resultants, layout }: Results["kernel"],
  coefficients: Readonly<Record<string, Sampled | undefined>>,
  names: readonly string[],
  stepped: ReadonlySet<Sampled>,
): FieldRule {
  const [xy, c, values] = [6, layout.inputs, layout.outputs!.length].map((length) => new Float64Array(length));
  const outputs = names.map((name) => layout.outputs!.indexOf(name));
  const varying: { sample: Exclude<Sampled, readonly number[]>; part: Float64Array }[] = [];
  const copies: { from: number; to: number }[] = [];
  for (const { name, offset, components } of layout.coefficients) {
    const given = coefficients[name];
    if (typeof given === "function") varying.push({ sample: given, part: c.subarray(offset, offset + components) });
    else if (given) c.set(given, offset);
    else
      QUANTITIES[name].split(" ").forEach((each, i) => copies.push({ from: placeOf(metadata, each), to: offset + i }));
  }
  const within = varying.filter(({ sample }) => !stepped.has(sample));
  let last = -1;
  return (t, L, quantities, out) => {
    for (let i = 0; i < copies.length; i++) c[copies[i].to] = quantities[copies[i].from];
    const stale = t === last ? within : varying;
    for (let i = 0; i < stale.length; i++) stale[i].sample(t, L, stale[i].part);
    last = t;
    resultants(xy, c, values);
    for (let i = 0; i < outputs.length; i++) out[i] = values[outputs[i]];
  };
}

function placeOf({ name, quantities }: ElementMetadata, wanted: string): number {
  const place = quantities.findIndex((quantity) => quantity.name === wanted);
  if (place >= 0) return place;
  throw new ModelError("unsupported", "element", `${name} does not give ${wanted} at a point`);
}
