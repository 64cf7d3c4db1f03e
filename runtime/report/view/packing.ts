/** A scene as text within a page. */
import type { Rounded, Scene } from "./scene.js";

const KINDS = { Float32Array, Int32Array, Uint16Array };
const MAX_COUNT = 0xffff;

export function rounded(values: Float64Array): Rounded {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const step = (most - least) / MAX_COUNT;
  const counts = new Uint16Array(values.length);
  for (let i = 0; step > 0 && i < counts.length; i++) counts[i] = (values[i] - least) / step + 0.5;
  return { least, step, counts };
}

export function restored({ least, step, counts }: Rounded): Float64Array {
  return new Float64Array(counts).map((count) => least + count * step);
}

/** JSON that cannot end its script element, with each typed array as its kind and its bytes in base 64. */
export function packed(scene: Scene, base64: (bytes: Uint8Array) => string): string {
  const replace = (_: string, value: unknown): unknown => {
    const kind = Object.entries(KINDS).find(([, type]) => value instanceof type)?.[0];
    return kind ? { kind, bytes: base64(new Uint8Array((value as Int32Array).slice().buffer)) } : value;
  };
  return JSON.stringify(scene, replace).replaceAll("<", "\\u003c");
}

export function unpacked(text: string): Scene {
  return JSON.parse(text, (_, value: { kind: keyof typeof KINDS; bytes?: string } | null) => {
    if (value?.bytes === undefined) return value;
    const characters = atob(value.bytes);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    return new KINDS[value.kind](bytes.buffer);
  }) as Scene;
}
