import { ModelError } from "../errors.js";
import { type CellMesh, longestAxes } from "../mesh/mesh.js";
import { addTo, formatPoint } from "../mesh/mesh-data.js";
import { type Equation, eliminate } from "../mesh/small-systems.js";
import type { Condition } from "./condition.js";
import { DisjointSets } from "../mesh/disjoint-sets.js";
import { type CellDofMap, type DofMap, quantitiesOf } from "./dof-map.js";
import { multipliers } from "./elimination.js";
import { slotsOf } from "./places.js";
import { joinWalls } from "./shared-normals.js";

/** The most dofs that conditions may tie into one dense block. */
const MAX_TIED_DOFS = 600;

/**
 * Conditions eliminated exactly, by a change of basis: all dofs are `Z q + offset`, for free unknowns q. The unknowns
 * come in blocks: one for each entity, or for each group of entities that conditions tie together.
 */
export interface Constraints<Dofs extends CellDofMap = DofMap> {
  readonly dofs: Dofs;
  /** The number of free unknowns. */
  readonly size: number;
  readonly blockStart: Int32Array;
  /** The block of each entity, or -1 if nothing of it is free. */
  readonly blockOf: Int32Array;
  /** x, y of each block; in space, its coordinates along the two axes on which the mesh is longest. */
  readonly positions: Float64Array;
  /** Z for each entity under a condition: its dofs by its block's unknowns, row-major. For the others it is 1. */
  readonly bases: ReadonlyMap<number, Float64Array>;
  /** 1 for each cell with an entity under a condition. */
  readonly touched: Uint8Array;
  readonly offset: Float64Array;
  /** The conditions that contradict earlier ones, and were left out. */
  readonly conflicts: readonly number[];
  /** `Z q`, without the offset. */
  expand(unknowns: Float64Array): Float64Array;
  /** @internal The unknowns that a vector of all dofs has: those of its dofs that are free. */
  unknownsOf(values: Float64Array): Float64Array;
  /** The transpose of Z times a vector of forces on all dofs. */
  reduce(forces: Float64Array): Float64Array;
  /** The force in each condition, such that their weights add up to `forces` on the dofs that they hold. */
  multipliers(forces: Float64Array): Float64Array;
}

/** Entities that conditions tie together, in dofs that are multiplied by `scale` to make them alike in size. */
interface Group {
  readonly entities: number[];
  readonly dofs: number[];
  readonly scale: number[];
  readonly conditions: number[];
  readonly equations: Equation[];
  /** What each condition was divided by. */
  readonly norms: number[];
  pivots: readonly number[];
  free: readonly number[];
}

