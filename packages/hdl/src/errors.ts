/** The request is wrong: a bad value, name or description. The command line exits with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The request is past a stated limit. The command line exits with 3. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";
}

/** A circuit does not meet its specification. The command line exits with 1. */
export class CheckError extends Error {
  override readonly name: string = "CheckError";
}

/** Throws unless `value` is a whole number from `min` to the stated limit `max`. */
export function checkWhole(what: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min) {
    throw new InputError(`${what} must be a whole number of at least ${min}, not ${value}`);
  }
  if (value > max) throw new LimitError(`${what} is ${value}; the limit is ${max}`);
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new InputError(
      `${what} must be one of ${choices.join(", ")}, not ${JSON.stringify(value)}`,
    );
  }
}
