import * as g from "../../generator/index.js";
import { boxMesh, createSpace } from "../../runtime/index.js";
import { type Table, type TableSet, compare } from "./table.js";

const [MU, LAMBDA] = [1000 / 2.6, 300 / (1.3 * 0.4)];

function neoHookean({ u }: g.Fields): g.Value {
  const F = g.add(g.identity(3), g.grad(u));
  const logJ = g.log(g.determinant(F));
  return g.add(g.times(MU / 2, g.subtract(g.dot(F, F), 3)), g.times(-MU, logJ), g.times(LAMBDA / 2, logJ, logJ));
}

async function cantilever(): Promise<Table> {
  const forms = {
    stored: g.energy({}, neoHookean, { quadrature: 4 }),
    traction: g.load({}, ({ u }) => g.outerFacets(g.times(-3, u.at(2)))),
  };
  const rubber = g.element({ name: "rubber", cell: "tetrahedron", fields: { u: g.vector(g.lagrange(2)) }, forms });
  const bar = createSpace(boxMesh({ width: 5, height: 1, depth: 1, cells: [30, 6, 6] }), await g.compile(rubber));
  const bent = bar.solve([bar.term("stored"), bar.term("traction", {}, { on: "right" })], [bar.fix("left", { u: 0 })]);
  const { ux, uy, uz } = bent.at(5, 0.5, 0.5);
  return {
    title: "A neo-Hookean cantilever",
    note:
      "A bar of 5 x 1 x 1 with E = 1000 and nu = 0.3, clamped at x = 0, under a dead traction (0, 0, -3) at x = 5, in one " +
      "step. It has 30 x 6 x 6 boxes of six quadratic tetrahedra. The displacement of (5, 0.5, 0.5): DOLFINx 0.5 / ours.",
    columns: ["Dofs", "Newton iterations", "ux", "uy", "uz"],
    rows: [
      [
        compare("30927", bar.dofs.size, 0),
        compare("6", bent.residuals.length - 1, 0),
        compare("-0.234706", ux),
        compare("0.000035", uy),
        compare("-1.409184", uz),
      ],
    ],
  };
}

export const tableSet: TableSet = { title: "Large strains", slow: true, tables: async () => [await cantilever()] };
