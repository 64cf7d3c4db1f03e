import { basisOf, inSpace } from "./camera.js";
import type { Angles, Skin } from "./scene.js";

/** Cells that meet at an angle with a greater cosine than this are shaded as one surface. */
const SMOOTH = Math.cos(Math.PI / 9);
/** To the right, down and towards the eye. */
const LAMP = [-0.2, -0.42, 0.885];
/** Above 1, so that what roughly faces the lamp has the very colours of the legend. */
const GLARE = 1.12;

/** The most that a shadow darkens a colour. More would pass for another band of the legend. */
export const DARKEST = 0.3;

/** The unit normal at each sample of a shape, to either side. */
export function normalsOf({ pieces, vertexOf }: Skin, shape: Float32Array): Float32Array {
  const own = new Float32Array(3 * vertexOf.length);
  for (let piece = 0; piece < pieces.length; piece += 3) {
    const a = 3 * vertexOf[pieces[piece]];
    const b = 3 * vertexOf[pieces[piece + 1]];
    const c = 3 * vertexOf[pieces[piece + 2]];
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3;
      const j = (k + 2) % 3;
      const part =
        (shape[b + i] - shape[a + i]) * (shape[c + j] - shape[a + j]) -
        (shape[b + j] - shape[a + j]) * (shape[c + i] - shape[a + i]);
      for (let corner = piece; corner < piece + 3; corner++) own[3 * pieces[corner] + k] += part;
    }
  }
  normalise(own);

  const normals = own.slice();
  const latest = new Int32Array(shape.length / 3).fill(-1);
  const before = new Int32Array(vertexOf.length);
  vertexOf.forEach((vertex, sample) => {
    before[sample] = latest[vertex];
    latest[vertex] = sample;
    for (let other = before[sample]; other >= 0; other = before[other]) {
      const p = 3 * sample;
      const q = 3 * other;
      const cosine = own[p] * own[q] + own[p + 1] * own[q + 1] + own[p + 2] * own[q + 2];
      for (let k = 0; k < 3 && Math.abs(cosine) > SMOOTH; k++) {
        normals[p + k] += Math.sign(cosine) * own[q + k];
        normals[q + k] += Math.sign(cosine) * own[p + k];
      }
    }
  });
  return normalise(normals);
}

function normalise(vectors: Float32Array): Float32Array {
  for (let i = 0; i < vectors.length; i += 3) {
    const length = Math.sqrt(vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2) || 1;
    for (let k = i; k < i + 3; k++) vectors[k] /= length;
  }
  return vectors;
}

/** How much of its colour each sample loses, under a lamp that moves with the eye. */
export function shadowsOf(normals: Float32Array, angles: Angles): Float64Array {
  const [[x, y, z], eye] = [inSpace(angles, LAMP), basisOf(angles)[2]];
  const shadows = new Float64Array(normals.length / 3);
  for (let i = 0; i < normals.length; i += 3) {
    const side = Math.sign(normals[i] * eye[0] + normals[i + 1] * eye[1] + normals[i + 2] * eye[2]);
    const light = Math.max(0, side * (normals[i] * x + normals[i + 1] * y + normals[i + 2] * z));
    shadows[i / 3] = DARKEST * Math.max(0, 1 - GLARE * light);
  }
  return shadows;
}
