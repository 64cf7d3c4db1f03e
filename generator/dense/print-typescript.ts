import { type Integer, type Pair, type Place, type Routine, type Statement, variablesOf } from "./language.js";

const LANES = [0, 1];
const OPERATORS = { plus: "+", minus: "-", add: "+", mul: "*", div: "/" };

function element({ base, offset }: Place, lane = 0): string {
  return `heap[${integer(base)}${offset + lane === 0 ? "" : ` + ${offset + lane}`}]`;
}

function integer(value: Integer): string {
  if (typeof value !== "object") return `(${value})`;
  switch (value.tag) {
    case "plus":
    case "minus":
      return `(${integer(value.left)} ${OPERATORS[value.tag]} ${integer(value.right)})`;
    case "scaled":
      return `(${integer(value.value)} * ${value.by})`;
    case "indexAt":
      return `(${element(value.place)} | 0)`;
  }
}

function real(value: Pair, lane: number): string {
  if (typeof value === "number") return `(${value})`;
  if (typeof value === "string") return `${value}_${lane}`;
  switch (value.tag) {
    case "load":
      return element(value.place, lane);
    case "broadcast":
      return element(value.place);
    case "add":
    case "mul":
    case "div":
      return `(${real(value.left, lane)} ${OPERATORS[value.tag]} ${real(value.right, lane)})`;
    case "lessProduct":
      return `(${real(value.from, lane)} - ${real(value.left, lane)} * ${real(value.right, lane)})`;
  }
}

function statement(step: Statement): string {
  switch (step.tag) {
    case "setInteger":
      return `${step.name} = ${integer(step.value)};`;
    case "setPair":
      return LANES.map((lane) => `${step.name}_${lane} = ${real(step.value, lane)};`).join("\n");
    case "store":
      return LANES.map((lane) => `${element(step.place, lane)} = ${real(step.value, lane)};`).join("\n");
    case "storeFirst":
      return `${element(step.place)} = ${real(step.value, 0)};`;
    case "whileBelow":
      return `while (${integer(step.left)} < ${integer(step.right)}) {\n${step.body.map(statement).join("\n")}\n}`;
  }
}

/** The interface `DenseKernels`, and `scalarKernels`, which implements it without WebAssembly. Not yet formatted. */
export function printTypeScript(routines: readonly Routine[]): string {
  const signature = ({ name, parameters }: Routine): string =>
    `${name}(${parameters.map((parameter) => `${parameter}: number`).join(", ")}): void`;
  const methods = routines.map((routine) => {
    const { integers, pairs } = variablesOf(routine);
    const variables = [...integers, ...pairs.flatMap((name) => LANES.map((lane) => `${name}_${lane}`))];
    const declaration = variables.length > 0 ? `let ${variables.join(", ")}: number;` : "";
    return `${signature(routine)} {\n${declaration.replaceAll(", ", ": number, ")}\n${routine.body.map(statement).join("\n")}\n},`;
  });
  return `
    /** Dense kernels on one heap. Addresses and lengths count doubles. */
    export interface DenseKernels {
      ${routines.map((routine) => `/** ${routine.summary} */\n${signature(routine)};`).join("\n")}
    }

    /** The kernels in plain JavaScript, for engines without WebAssembly SIMD. */
    export function scalarKernels(heap: Float64Array): DenseKernels {
      return {\n${methods.join("\n")}\n};
    }`;
}
