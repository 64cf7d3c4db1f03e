import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { type Model, type NonlinearResult, solve } from "../../runtime/index.js";
import { vtuPieces } from "../../runtime/report/vtu.js";
import { writeAtomically } from "../../scripts/files.js";
import { seriesFiles } from "../../scripts/solve/series.js";
import { MARKUP, folderWith } from "../scripts/sample.js";
import { TEE, TEE_SAG } from "../scripts/spatial-samples.js";
import { STRIP } from "../scripts/stepped-samples.js";

const READ = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
print(json.dumps({
    "points": mesh.points.tolist(),
    "cells": mesh.cells_dict["triangle"].tolist(),
    "labels": mesh.cell_data["triangle"][0].tolist(),
    "data": {name: values.tolist() for name, values in mesh.point_data.items()},
}))`;

interface Grid {
  points: number[][];
  cells: number[][];
  labels: number[];
  data: Record<string, number[]>;
}

test("meshio reads the VTU, and finds a prescribed cubic inside the triangles", async () => {
  const result = await solve({
    mesh: {
      nodes: [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
      triangles: [
        [0, 1, 2],
        [0, 3, 2],
      ],
      triangleLabels: [70, 80],
    },
    material: { E: 12, nu: 0 },
    thickness: 1,
    supports: [{ on: "boundary", type: "clamped", deflection: "x^2 * y", slope: ["2 * x * y", "x^2"] }],
    cases: [MARKUP, "second"].map((name) => ({ name, loads: [] })),
  });
  const path = folderWith({ "plate.vtu": [...vtuPieces(result)].join("") })("plate.vtu");
  const output = execFileSync(process.env.PYTHON ?? "/usr/bin/python3", ["-c", READ, path], { encoding: "utf8" });
  const { points, cells, labels, data } = JSON.parse(output) as Grid;

  expect(Object.keys(data)).toHaveLength(2 * result.fields.length);
  expect(labels).toEqual([...Array(16).fill(70), ...Array(16).fill(80)]);
  for (const [a, b, c] of cells.map((cell) => cell.map((point) => points[point]))) {
    expect(((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2).toBeCloseTo(2 / 32, 12);
  }
  points.forEach(([x, y, z], i) => {
    expect(z).toBe(0);
    expect(data[`${MARKUP}: w`][i]).toBeCloseTo(x * x * y, 6);
    expect(data["second: Mxx"][i]).toBeCloseTo(-2 * y, 5);
  });
});

test("meshio reads a branched shell in its true place, with its vectors", async () => {
  const path = folderWith({ "tee.vtu": [...vtuPieces(await solve(TEE as never))].join("") })("tee.vtu");
  const output = execFileSync(process.env.PYTHON ?? "/usr/bin/python3", ["-c", READ, path], { encoding: "utf8" });
  const { points, data } = JSON.parse(output);
  const tip = points.findIndex(([x, y, z]) => Math.hypot(x - 1, y - 0.5, z - 1) < 1e-9);
  expect(data.displacement[tip][2]).toBeCloseTo(-TEE_SAG, 2);
  expect(data.normal[tip].map(Math.abs)).toEqual([0, 0, 1].map((part) => expect.closeTo(part, 9)));
});

const READ_SERIES = `
import json, os, sys, meshio, xml.etree.ElementTree as xml
sets = xml.parse(sys.argv[1]).iter("DataSet")
meshes = [(each.get("timestep"), meshio.read(os.path.join(os.path.dirname(sys.argv[1]), each.get("file")))) for each in sets]
print(json.dumps([{
    "time": float(time),
    "reach": (mesh.points + mesh.point_data["displacement"])[:, 0].max(),
    **{name: float(values[0]) for name, values in mesh.field_data.items()},
} for time, mesh in meshes]))`;

test("meshio reads a partial series, whose vector warps the strip to its length", async () => {
  const result = Object.assign((await solve(parse(STRIP) as Model)) as NonlinearResult, { partial: `${MARKUP} --` });
  const path = folderWith()("R&D.pvd");
  writeAtomically(new Map(seriesFiles(path, result)));
  const output = execFileSync(process.env.PYTHON ?? "/usr/bin/python3", ["-c", READ_SERIES, path], {
    encoding: "utf8",
  });
  expect(JSON.parse(output)).toEqual(
    [0.25, 0.5, 0.75, 1].map((factor, step) => ({
      time: factor,
      reach: expect.closeTo(2 + 2 * factor, 9),
      step,
      factor,
      partial: 1,
    })),
  );
});
