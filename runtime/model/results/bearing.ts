import { formatLength } from "../../mesh/allowance.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { quote } from "../../nearest.js";
import type { Problem } from "../structure/body.js";
import type { FieldRule, Structure } from "../structure/structure.js";
import type { CaseResult, FieldInfo } from "./result.js";

const BEARING: FieldInfo = { name: "bearing", label: "bearing pressure" };

/** A pull of less than this part of the greatest pressure is not worth a note. */
const SLIGHT = 1e-3;

/** The last of the fields, if there is a foundation. */
export const bearingField = ({ supports }: Problem): FieldInfo[] =>
  supports.some(({ spec }) => spec.type === "foundation") ? [BEARING] : [];

/** A rule that also gives the pressure of the foundations. Unless it `lifts`, all of them pull. */
export function withBearing({ mesh, supports, fields }: Structure, rule: FieldRule, lifts: boolean): FieldRule {
  const place = fields.indexOf(BEARING);
  if (place < 0) return rule;
  const [pushing, pulling] = [0, 1].map(() => new Float64Array(mesh.triangles.length / 3));
  for (const { spec, triangles } of supports) {
    if (spec.type !== "foundation") continue;
    for (const t of triangles ?? pushing.keys()) {
      pushing[t] += spec.stiffness;
      if (!lifts || spec.tension !== false) pulling[t] += spec.stiffness;
    }
  }
  return (t, L, quantities, out) => {
    rule(t, L, quantities, out);
    out[place] = (out[0] > 0 ? pushing[t] : pulling[t]) * out[0] + 0;
  };
}

/** Notes the case in which a foundation pulls hardest, unless the model says that it may. */
export function noteUplift({ supports, notes }: Problem, cases: readonly CaseResult[]): void {
  if (!supports.some(({ spec }) => spec.type === "foundation" && spec.tension === undefined)) return;
  const pulls = ({ extremes: { bearing } }: CaseResult): boolean => bearing.min.value < -SLIGHT * bearing.max.value;
  const [worst] = cases.filter(pulls).sort((a, b) => a.extremes.bearing.min.value - b.extremes.bearing.min.value);
  if (!worst || worst.extremes.bearing.min.value >= 0) return;
  const { value, at } = worst.extremes.bearing.min;
  notes.add(
    `the foundation pulls${cases.length > 1 ? ` in ${quote(worst.name)}` : ""}, with a bearing pressure of ` +
      `${formatLength(value)} at ${formatPlace(at)}; soil takes no tension, so give it tension: false to let the plate lift off`,
  );
}
