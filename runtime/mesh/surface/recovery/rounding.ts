import { edgeLength, type Facets } from "../facets.js";

const SAMPLES = 400;

/**
 * How far the rounding of its coordinates may have moved a node. A deck holds five to seven digits, which shows in the
 * numbers. Round numbers show nothing, so the estimate is never more than a small part of an edge.
 */
export function roundingOf(facets: Facets): number {
  const { nodes, edges } = facets;
  let largest = 0;
  for (let i = 0; i < nodes.length; i++) largest = Math.max(largest, Math.abs(nodes[i]));
  const stride = 3 * Math.floor(nodes.length / (3 * SAMPLES)) + 1;
  const decade = 10 ** Math.floor(Math.log10(largest));
  // A minus sign takes the place of a digit, and a small number has more decimals.
  const classes: number[][] = [[], [], [], []];
  for (let i = 0; i < nodes.length; i += stride) {
    const size = Math.abs(nodes[i]);
    if (size >= decade / 10) classes[2 * +(size >= decade) + +(nodes[i] < 0)].push(size);
  }
  const lastPlaces = classes.map((values) => {
    let place = decade / 1e3;
    const isMultiple = (value: number): boolean => Math.abs(value / place - Math.round(value / place)) < 1e-6;
    if (values.every((value) => isMultiple(value / 10))) return 0;
    while (place > decade / 1e8 && !values.every(isMultiple)) place /= 10;
    return place;
  });
  const count = edges.length / 2;
  const lengths = Array.from({ length: SAMPLES }, (_, i) => edgeLength(facets, Math.floor((i * count) / SAMPLES)));
  const usual = lengths.sort((a, b) => a - b)[SAMPLES / 2];
  return Math.min(Math.max(1e-7 * largest, ...lastPlaces.map((place) => place / 2)), 5e-4 * usual);
}
