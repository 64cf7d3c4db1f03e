import { type DofMap, localDofs } from "../../assembly/dof-map.js";
import { placesOf, quantityAt } from "../../assembly/places.js";
import type { Quantity } from "../../element.js";
import { ModelError } from "../../errors.js";
import { type Mesh, nodePoint } from "../../mesh/mesh.js";
import { type Bounds, boundsOf } from "../site.js";
import type { RigidMotions } from "../structure/structure.js";
import { directionOf } from "../supports/traces.js";
import { type Triple, cross, dot, mix } from "../tensors.js";
import { overMesh } from "./sampling.js";
import { type Surface, type SurfacePoint, lengthOf } from "./surface.js";

/** The box around a shell in space. */
export function boundsInSpace(mesh: Mesh, surface: Surface): Bounds {
  const places = Array.from({ length: mesh.nodes.length / 2 }, (_, node) => surface(...nodePoint(mesh, node)).r[0]);
  return boundsOf(places.flat(), 3);
}

/** Three translations, and three rotations about the middle. */
export function motionsInSpace(surface: Surface, { middle, size }: Bounds, approximate: boolean): RigidMotions {
  return {
    count: 6,
    approximate,
    response({ component, derivative }, frame, _x, _y, at): number[] {
      const point = surface(...at);
      const { r, normal } = point;
      const tangent = (letter: string): Triple => {
        const direction = directionOf(letter, frame);
        return mix(1 / lengthOf(point, direction), mix(direction[0], r[1], direction[1], r[2]));
      };
      if (derivative !== "") return [0, 0, 0, ...cross(tangent(derivative), normal)];
      const along = component === "" ? normal : tangent(component);
      return [...along, ...cross(mix(1 / size, r[0], -1 / size, middle), along)];
    },
    describe(free): string {
      const others = free.length > 1 ? `, which is one of ${free.length} free motions` : "";
      const slide = translationAmong(free);
      if (slide) return `slide along ${formatDirection(slide)}${others}`;
      const [shift, spin] = [free[0].slice(0, 3), free[0].slice(3)];
      const through = mix(1, middle, size / dot(spin, spin), cross(spin, shift));
      return `rotate about the axis along ${formatDirection(spin)} through ${formatTriple(through, size)}${others}`;
    },
  };
}

/** A combination of some motions that does not rotate, if there is one. */
function translationAmong(motions: readonly (readonly number[])[]): Triple | undefined {
  let rest = motions;
  for (let k = 3; k < 6 && rest.length > 0; k++) {
    const pivot = rest.reduce((a, b) => (Math.abs(b[k]) > Math.abs(a[k]) ? b : a));
    if (Math.abs(pivot[k]) < 1e-6) continue;
    rest = rest.filter((row) => row !== pivot).map((row) => row.map((v, i) => v - (pivot[i] * row[k]) / pivot[k]));
  }
  return rest[0]?.slice(0, 3);
}

function formatDirection(vector: Triple): string {
  const length = Math.hypot(...vector);
  return formatTriple(mix(Math.sign(vector.find((value) => Math.abs(value) > 1e-6 * length)!) / length, vector), 1);
}

function formatTriple(vector: Triple, size: number): string {
  return `(${vector.map((value) => (Math.abs(value) < 1e-6 * size ? 0 : Number(value.toPrecision(6)))).join(", ")})`;
}

/** All dofs in a unit translation along Z, along X and along Y. `recover` fills in the condensed ones. */
export function translationsOf(
  surface: Surface,
  dofs: DofMap,
  recover: (motion: Float64Array) => void,
): Float64Array[] {
  const { mesh, metadata } = dofs;
  const { vertex, edge, cell } = metadata.dofs;
  const isPlain = ({ component, derivative }: Quantity): boolean => /^[xy]{0,2}$/.test(component + derivative);
  if (cell.length > 0 || ![...vertex, ...edge].every(isPlain) || edge.some(({ at }) => at === undefined)) {
    const reason = "a shell's dofs must be values and derivatives along x and y, at points of its edges";
    throw new ModelError("unsupported", "element", reason);
  }
  const [X, Y, Z] = [0, 1, 2].map(() => new Float64Array(dofs.size));
  const [places, dofsOf, pointAt] = [placesOf(metadata), localDofs(dofs), overMesh(mesh, surface)];
  const done = new Uint8Array(dofs.size);
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { index, sign } = dofsOf(t);
    for (let i = 0; i < metadata.size; i++) {
      const dof = index[i];
      if (done[dof]) continue;
      done[dof] = 1;
      [X[dof], Y[dof], Z[dof]] = mix(sign[i], ratesOf(quantityAt(metadata, places[i]), pointAt(t, places[i].at!)));
    }
  }
  for (const vector of [Z, X, Y]) recover(vector);
  return [Z, X, Y];
}

/** The vector whose product with a translation is a dof: a derivative of the place, or of the normal by Weingarten. */
function ratesOf({ component, derivative }: Quantity, { r, normal, Gamma, b, B, dB }: SurfacePoint): Triple {
  const [i, j] = [...component, ...derivative].map((letter) => (letter === "x" ? 0 : 1) as number);
  if (component !== "") return derivative === "" ? r[1 + i] : r[3 + i + j];
  if (derivative === "") return normal;
  const [p, q] = [B[2 * i], B[2 * i + 1]];
  if (derivative.length === 1) return mix(-p, r[1], -q, r[2]);
  const along = (k: number): number => -dB[k][i + j] - Gamma[0][i + j] * B[k] - Gamma[1][i + j] * B[2 + k];
  return mix(1, mix(along(0), r[1], along(1), r[2]), -p * b[j] - q * b[j + 1], normal);
}
