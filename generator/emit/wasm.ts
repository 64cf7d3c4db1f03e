/**
 * The WebAssembly printer. Two cells go through the program side by side, one in each lane of a SIMD vector.
 * The arguments of a whole batch lie in the module's memory, one cell after another.
 */
import createWabt from "wabt";
import { range } from "../algebra/lists.js";
import type { BinaryOperator, Buffer, Expression, Index } from "../program/expression.js";
import { link, needsOf } from "../program/link.js";
import type { Kernel, Procedure, Statement, Store } from "../program/program.js";
import { nodesOf, statementsOf } from "../program/program.js";

const LANES = 2;

/** A batch's results stay within a processor's first cache, until they are read. */
const BATCH = { bytes: 32 * 1024, most: 64 };

/** The instructions of an operation, around those of its operands. */
const INSTRUCTIONS: Readonly<Record<BinaryOperator, (a: string, b: string) => string>> = {
  add: (a, b) => `${a} ${b} f64x2.add`,
  sub: (a, b) => `${a} ${b} f64x2.sub`,
  mul: (a, b) => `${a} ${b} f64x2.mul`,
  div: (a, b) => `${a} ${b} f64x2.div`,
  less: (a, b) =>
    `v128.const f64x2 1 1 v128.const f64x2 nan nan ${a} ${b} f64x2.lt v128.bitselect ${a} ${b} f64x2.ge v128.andnot`,
  when: (a, b) => `${a} ${b} f64x2.mul ${a} v128.const f64x2 0 0 f64x2.ne v128.and`,
  pow: (a, b) => `${a} ${b} call $lanes_pow`,
  atan2: (a, b) => `${a} ${b} call $lanes_atan2`,
};

/** The function of JavaScript's library that a node calls, for each lane in turn, if there is no instruction for it. */
function importOf(e: Expression): string[] {
  if (e.tag === "call") return e.name === "sqrt" || e.name === "abs" ? [] : [e.name];
  return e.tag === "binary" && (e.operator === "pow" || e.operator === "atan2") ? [e.operator] : [];
}

function importedFunction(name: string): { declaration: string; lanes: string } {
  const operands = name === "pow" || name === "atan2" ? [0, 1] : [0];
  const lane = (k: number): string =>
    `${operands.map((i) => `local.get ${i} f64x2.extract_lane ${k}`).join(" ")} call $${name}`;
  const type = (of: string): string => `(param ${operands.map(() => of).join(" ")}) (result ${of})`;
  return {
    declaration: `(import "Math" "${name}" (func $${name} ${type("f64")}))`,
    lanes: `(func $lanes_${name} ${type("v128")} ${lane(0)} f64x2.splat ${lane(1)} f64x2.replace_lane 1)`,
  };
}

/** For each lane, the bytes that put that lane of two vectors side by side. */
const SHUFFLES = range(LANES).map((k) =>
  range(16)
    .map((byte) => 8 * k + byte + (byte < 8 ? 0 : 8))
    .join(" "),
);

/** A copy from scratch, which costs no register wherever it stands. */
const isCopy = (e: Expression): boolean =>
  e.tag === "neg" ? isCopy(e.a) : e.tag === "constant" || (e.tag === "load" && e.buffer.kind === "scratch");

/** The same straight-line code, with the copies into `out` last, in order, and neighbours in pairs. */
function pairedStores(body: readonly Statement[]): (Statement | [Store, Store])[] {
  const isMoved = (s: Statement): s is Store =>
    s.tag === "store" && s.buffer.kind === "argument" && Object.keys(s.index.strides).length === 0 && isCopy(s.value);
  if (body.some(({ tag }) => tag === "for" || tag === "run")) return [...body];
  const copies = body.filter(isMoved).sort((a, b) => a.index.offset - b.index.offset);
  const paired: (Statement | [Store, Store])[] = body.filter((s) => !isMoved(s));
  for (let k = 0; k < copies.length; k++) {
    const [first, second] = [copies[k], copies[k + 1]];
    paired.push(second?.index.offset === first.index.offset + 1 ? [first, copies[++k]] : first);
  }
  return paired;
}

export interface WasmKernel {
  readonly bytes: Uint8Array;
  readonly capacity: number;
  /** The first byte of `xy`, `c` and `out`. */
  readonly addresses: readonly number[];
}

