/**
 * Turns the forces that are lumped at stations into a force per length that is linear between them and has the same
 * total. Lumping blurs a peak by h^2 / 12 of its second derivative, and a consistent projection overshoots it by as much,
 * so this takes the mean of the two.
 */

/** In the consistent projection, an interval passes on this part of its length times the value at its other end. */
const CONSISTENT = 0.15;

/** The equations are so dominated by their diagonal that each sweep gains half a digit. */
const SWEEPS = 40;

/** Stations in a row. */
export interface Row {
  readonly gaps: readonly number[];
  /** What each station has gathered. */
  readonly lumped: readonly number[];
  /** Rows that meet have the same joint there. */
  readonly joints: readonly [Joint, Joint];
}

export interface Joint {
  /** The force that is concentrated there. If it is not known, it is whatever the rows leave over. */
  readonly known?: number;
  /** How a row's values go on to the joint. With `shared`, all rows have one value there. */
  readonly approach: "shared" | "level" | "sloping";
}

/** @param sharpens False leaves the lumped means, which never have another sign than the forces. */
export function spread(
  rows: readonly Row[],
  sharpens: boolean,
): { values: number[][]; concentrated: Map<Joint, number> } {
  const far = sharpens ? CONSISTENT / 2 : 0;
  const near = 0.5 - far;
  const values = rows.map(({ lumped }) => lumped.map(() => 0));
  const joints = new Map<Joint, { row: Row; v: number[]; end: number; step: number; gap: number }[]>();
  rows.forEach((row, r) =>
    row.joints.forEach((joint, last) => {
      const tip = { row, v: values[r], end: last * row.gaps.length, step: last ? -1 : 1, gap: row.gaps.at(-last)! };
      joints.set(joint, [...(joints.get(joint) ?? []), tip]);
    }),
  );
  const concentrated = new Map<Joint, number>();
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    rows.forEach(({ gaps, lumped }, r) => {
      for (let i = 1, v = values[r]; i < gaps.length; i++)
        v[i] = (lumped[i] - far * (gaps[i - 1] * v[i - 1] + gaps[i] * v[i + 1])) / (near * (gaps[i - 1] + gaps[i]));
    });
    for (const [joint, tips] of joints) {
      const width = tips.reduce((sum, { gap }) => sum + gap, 0);
      const gathered = tips.reduce((sum, { row, end }) => sum + row.lumped[end], 0);
      let rest = gathered;
      for (const { row, v, end, step, gap } of tips) {
        const count = row.gaps.length;
        v[end] = joint.approach === "shared" ? 0 : count > 1 ? v[end + step] : (2 * gathered) / width;
        if (joint.approach === "sloping" && count > 2)
          v[end] += (v[end + step] - v[end + 2 * step]) * Math.min(1.5, gap / row.gaps.at(step > 0 ? 1 : -2)!);
        rest -= gap * (near * v[end] + far * v[end + step]);
      }
      for (const { v, end } of tips) v[end] += (rest - (joint.known ?? rest)) / (near * width);
      concentrated.set(joint, joint.known ?? rest);
    }
  }
  return { values, concentrated };
}
