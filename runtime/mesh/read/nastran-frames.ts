import type { Card } from "./nastran-card.js";

export type Vector = [number, number, number];

/** Turns coordinates in a system into those of the basic one. */
type Frame = (local: Vector) => Vector;

const DEGREE = Math.PI / 180;
/** How deep systems may be defined in each other. */
const MAX_DEPTH = 100;

/** The coordinate systems of a deck. CORD2R, CORD2C and CORD2S are read; any other is refused once a GRID uses it. */
export class Frames {
  private readonly cards = new Map<number, Card>();
  private readonly frames = new Map<number, Frame>([[0, (local): Vector => local]]);

  add(card: Card): void {
    // A CORD1 entry may define two systems.
    for (const field of card.name.startsWith("CORD1") && !card.isBlank(4) ? [0, 4] : [0]) {
      const id = card.id(field, "CID");
      if (this.cards.has(id))
        card.fail(`coordinate system ${id} is defined twice, first on line ${this.cards.get(id)!.line}`);
      this.cards.set(id, card);
    }
  }

  /** The system `id`, which the entry `user` refers to. */
  get(id: number, user: Card, depth: number = 0): Frame {
    const known = this.frames.get(id);
    if (known) return known;
    const card = this.cards.get(id) ?? user.fail(`coordinate system ${id} is not defined`);
    if (!/^CORD2[RCS]$/.test(card.name)) {
      user.fail(
        `coordinate system ${id} is a ${card.name}, which is not read; use CORD2R, CORD2C or CORD2S`,
        "unsupported",
      );
    }
    if (depth > MAX_DEPTH) card.fail("coordinate systems are defined in terms of each other");
    const reference = this.get(card.id(1, "RID", 0), card, depth + 1);
    const [origin, onZ, inXZ] = ["A", "B", "C"].map((letter, i) =>
      reference(vector((k) => card.real(2 + 3 * i + k, `${letter}${k + 1}`))),
    );
    if (card.fields.length <= 8) card.fail("its continuation, with the point C, is missing");
    card.checkLength(11);
    const z = unit(vector((k) => onZ[k] - origin[k]));
    const y = unit(
      cross(
        z,
        vector((k) => inXZ[k] - origin[k]),
      ),
    );
    if (!y.every(Number.isFinite)) card.fail("its points A, B and C are in line");
    const x = cross(y, z);
    const frame: Frame = (local) => {
      const [u, v, w] = rectangular(card.name, local);
      return vector((k) => origin[k] + u * x[k] + v * y[k] + w * z[k]);
    };
    this.frames.set(id, frame);
    return frame;
  }
}

/** Cylindrical coordinates are R, theta, Z; spherical ones are R, theta from z, phi from x; angles are in degrees. */
function rectangular(name: string, [r, second, third]: Vector): Vector {
  const [cos, sin] = [Math.cos(second * DEGREE), Math.sin(second * DEGREE)];
  if (name === "CORD2C") return [r * cos, r * sin, third];
  if (name === "CORD2S") return [r * sin * Math.cos(third * DEGREE), r * sin * Math.sin(third * DEGREE), r * cos];
  return [r, second, third];
}

function vector(component: (axis: number) => number): Vector {
  return [component(0), component(1), component(2)];
}

function cross(a: Vector, b: Vector): Vector {
  return vector((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
}

function unit(a: Vector): Vector {
  return vector((k) => a[k] / Math.hypot(...a));
}
