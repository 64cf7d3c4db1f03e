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

const assignments = (body: readonly Statement[]): string[] =>
  body.flatMap((step) => (step.tag === "whileBelow" ? assignments(step.body) : "name" in step ? [step.name] : []));

/** `constants` are the variables that are set in one place, and so are declared there. */
function statement(step: Statement, constants: ReadonlySet<string>): string {
  const keyword = "name" in step && constants.has(step.name) ? "const " : "";
  switch (step.tag) {
    case "setInteger":
      return `${keyword}${step.name} = ${integer(step.value)};`;
    case "setPair":
      return LANES.map((lane) => `${keyword}${step.name}_${lane} = ${real(step.value, lane)};`).join("\n");
    case "store":
      return LANES.map((lane) => `${element(step.place, lane)} = ${real(step.value, lane)};`).join("\n");
    case "storeFirst":
      return `${element(step.place)} = ${real(step.value, 0)};`;
    case "whileBelow":
      return `while (${integer(step.left)} < ${integer(step.right)}) {\n${step.body.map((each) => statement(each, constants)).join("\n")}\n}`;
  }
}

/** The interface `DenseKernels`, and `scalarKernels`, which implements it without WebAssembly. Not yet formatted. */
export function printTypeScript(routines: readonly Routine[]): string {
  const signature = ({ name, parameters }: Routine): string =>
    `${name}(${parameters.map((parameter) => `${parameter}: number`).join(", ")}): void`;
  const methods = routines.map((routine) => {
    const { integers, pairs } = variablesOf(routine);
    const set = [...routine.parameters, ...assignments(routine.body)];
    const constants = new Set(set.filter((name) => set.indexOf(name) === set.lastIndexOf(name)));
    const varies = (name: string): boolean => !constants.has(name);
    const variables = [
      ...integers.filter(varies),
      ...pairs.filter(varies).flatMap((name) => LANES.map((lane) => `${name}_${lane}`)),
    ];
    const declaration = variables.length > 0 ? `let ${variables.join(", ")}: number;` : "";
    return `${signature(routine)} {\n${declaration.replaceAll(", ", ": number, ")}\n${routine.body.map((step) => statement(step, constants)).join("\n")}\n},`;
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
