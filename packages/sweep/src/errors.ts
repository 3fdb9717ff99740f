import { CheckError, InputError, isRefusal, LimitError } from "@lutsmith/base";

/** An error as plain data, which keeps its kind on the way from a thread or a machine. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly option?: string | undefined;
}

export function failureOf(error: unknown): Failure {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return { name, message, option: isRefusal(error) ? error.option : undefined };
}

export function errorFrom({ name, message, option }: Failure): Error {
  if (name === "InputError") return new InputError(message, { option });
  if (name === "LimitError") return new LimitError(message, { option });
  if (name === "CheckError") return new CheckError(message);
  return Object.assign(new Error(message), { name });
}
