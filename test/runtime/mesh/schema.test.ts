import { expect, it } from "vitest";
import * as z from "zod";
import { explicitMeshSchema, outlineMeshSchema, rectangleMeshSchema } from "../../../runtime/mesh/schema.js";

it("reports only the first bad row of a long list", () => {
  const nodes = [[0, 0], ...Array.from({ length: 1000 }, () => [1, NaN])];
  const { error } = explicitMeshSchema.safeParse({
    nodes,
    triangles: [
      [0, 1, 2],
      [0, 1],
    ],
  });
  expect(error!.issues.map(({ path }) => path.join("."))).toEqual(["nodes.1", "triangles.1"]);
});

it("refuses unknown keys", () => {
  expect(rectangleMeshSchema.safeParse({ rectangle: { width: 1, height: 1, cells: [1, 1], depth: 1 } }).success).toBe(
    false,
  );
  expect(outlineMeshSchema.safeParse({ outline: { circle: { radius: 1 } }, size: 1 }).success).toBe(true);
  expect(outlineMeshSchema.safeParse({ outline: { circle: { radius: 1, centre: [0, 0] } }, size: 1 }).success).toBe(
    false,
  );
});

it("describes its rows in JSON Schema", () => {
  expect(z.toJSONSchema(explicitMeshSchema).properties!.triangles).toMatchObject({
    items: { items: { type: "integer" }, minItems: 3, maxItems: 3 },
  });
});
