import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { type CellMeshData, boxMesh, createSpace } from "../../../runtime/index.js";
import { solutionSvg, solutionVtu } from "../../../runtime/report/index.js";
import { laplace } from "../assembly/forms.js";
import { quarterRing, shuffled, square, squares } from "../assembly/problems.js";
import { arraysOf } from "./made-up.js";

async function linear(data: CellMeshData, cell: Partial<g.ElementDeclaration>, u = g.lagrange(2)) {
  const space = createSpace(
    data,
    await g.compile(g.element({ name: "linear", ...cell, fields: { u }, forms: { laplace } })),
  );
  return space.solve([space.term("laplace")], [space.fix("boundary", { u: (x, y, z) => x + 2 * y + 3 * z })]);
}

const arrayOf = (text: string, name: string): number[] => arraysOf(text)[name];

const box = (cell?: "prism") => boxMesh({ width: 1, height: 1, depth: 1, cells: [2, 2, 2], cell });

// The vertices at the ends of three edges from the first, in VTK's right-handed order, and the cell's share of that box.
test.each([
  ["triangle", square(2), 5, [1, 2], 1 / 2],
  ["quadrilateral", squares(2), 9, [1, 3], 1],
  ["tetrahedron", box(), 10, [1, 2, 3], 1 / 6],
  ["prism", box("prism"), 13, [2, 1, 3], 1 / 2],
] as const)(
  "the pieces of each %s fill the mesh, the right way round, and carry the field",
  async (cell, data, type, ends, share) => {
    const solution = await linear(shuffled(data), { cell });
    const text = solutionVtu(solution);
    const [xyz, connectivity, offsets, u] = ["points", "connectivity", "offsets", "u"].map((name) =>
      arrayOf(text, name),
    );
    expect(new Set(arrayOf(text, "types"))).toEqual(new Set([type]));
    u.forEach((value, i) => expect(value).toBeCloseTo(xyz[3 * i] + 2 * xyz[3 * i + 1] + 3 * xyz[3 * i + 2], 11));
    for (const end of offsets) {
      const own = connectivity.slice(end - offsets[0], end);
      const [a, b, c = [0, 0, 1]] = ends.map((k) => [0, 1, 2].map((i) => xyz[3 * own[k] + i] - xyz[3 * own[0] + i]));
      const volume = c.reduce(
        (sum, part, i) => sum + part * (a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
        0,
      );
      expect(share * volume * offsets.length).toBeCloseTo(1, 11);
    }
    expect(() => solutionVtu(solution, ["u_X"])).toThrow('did you mean "u_x"?');
    if (ends.length === 3) expect(() => solutionSvg(solution)).toThrow("use solutionVtu");
    else expect(solutionSvg(solution)).toContain("max 3");
  },
);

test("contours lie on their levels, and the outline on the true curve", async () => {
  const nurbs = g.rational(g.bezier(2));
  const svg = solutionSvg(await linear(quarterRing(2), { cell: "quadrilateral", geometry: nurbs }, nurbs));
  const [left, top, pixel] = /data-frame="([^"]*)"/.exec(svg)![1].split(" ").map(Number);
  const bands = [.../class="bands".*?<\/g>/s.exec(svg)![0].matchAll(/d="M([^"]*)"/g)].map(([, path]) => {
    const steps = path.match(/-?[\d.]+/g)!.map(Number);
    let [x, y] = [left, top];
    return steps.flatMap((step, i) => (i % 2 ? [] : [[(x += step * pixel), (y -= steps[i + 1] * pixel)]]));
  });
  for (const [x, y] of bands[0])
    expect(Math.min(x, y, ...[1, 2].map((r) => Math.abs(Math.hypot(x, y) - r)))).toBeLessThan(pixel / 5);
  // From 1 to the root of 20, in steps of a quarter.
  expect(bands.slice(1).map((band) => Math.min(...band.map(([x, y]) => x + 2 * y)))).toEqual(
    Array.from({ length: 13 }, (_, k) => expect.closeTo(1.25 + k / 4, 2)),
  );
});