/** Eliminates conditions on the dofs of a mesh. Where conditions contradict each other, the earlier one holds. */
export function constrain<Dofs extends CellDofMap = DofMap>(
  dofs: Dofs,
  conditions: readonly Condition[] = [],
): Constraints<Dofs> {
  const { entityStart, entities, slots } = dofs;
  const entityCount = entityStart.length - 1;
  const places = placeEntities(
    dofs,
    slotsOf(dofs.metadata).map(({ vertices }) => Int32Array.from(vertices)),
  );
  const groups = groupConditions(dofs, joinWalls(conditions), places);
  const negligible = 1e-9 * groups.reduce((m, g) => g.equations.reduce((n, e) => Math.max(n, Math.abs(e.value)), m), 0);

  const offset = new Float64Array(dofs.size);
  const bases = new Map<number, Float64Array>();
  const conflicts: number[] = [];
  /** For an entity under a condition: the first of its group, and the number of the group's free unknowns. */
  const leader = new Int32Array(entityCount).fill(-1);
  const width = new Int32Array(entityCount);
  for (const group of groups) {
    const { scale } = group;
    const { basis, free, ...solved } = eliminate(group.equations, group.dofs.length, negligible);
    [group.pivots, group.free] = [solved.pivots, free];
    for (const i of solved.conflicts) conflicts.push(group.conditions[i]);
    group.dofs.forEach((dof, i) => {
      offset[dof] = solved.offset[i] / scale[i];
      for (let k = 0; k < free.length; k++) basis[i * free.length + k] *= scale[free[k]] / scale[i];
    });
    let start = 0;
    for (const entity of group.entities) {
      const end = start + (entityStart[entity + 1] - entityStart[entity]) * free.length;
      bases.set(entity, basis.subarray(start, end));
      [leader[entity], width[entity], start] = [group.entities[0], free.length, end];
    }
  }

  const blockOf = new Int32Array(entityCount).fill(-1);
  const starts = new Int32Array(entityCount + 1);
  const positions = new Float64Array(2 * entityCount);
  const [u, v] = longestAxes(dofs.mesh);
  let blocks = 0;
  for (let entity = 0; entity < entityCount; entity++) {
    const first = leader[entity];
    const count = first < 0 ? entityStart[entity + 1] - entityStart[entity] : width[entity];
    if (first >= 0 && first < entity) blockOf[entity] = blockOf[first];
    else if (count > 0) {
      positions[2 * blocks] = places[4 * entity + u];
      positions[2 * blocks + 1] = places[4 * entity + v];
      starts[blocks + 1] = starts[blocks] + count;
      blockOf[entity] = blocks++;
    }
  }
  const blockStart = starts.slice(0, blocks + 1);
  const size = blockStart[blocks];

  const touched = new Uint8Array(entities.length / slots);
  for (let i = 0; i < entities.length; i++) if (leader[entities[i]] >= 0) touched[(i / slots) | 0] = 1;

  /** Adds Z times `unknowns` to `all`, or its transpose times `all` to `unknowns`. */
  function transfer(all: Float64Array, unknowns: Float64Array, transposed: boolean): Float64Array {
    if (unknowns.length !== size) throw new RangeError(`There are ${size} unknowns, not ${unknowns.length}.`);
    if (all.length < entityStart[entityCount] || all.length > dofs.size)
      throw new RangeError(`There are ${dofs.size} dofs, not ${all.length}.`);
    for (let entity = 0; entity < entityCount; entity++) {
      if (blockOf[entity] < 0) continue;
      const first = blockStart[blockOf[entity]];
      const start = entityStart[entity];
      const count = entityStart[entity + 1] - start;
      if (leader[entity] < 0) {
        if (transposed) for (let i = 0; i < count; i++) unknowns[first + i] = all[start + i];
        else for (let i = 0; i < count; i++) all[start + i] = unknowns[first + i];
        continue;
      }
      const basis = bases.get(entity)!;
      for (let i = 0, j = 0; i < count; i++) {
        for (let k = first; k < first + width[entity]; k++, j++) {
          if (transposed) unknowns[k] += basis[j] * all[start + i];
          else all[start + i] += basis[j] * unknowns[k];
        }
      }
    }
    return transposed ? unknowns : all;
  }

  return {
    dofs,
    size,
    blockStart,
    blockOf,
    positions: positions.slice(0, 2 * blocks),
    bases,
    touched,
    offset,
    conflicts,
    expand: (unknowns) => transfer(new Float64Array(dofs.size), unknowns, false),
    reduce: (forces) => transfer(forces, new Float64Array(size), true),
    unknownsOf(values: Float64Array): Float64Array {
      const unknowns = transfer(values, new Float64Array(size), true);
      for (const group of groups)
        group.free.forEach((i, k) => (unknowns[blockStart[blockOf[group.entities[0]]] + k] = values[group.dofs[i]]));
      return unknowns;
    },
    multipliers(forces: Float64Array): Float64Array {
      const all = new Float64Array(conditions.length);
      for (const group of groups) {
        const scaled = Float64Array.from(group.dofs, (dof, i) => forces[dof] / group.scale[i]);
        const found = multipliers(group.equations, group.pivots, scaled);
        group.conditions.forEach((condition, i) => (all[condition] = found[i] / group.norms[i]));
      }
      return all;
    },
  };
}

