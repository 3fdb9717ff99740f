import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { InputError, LimitError } from "@lutsmith/hdl";

const MAX_FILE_BYTES = 2 ** 28;

/** The bytes of a file that the user named; `-` is standard input. */
export function readInput(path: string): Uint8Array {
  return explained(`cannot read ${path}`, () => {
    if (path !== "-" && statSync(path).size > MAX_FILE_BYTES) {
      throw new LimitError(`${path} is larger than the limit of 256 MiB`);
    }
    return readFileSync(path === "-" ? 0 : path);
  });
}

/** Runs a file operation, and turns the system's refusal into a sentence. */
export function explained<T>(what: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
    throw cause === undefined ? error : new InputError(`${what}: ${cause}`);
  }
}
