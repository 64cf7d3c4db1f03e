import { type Integer, type Pair, type Place, type Routine, type Statement, variablesOf } from "./language.js";

// Every integer is kept multiplied by eight, so that addresses need no shift inside the loops.
const BYTES = 8;

const inBytes = (count: string): string => `(i32.shl ${count} (i32.const 3))`;
const address = (place: Place): string => `offset=${place.offset * BYTES} ${integer(place.base)}`;

function integer(value: Integer): string {
  if (typeof value === "number") return `(i32.const ${value * BYTES})`;
  if (typeof value === "string") return `(local.get $${value})`;
  switch (value.tag) {
    case "plus":
      return `(i32.add ${integer(value.left)} ${integer(value.right)})`;
    case "minus":
      return `(i32.sub ${integer(value.left)} ${integer(value.right)})`;
    case "scaled":
      return `(i32.mul ${integer(value.value)} (i32.const ${value.by}))`;
    case "indexAt":
      // Adding 1.5 * 2^52 leaves the whole number in the low bits, without the range checks of a conversion.
      return inBytes(
        `(i32.wrap_i64 (i64.reinterpret_f64 (f64.add (f64.load ${address(value.place)}) (f64.const 0x1.8p52))))`,
      );
  }
}

function pair(value: Pair, fused: boolean): string {
  if (typeof value === "number") return `(v128.const f64x2 ${value} ${value})`;
  if (typeof value === "string") return `(local.get $${value})`;
  switch (value.tag) {
    case "load":
      return `(v128.load ${address(value.place)})`;
    case "broadcast":
      return `(v128.load64_splat ${address(value.place)})`;
    case "add":
    case "mul":
    case "div":
      return `(f64x2.${value.tag} ${pair(value.left, fused)} ${pair(value.right, fused)})`;
    case "lessProduct": {
      const [from, left, right] = [value.from, value.left, value.right].map((operand) => pair(operand, fused));
      return fused
        ? `(f64x2.relaxed_nmadd ${left} ${right} ${from})`
        : `(f64x2.sub ${from} (f64x2.mul ${left} ${right}))`;
    }
  }
}

function statement(step: Statement, fused: boolean): string {
  switch (step.tag) {
    case "setInteger":
      return `(local.set $${step.name} ${integer(step.value)})`;
    case "setPair":
      return `(local.set $${step.name} ${pair(step.value, fused)})`;
    case "store":
      return `(v128.store ${address(step.place)} ${pair(step.value, fused)})`;
    case "storeFirst":
      return `(f64.store ${address(step.place)} (f64x2.extract_lane 0 ${pair(step.value, fused)}))`;
    case "whileBelow": {
      const test = `(i32.lt_s ${integer(step.left)} ${integer(step.right)})`;
      const body = step.body.map((inner) => statement(inner, fused)).join("\n");
      return `(if ${test} (then (loop\n${body}\n(br_if 0 ${test}))))`;
    }
  }
}

/** The routines as a WebAssembly text module that imports its heap; `fused` selects relaxed multiply-adds. */
export function printWat(routines: readonly Routine[], fused: boolean): string {
  const functions = routines.map((routine) => {
    const { integers, pairs } = variablesOf(routine);
    return [
      `(func (export "${routine.name}")`,
      ...routine.parameters.map((name) => `(param $${name} i32)`),
      ...integers.map((name) => `(local $${name} i32)`),
      ...pairs.map((name) => `(local $${name} v128)`),
      ...routine.parameters.map((name) => `(local.set $${name} ${inBytes(integer(name))})`),
      ...routine.body.map((step) => statement(step, fused)),
      ")",
    ].join("\n");
  });
  return `(module (import "dense" "heap" (memory 1))\n${functions.join("\n")})`;
}