function groupConditions(dofs: CellDofMap, conditions: readonly Condition[], places: Float64Array): Group[] {
  const { entityStart } = dofs;
  const sets = new DisjointSets(entityStart.length - 1);
  const held = new Set<number>();
  const firstEntities = conditions.map((condition, i) => {
    const { length } = condition.dofs;
    const valid = condition.dofs.every((dof) => Number.isInteger(dof) && dof >= 0 && dof < entityStart.at(-1)!);
    const finite = [...condition.weights, condition.value ?? 0].every(Number.isFinite);
    if (!valid || !finite || length === 0 || length !== condition.weights.length) {
      throw new ModelError("invalid-model", `conditions[${i}]`, "needs some assembled dofs, each with a finite weight");
    }
    const first = entityOf(entityStart, condition.dofs[0]);
    for (const dof of condition.dofs) {
      const entity = entityOf(entityStart, dof);
      held.add(entity);
      sets.join(first, entity);
    }
    return first;
  });

  const members = new Map<number, number[]>();
  for (const entity of Int32Array.from(held).sort()) addTo(members, sets.find(entity), entity);
  const groups = new Map<number, Group>();
  for (const [first, entities] of members) {
    const group: Group = {
      entities,
      dofs: [],
      scale: [],
      conditions: [],
      equations: [],
      norms: [],
      pivots: [],
      free: [],
    };
    const size = sizeFrom(dofs.mesh, places[4 * first + 3] - 1);
    for (const entity of entities) {
      const quantities = quantitiesOf(dofs, entity);
      for (let dof = entityStart[entity]; dof < entityStart[entity + 1]; dof++) {
        group.dofs.push(dof);
        group.scale.push(size ** quantities[dof - entityStart[entity]].derivative.length);
      }
    }
    if (group.dofs.length > MAX_TIED_DOFS) {
      const near = formatPoint(...places.subarray(4 * first, 4 * first + dofs.mesh.dimension));
      const reason = `those between the nodes near ${near} tie more than ${MAX_TIED_DOFS} dofs together`;
      throw new ModelError("too-large", "supports", `${reason}; put nodes at the columns, or refine the mesh`);
    }
    groups.set(first, group);
  }

  conditions.forEach(({ dofs: terms, weights, value = 0, tolerance = 1e-9 }, number) => {
    const group = groups.get(sets.find(firstEntities[number]))!;
    const row = new Float64Array(group.dofs.length);
    terms.forEach((dof, i) => {
      const j = group.dofs.indexOf(dof);
      row[j] += weights[i] / group.scale[j];
    });
    const norm = row.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1;
    for (let j = 0; j < row.length; j++) row[j] /= norm;
    group.conditions.push(number);
    group.norms.push(norm);
    group.equations.push({ row, value: value / norm, tolerance });
  });
  return [...groups.values()];
}

function entityOf(entityStart: Int32Array, dof: number): number {
  let low = 0;
  for (let high = entityStart.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (entityStart[middle] <= dof) low = middle;
    else high = middle;
  }
  return low;
}

/** x, y and z of the middle of each entity, and one more than the place in `cells` of a cell that has it. */
function placeEntities(
  { mesh, entities, entityStart, slots }: CellDofMap,
  vertices: readonly Int32Array[],
): Float64Array {
  const { nodes, cells, dimension } = mesh;
  const corners = mesh.cell.vertices.length;
  const places = new Float64Array(4 * (entityStart.length - 1));
  for (let i = 0; i < entities.length; i++) {
    const at = 4 * entities[i];
    if (places[at + 3] > 0) continue;
    const first = ((i / slots) | 0) * corners;
    const own = vertices[i % slots];
    for (let k = 0; k < own.length; k++) {
      const node = dimension * cells[first + own[k]];
      places[at] += nodes[node] / own.length;
      places[at + 1] += nodes[node + 1] / own.length;
      if (dimension === 3) places[at + 2] += nodes[node + 2] / own.length;
    }
    places[at + 3] = first + 1;
  }
  return places;
}

/** The root of the area of the parallelogram on a cell's first three vertices. */
function sizeFrom({ nodes, cells, dimension }: CellMesh, first: number): number {
  const a = dimension * cells[first];
  const b = dimension * cells[first + 1];
  const c = dimension * cells[first + 2];
  let squared = 0;
  for (let i = 1; i < dimension; i++) {
    for (let j = 0; j < i; j++) {
      const minor =
        (nodes[b + j] - nodes[a + j]) * (nodes[c + i] - nodes[a + i]) -
        (nodes[b + i] - nodes[a + i]) * (nodes[c + j] - nodes[a + j]);
      squared += minor * minor;
    }
  }
  return Math.sqrt(Math.sqrt(squared));
}
