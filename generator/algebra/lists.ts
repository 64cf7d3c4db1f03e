/** 0, 1, ..., n - 1. */
export function range(n: number): number[] {
  // The innermost loops call this, and Array.from takes several times as long.
  const numbers: number[] = [];
  for (let i = 0; i + 1 <= n; i++) numbers.push(i);
  return numbers;
}

/** All lists of `parts` whole numbers that sum to `total`, the first part descending. */
export function compositions(total: number, parts: number): number[][] {
  if (total < 0) return [];
  if (parts === 1) return [[total]];
  return range(total + 1).flatMap((rest) => compositions(rest, parts - 1).map((tail) => [total - rest, ...tail]));
}

/** The items that share each key, in order of first appearance. */
export function groupBy<T>(items: Iterable<T>, key: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = key(item);
    if (groups.has(name)) groups.get(name)!.push(item);
    else groups.set(name, [item]);
  }
  return [...groups.values()];
}

/** `compute`, remembered for each object that it is given. */
export function memoise<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

/** `compute`, remembered for each list of plain arguments. */
export function tabled<A extends (string | number)[], V>(compute: (...key: A) => V): (...key: A) => V {
  const known = new Map<string, V>();
  return (...key) => {
    const name = key.join("|");
    if (!known.has(name)) known.set(name, compute(...key));
    return known.get(name)!;
  };
}
