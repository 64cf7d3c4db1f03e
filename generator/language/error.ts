/** A mistake in the declaration of an element or a form. */
export class DeclarationError extends Error {
  override readonly name = "DeclarationError";
}

/** Runs `work`, and names `place` in any mistake that it finds. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof DeclarationError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}

/** The highest degree of a space or a coefficient. Exact derivation slows steeply beyond it. */
const HIGHEST_DEGREE = 10;

export function checkDegree(what: string, degree: number, lowest: number): void {
  if (Number.isInteger(degree) && degree >= lowest && degree <= HIGHEST_DEGREE) return;
  throw new DeclarationError(`${what} needs a whole degree from ${lowest} to ${HIGHEST_DEGREE}, not ${degree}`);
}