const valuesOf = (body: readonly Statement[]): Expression[] =>
  statementsOf(body).flatMap((s) => ("value" in s ? nodesOf(s.value) : []));

/** Where everything lies in memory: constants and tables as doubles, scratch as vectors, then the batch. */
function layOutMemory(
  kernel: Kernel,
  buffers: readonly Buffer[],
  constants: readonly number[],
): {
  data: number[];
  addresses: Map<string, number>;
  capacity: number;
  bytes: number;
} {
  const capacity = LANES * Math.max(1, Math.floor(Math.min(BATCH.most, BATCH.bytes / 8 / kernel.sizes.out) / LANES));
  const addresses = new Map<string, number>();
  let data = [...constants];
  for (const buffer of buffers) {
    if (buffer.kind !== "table") continue;
    addresses.set(buffer.name, 8 * data.length);
    data = data.concat(buffer.values);
  }
  let bytes = 16 * Math.ceil(data.length / 2);
  const reserve = (name: string, size: number): void => {
    addresses.set(name, bytes);
    bytes += size;
  };
  for (const buffer of buffers) if (buffer.kind === "scratch") reserve(buffer.name, 8 * LANES * buffer.size);
  for (const [name, size] of Object.entries(kernel.sizes)) reserve(name, 8 * capacity * size);
  return { data, addresses, capacity, bytes };
}

