/** The request is wrong: an unknown variable, a released diagram. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Where in a file something is wrong, as far as that is known. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A file is corrupt, or is not of the format that was asked for. */
export class ParseError extends InputError {
  constructor(
    problem: string,
    readonly place: Place,
  ) {
    const { file, line, column } = place;
    const where = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
    super(where.length > 0 ? `${where.join(", ")}: ${problem}` : problem);
  }
}

/** The request is past a stated limit, such as the node budget. The manager stays usable. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";
}

/** Throws unless `value` is a whole number from `min` to the stated limit `max`. */
export function checkWhole(what: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min) {
    throw new InputError(`${what} must be a whole number of at least ${min}, not ${quote(value)}`);
  }
  if (value > max) throw new LimitError(`${what} is ${value}; the limit is ${max}`);
}

/** A user's value as it appears in a message: on one line, and short. */
export function quote(value: unknown): string {
  if (typeof value === "object" && value !== null)
    return Array.isArray(value) ? "a list" : "an object";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
