/** The request is wrong: a bad value, name or description. The command line exits with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";

  /** Also true for the `InputError` of a package that stands alone, such as `dd`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === InputError ? isNamed(value, "InputError") : super[Symbol.hasInstance](value);
  }
}

/** The request is past a stated limit. The command line exits with 3. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";

  /** Also true for the `LimitError` of a package that stands alone, such as `dd`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === LimitError ? isNamed(value, "LimitError") : super[Symbol.hasInstance](value);
  }
}

/** A circuit does not meet its specification. The command line exits with 1. */
export class CheckError extends Error {
  override readonly name: string = "CheckError";
}

function isNamed(value: unknown, name: string): boolean {
  return value instanceof Error && value.name === name;
}

const MAX_QUOTED = 80;

/** A user's text as it stands in a message: in quotes, on one line, and cut short if it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);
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
    throw new InputError(`${what} must be one of ${choices.join(", ")}, not ${quote(value)}`);
  }
}