function printText(unlinked: Kernel): { text: string; capacity: number; addresses: number[] } {
  const {
    kernels: [kernel],
    procedures,
    buffers,
  } = link([unlinked]);
  const nodes = [kernel, ...procedures].flatMap(({ body }) => valuesOf(body));
  const constants = [...new Set(nodes.flatMap((e) => (e.tag === "constant" ? [e.value.toNumber()] : [])))];
  const imported = [...new Set(nodes.flatMap(importOf))].map(importedFunction);
  const { data, addresses, capacity, bytes } = layOutMemory(kernel, buffers, constants);
  const pool = new Map(constants.map((value, k) => [value, 8 * k]));

  // Names from the program begin with a dot or a colon, so that none can meet the printer's own.
  const counted = ({ strides }: Index, scale: number, start: string): string =>
    Object.entries(strides).reduce(
      (text, [name, stride]) => `${text} local.get $:${name} i32.const ${stride * scale} i32.mul i32.add`,
      start,
    );
  const integer = (at: Index): string => counted(at, 1, `i32.const ${at.offset}`);
  const width = (buffer: Buffer): number => (buffer.kind === "scratch" ? 8 * LANES : 8);
  const address = (buffer: Buffer, at: Index): string =>
    counted(at, width(buffer), buffer.kind === "argument" ? `local.get $:${buffer.name}` : "i32.const 0");
  const offset = (buffer: Buffer, at: Index, lane = 0): string => {
    const base = buffer.kind === "argument" ? 8 * lane * kernel.sizes[buffer.name] : addresses.get(buffer.name)!;
    return `offset=${base + width(buffer) * at.offset}`;
  };

  const expression = (e: Expression): string => {
    switch (e.tag) {
      case "constant":
        return `i32.const 0 v128.load64_splat offset=${pool.get(e.value.toNumber())}`;
      case "symbol":
        return `local.get $.${e.name}`;
      case "neg":
        return `${expression(e.a)} f64x2.neg`;
      case "call":
        return `${expression(e.a)} ${importOf(e).length > 0 ? `call $lanes_${e.name}` : `f64x2.${e.name}`}`;
      case "binary":
        return INSTRUCTIONS[e.operator](expression(e.a), expression(e.b));
      case "load": {
        const [at, first] = [address(e.buffer, e.index), offset(e.buffer, e.index)];
        if (e.buffer.kind !== "argument")
          return `${at} v128.load${e.buffer.kind === "table" ? "64_splat" : ""} ${first}`;
        return `${at} ${at} v128.load64_splat ${first} v128.load64_lane ${offset(e.buffer, e.index, 1)} 1`;
      }
    }
  };

  const parameters = (procedure: Procedure): string[] => [
    ...needsOf(procedure).arguments,
    ...needsOf(procedure).counters,
  ];
  const invoke = (p: Procedure): string =>
    `${parameters(p)
      .map((name) => `local.get $:${name} `)
      .join("")}call $.${p.name}`;
  const statement = (s: Statement): string => {
    switch (s.tag) {
      case "let":
        return `${expression(s.value)} local.set $.${s.name}`;
      case "run":
        return invoke(s.procedure);
      case "store": {
        const at = address(s.buffer, s.index);
        if (s.buffer.kind !== "argument") return `${at} ${expression(s.value)} v128.store ${offset(s.buffer, s.index)}`;
        const lane = (k: number): string =>
          `${at} local.get $value v128.store64_lane ${offset(s.buffer, s.index, k)} ${k}`;
        return `${expression(s.value)} local.set $value ${lane(0)} ${lane(1)}`;
      }
      case "for": {
        const [i, more] = [`$:${s.counter}`, `${integer(s.to)} i32.lt_s`];
        const next = `local.get ${i} i32.const 1 i32.add local.tee ${i} ${more} br_if 0`;
        return `${integer(s.from)} local.tee ${i} ${more} if loop\n${s.body.map(statement).join("\n")}\n${next} end end`;
      }
    }
  };
  /** Two neighbours of `out` go to each cell in one store, in place of one for each lane of each. */
  const storedTogether = (first: Store, second: Store): string => {
    const lane = (k: number): string =>
      `local.get $:out local.get $value local.get $next i8x16.shuffle ${SHUFFLES[k]} v128.store ${offset(first.buffer, first.index, k)}`;
    return `${expression(first.value)} local.set $value ${expression(second.value)} local.set $next ${lane(0)} ${lane(1)}`;
  };
  const definition = (procedure: Procedure): string => {
    const locals = statementsOf(procedure.body).flatMap((s) =>
      s.tag === "let" ? [`(local $.${s.name} v128)`] : s.tag === "for" ? [`(local $:${s.counter} i32)`] : [],
    );
    const head = [
      ...parameters(procedure).map((name) => `(param $:${name} i32)`),
      "(local $value v128) (local $next v128)",
      ...new Set(locals),
    ];
    const body = pairedStores(procedure.body).map((s) => ("tag" in s ? statement(s) : storedTogether(...s)));
    return `(func $.${procedure.name} ${head.join(" ")}\n${body.join("\n")})`;
  };

  const octets = new DataView(new ArrayBuffer(8 * data.length));
  data.forEach((value, k) => octets.setFloat64(8 * k, value, true));
  const escaped = Array.from(new Uint8Array(octets.buffer), (byte) => `\\${byte.toString(16).padStart(2, "0")}`).join(
    "",
  );
  const sizes = Object.entries(kernel.sizes);
  const text = `(module
    ${imported.map(({ declaration }) => declaration).join("\n")}
    (memory (export "memory") ${Math.ceil(bytes / 65536)} ${Math.ceil(bytes / 65536)})
    (data (i32.const 0) "${escaped}")
    ${imported.map(({ lanes }) => lanes).join("\n")}
    ${[...procedures, kernel].map(definition).join("\n")}
    (func (export "run") (param $count i32) ${sizes.map(([name]) => `(local $:${name} i32)`).join(" ")}
      local.get $count i32.const ${capacity} i32.gt_u if unreachable end
      ${sizes.map(([name]) => `i32.const ${addresses.get(name)} local.set $:${name}`).join(" ")}
      local.get $count if loop
        ${invoke(kernel)}
        ${sizes.map(([name, size]) => `local.get $:${name} i32.const ${8 * LANES * size} i32.add local.set $:${name}`).join(" ")}
        local.get $count i32.const ${LANES} i32.sub local.tee $count i32.const 0 i32.gt_s br_if 0
      end end))`;
  return { text, capacity, addresses: sizes.map(([name]) => addresses.get(name)!) };
}

let wabt: ReturnType<typeof createWabt> | undefined;

export async function assembleKernel(kernel: Kernel): Promise<WasmKernel> {
  const { text, ...layout } = printText(kernel);
  const module = (await (wabt ??= createWabt())).parseWat("kernel.wat", new TextEncoder().encode(text), { simd: true });
  try {
    return { bytes: module.toBinary({}).buffer, ...layout };
  } finally {
    module.destroy();
  }
}
