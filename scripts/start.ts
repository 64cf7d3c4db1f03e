/** `npm start`: generates the kernels, verifies them, and solves Bell's square plate with them. */
import { generateCommand } from "./generator/generate.js";
import { verifyCommand } from "./generator/verify.js";

async function solveBellsPlate(): Promise<number> {
  // Only now, so that the runtime loads the files that were just written.
  const { printBellTables } = await import("./papers/bell.js");
  return (await printBellTables()) ? 0 : 1;
}

try {
  process.exitCode =
    (await generateCommand(undefined, {})) || (await verifyCommand(undefined, {})) || (await solveBellsPlate());
} catch (error) {
  if (!(error instanceof Error && error.name === "FileError")) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
