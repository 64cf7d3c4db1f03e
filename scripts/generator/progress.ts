/** Maps `work` over named items, with a line on standard error as each one is done. */
export async function withProgress<Item extends { readonly name: string }, Result>(
  done: string,
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    const start = performance.now();
    results.push(await work(item));
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.error(`[${results.length}/${items.length}] ${done} ${item.name} in ${seconds} s`);
  }
  return results;
}
