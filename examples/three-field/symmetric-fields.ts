/**
 * Symmetric tensors that belong to one cell each, by their Cartesian components. On a straight simplex they span the
 * broken Regge and HHJ spaces, and their kernels are far shorter.
 */
import { type Field, type Fields, discontinuous, lagrange, tensor } from "bellwright/generator";

const namesOf = (name: string, dimension: number): string[][] => {
  const axes = [..."xyz".slice(0, dimension)];
  return axes.map((a) => axes.map((b) => name + [a, b].sort().join("")));
};

/** The scalar fields to declare, and the function that adds the tensors to a form's fields. */
export function symmetricFields(
  names: readonly string[],
  degree: number,
  dimension: number,
): { components: Record<string, Field>; withTensors(fields: Fields): Fields } {
  const component = discontinuous(lagrange(degree));
  const tensorOf = (fields: Fields, name: string) =>
    tensor(namesOf(name, dimension).map((row) => row.map((entry) => fields[entry])));
  return {
    components: Object.fromEntries(names.flatMap((name) => namesOf(name, dimension).flat()).map((e) => [e, component])),
    withTensors: (fields) => ({
      ...fields,
      ...Object.fromEntries(names.map((name) => [name, tensorOf(fields, name)])),
    }),
  };
}
