import { format } from "prettier";
import loadWabt from "wabt";
import { basisRoutines } from "./basis-routines.js";
import { frontRoutines, SLACK, TILE } from "./front-routines.js";
import { printTypeScript } from "./print-typescript.js";
import { printWat } from "./print-wat.js";
import { solveRoutines } from "./solve-routines.js";

async function assembleToBase64(text: string): Promise<string> {
  const module = (await loadWabt()).parseWat("dense.wat", text, { simd: true, relaxed_simd: true });
  try {
    return btoa(Array.from(module.toBinary({}).buffer, (byte) => String.fromCharCode(byte)).join(""));
  } finally {
    module.destroy();
  }
}

/** The dense kernels of the sparse solver: formatted text by path under generated/, the same on every run. */
export async function denseKernelFiles(): Promise<Map<string, string>> {
  const routines = [...frontRoutines, ...solveRoutines, ...basisRoutines];
  const source = `// Generated from generator/dense by \`npm run generate\`. Do not edit.

    /** Rows and columns of a register tile. */
    export const TILE = ${TILE};
    /** Spare doubles after each column of a front. */
    export const SLACK = ${SLACK};
    ${printTypeScript(routines)}

    /** The kernels as a WebAssembly SIMD module, in base64. It imports its memory as dense.heap. */
    export const simdModule: string = "${await assembleToBase64(printWat(routines, false))}";

    /** The same with the fused multiply-add of relaxed SIMD. */
    export const fusedModule: string = "${await assembleToBase64(printWat(routines, true))}";
  `;
  return new Map([["solver/dense.ts", await format(source, { parser: "babel-ts", printWidth: 120 })]]);
}
