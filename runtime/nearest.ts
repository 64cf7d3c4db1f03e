/** The end of a message about an unknown name: the nearest known one, or else some of them all. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...new Set(known)];
  const typed = name.slice(0, 60).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of names) {
    const lower = candidate.slice(0, 60).toLowerCase();
    const abridged = Math.min(typed.length, lower.length) >= 4 && (lower.startsWith(typed) || typed.startsWith(lower));
    const distance = Math.min(editDistance(typed, lower), abridged ? 1.5 : Infinity);
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  if (nearest !== undefined) return `did you mean ${quote(nearest)}?`;
  if (names.length === 0) return "there are none";
  return `the known ones are ${names.slice(0, 20).join(", ")}${names.length > 20 ? ", ..." : ""}`;
}

/** A user's text as it stands in a message: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
