/**
 * The sparsity of a symmetric matrix whose unknowns come in small dense blocks, one per mesh entity.
 * Only blocks (i, j) with j <= i are stored, row by row, with j ascending, so each row ends with its diagonal block.
 */
export interface BlockPattern {
  /** Block i holds the unknowns from `blockStart[i]` up to `blockStart[i + 1]`. No block is empty. */
  readonly blockStart: Int32Array;
  /** Block row i holds the stored blocks from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  /** The block column j of each stored block. */
  readonly column: Int32Array;
  /** Where each stored block starts among the values; the last entry is the number of values. */
  readonly valueStart: Int32Array;
}

/** A sparse symmetric matrix. Each stored block is dense and row-major; diagonal blocks are stored whole. */
export interface BlockMatrix {
  readonly pattern: BlockPattern;
  readonly values: Float64Array;
}
