/** The request is wrong: a bad value, file or address. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** An error as plain data, which keeps its name on the way from a thread or a machine. */
export interface Failure {
  readonly name: string;
  readonly message: string;
}

export function failureOf(error: unknown): Failure {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return { name, message };
}

export function errorFrom({ name, message }: Failure): Error {
  return Object.assign(new Error(message), { name });
}

export function checkWhole(what: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw new InputError(`${what} must be a whole number from ${min} to ${max}, not ${value}`);
}
