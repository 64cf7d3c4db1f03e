/** The points at which every step is looked at. */
import type { Location } from "../../mesh/locate.js";
import type { Point } from "../../mesh/mesh-data.js";
import { CORNERS, nodePoint } from "../../mesh/mesh.js";
import { type Zone, zoneFinder } from "../accuracy/survey.js";
import { spoils } from "../results/governing.js";
import type { TransientResult } from "../results/stepped-result.js";
import { layersOf } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";

export interface Sample extends Location {
  readonly at: Point;
}

/** So many points stand around each singular point, up to a number in all. */
const AROUND = 8;
const MOST_AROUND = 800;

/** Each node, from each section that meets there. */
export function nodalSamples(structure: Structure): Sample[] {
  const [{ mesh }, [sections]] = [structure, layersOf(structure)];
  const seen = new Map(sections.all.map((section) => [section, new Uint8Array(mesh.nodes.length / 2)]));
  return [...mesh.triangles].flatMap((node, corner) => {
    const triangle = Math.floor(corner / 3);
    const marks = seen.get(sections.of(triangle))!;
    if (marks[node]) return [];
    marks[node] = 1;
    return [{ triangle, L: CORNERS[corner % 3] as Location["L"], at: nodePoint(mesh, node) }];
  });
}

/** The least and greatest value of each field in time: at the nodes, the probes and the rims of singular zones, but not within those. */
export class Peaks {
  readonly samples: readonly Sample[];
  /** For each sample, the fields that have no finite value there. */
  private readonly spoilt: readonly (readonly number[])[];
  private readonly found: { -readonly [End in "min" | "max"]: TransientResult["peaks"][string][End] }[];

  constructor(
    private readonly structure: Structure,
    zones: readonly Zone[],
  ) {
    const { fields, probes, locator } = structure;
    const rims = zones.slice(0, MOST_AROUND / AROUND).flatMap(({ at: [x, y], radius }) =>
      Array.from({ length: AROUND }, (_, k): Point => {
        const angle = (2 * Math.PI * k) / AROUND;
        return [x + 1.001 * radius * Math.cos(angle), y + 1.001 * radius * Math.sin(angle)];
      }).map((at) => ({ at, locations: locator.locateAll(...at) })),
    );
    const others = [...probes, ...rims].flatMap(({ at, locations }) => locations.map((each) => ({ ...each, at })));
    this.samples = [...nodalSamples(structure), ...others];
    const zonesAt = zoneFinder(zones);
    this.spoilt = this.samples.map(({ at }) => {
      const near = zonesAt(at);
      return [...fields.keys()].filter((i) => near.some((zone) => spoils(zone, fields[i].name)));
    });
    const none = (value: number): TransientResult["peaks"][string]["min"] => ({ value, at: [0, 0], time: 0 });
    this.found = fields.map(() => ({ min: none(Infinity), max: none(-Infinity) }));
  }

  /** Values that are NaN do not count. */
  include(values: Float64Array, sample: number, time: number): void {
    const { found } = this;
    const { at } = this.samples[sample];
    for (const i of this.spoilt[sample]) values[i] = NaN;
    for (let i = 0; i < found.length; i++) {
      if (values[i] < found[i].min.value) found[i].min = { value: values[i], at, time };
      if (values[i] > found[i].max.value) found[i].max = { value: values[i], at, time };
    }
  }

  byField(): TransientResult["peaks"] {
    const named = this.structure.fields.map(({ name }, i) => [name, this.found[i]] as const);
    return Object.fromEntries(named.filter(([, { min }]) => Number.isFinite(min.value)));
  }
}
