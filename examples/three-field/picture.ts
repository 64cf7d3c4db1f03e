/** Prints Cook's membrane in its deformed shape as SVG, with the contours of its rise. */
import { createSpace } from "bellwright";
import { compile, element, lagrange } from "bellwright/generator";
import { solutionSvg } from "bellwright/report";
import { cooksMembrane, cooksMesh } from "./benchmarks.js";

/** On n x n cells. The cells part a little at a node, and one of them stands for all. */
export async function picture(n: number): Promise<string> {
  const { solution } = (await cooksMembrane(n, { steps: 4 })).steps.at(-1)!;
  const mesh = cooksMesh(n);
  const moves = mesh.nodes.map((node) => solution.at(...node));
  const deformed = { ...mesh, nodes: mesh.nodes.map(([x, y], k) => [x + moves[k].ux, y + moves[k].uy]) };
  const linear = await compile(element({ name: "rise", fields: { uy: lagrange(1) }, forms: {} }));
  return solutionSvg(createSpace(deformed, linear).solution(moves.map(({ uy }) => uy)));
}
if (process.argv[1]?.endsWith("picture.ts")) console.log(await picture(12));
