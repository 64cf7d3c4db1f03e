import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** A simply supported unit square with D = 1 under unit pressure. */
export const SQUARE = `mesh:
  rectangle: { width: 1, height: 1, cells: [6, 6] }
material: { E: 10.92, nu: 0.3, density: 1 }
thickness: 1
supports:
  - { on: boundary, type: simple }
loads:
  - { pressure: 1 }
probes: [[0.5, 0.5]]
`;

/** Its centre deflection, from Navier's series. */
export const SQUARE_DEFLECTION = 0.00406235;

export const MARKUP = `</text></pre></title><script>alert("x")</script><img src=x onerror='alert(1)'> & $&`;

/** A folder with these files that lasts for one test. The result gives the path of a name in it. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), "bellwright-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => join(folder, name);
}
