/** Finds an item's place in a list from its tag, a whole number that the file chose. */
export class TagIndex {
  private readonly dense: Int32Array;
  private readonly sparse = new Map<number, number>();

  /** Memory is in proportion to `count`, however large the tags are. */
  constructor(count: number) {
    this.dense = new Int32Array(4 * count + 1024).fill(-1);
  }

  /** The place of `tag`, or -1. */
  get(tag: number): number {
    return tag >= 0 && tag < this.dense.length ? this.dense[tag] : (this.sparse.get(tag) ?? -1);
  }

  set(tag: number, place: number): void {
    if (tag >= 0 && tag < this.dense.length) this.dense[tag] = place;
    else this.sparse.set(tag, place);
  }
}
