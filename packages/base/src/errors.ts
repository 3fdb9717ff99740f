/** What an error may say beside its message. */
export interface FaultOptions extends ErrorOptions {
  /** The option at fault, by the name that the caller gave it. */
  readonly option?: string | undefined;
}

/** The request is wrong: a bad value, name, file or description. The command line exits with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** The option at fault, where it is one alone. */
  option: string | undefined;

  constructor(message?: string, options?: FaultOptions) {
    super(message, options);
    this.option = options?.option;
  }
}

/** The request is past a stated limit. The command line exits with 3. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";
  /** The option that passed it, where it is one alone. */
  option: string | undefined;

  constructor(message?: string, options?: FaultOptions) {
    super(message, options);
    this.option = options?.option;
  }
}

/** A circuit does not meet its specification. The command line exits with 1. */
export class CheckError extends Error {
  override readonly name: string = "CheckError";
}

/** Whether an error turns a request down, and so is no fault of Lutsmith's or of a circuit's. */
export function isRefusal(error: unknown): error is InputError | LimitError {
  return error instanceof InputError || error instanceof LimitError;
}

/** Does work on one option, which any refusal then names unless it names another. */
export function blaming<T>(option: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (isRefusal(error)) error.option ??= option;
    throw error;
  }
}

const MAX_QUOTED = 80;

/** A user's value as it stands in a message: text in quotes, on one line, and cut short if long. */
export function quote(value: unknown): string {
  if (typeof value === "object" && value !== null)
    return Array.isArray(value) ? "a list" : "an object";
  const text = String(value);
  const short = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  return typeof value === "string" ? JSON.stringify(short) : short;
}

/** Throws unless `value` is a whole number from `min` to the stated limit `max`. */
export function checkWhole(what: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min) {
    const found = typeof value === "bigint" ? `the bigint ${quote(value)}` : quote(value);
    throw new InputError(`${what} must be a whole number of at least ${min}, not ${found}`);
  }
  if (value > max) throw new LimitError(`${what} is ${value}; the limit is ${max}`);
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new InputError(`${what} must be one of ${choices.join(", ")}, not ${quote(value)}`);
  }
}
