/** An argument is wrong, or a list is not a member. The command line exits with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The request is past a stated limit. The command line exits with 3. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";
}

const MAX_SHOWN = 60;

/** A value as a message shows it, cut short if it is long. */
export function shown(value: unknown): string {
  let text: string;
  if (typeof value === "string") text = JSON.stringify(value);
  else if (Array.isArray(value)) text = "a list";
  else if (typeof value === "object" && value !== null) text = "an object";
  else text = String(value);
  return text.length > MAX_SHOWN ? `${text.slice(0, 20)}… (${text.length} characters)` : text;
}

/** Throws unless `value` is a whole number from `min` to the stated limit `max`. */
export function checkWhole(what: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min) {
    const found = typeof value === "bigint" ? `the bigint ${shown(value)}` : shown(value);
    throw new InputError(`${what} must be a whole number of at least ${min}, not ${found}`);
  }
  if (value > max) throw new LimitError(`${what} is ${value}; the limit is ${max}`);
}

/** A whole number from 0 as a `bigint`. A `number` is refused where it may have been rounded. */
export function natural(what: string, value: bigint | number): bigint {
  if (typeof value === "bigint" && value >= 0n) return value;
  if (typeof value === "bigint" || !Number.isInteger(value) || value < 0) {
    throw new InputError(`${what} must be a whole number of at least 0, not ${shown(value)}`);
  }
  if (!Number.isSafeInteger(value)) {
    throw new InputError(`${what} ${value} is too large to be exact as a number; pass a bigint`);
  }
  return BigInt(value);
}
