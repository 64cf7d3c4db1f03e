/** Compiles each element once, since that takes longer than many a solution. */
import type { Element } from "bellwright";
import { type DeclaredElement, compile } from "bellwright/generator";
import { type Method, intermediate, threeField } from "./declaration.js";

const compiled = new WeakMap<object, Map<string, Promise<Element>>>();

function once(owner: object, key: unknown, declare: () => DeclaredElement): Promise<Element> {
  if (!compiled.has(owner)) compiled.set(owner, new Map());
  const [elements, name] = [compiled.get(owner)!, JSON.stringify(key)];
  if (!elements.has(name)) elements.set(name, compile(declare()));
  return elements.get(name)!;
}

/** The method's own element, and that of the intermediate displacement. */
export function kernelsOf(method: Method): Promise<[Element, Element]> {
  const { variant, degree, quadrature, storedEnergy, constants } = method;
  return Promise.all([
    once(storedEnergy, [variant, degree, quadrature, constants.toSorted()], () => threeField(method)),
    once(intermediate, degree, () => intermediate(degree)),
  ]);
}
