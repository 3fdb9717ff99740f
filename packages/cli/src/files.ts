import { type BigIntStats, closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { InputError, LimitError, type ReadOptions } from "@lutsmith/base";
import { warn } from "./output.js";

const MAX_FILE_BYTES = 2 ** 28;
const PIECE_BYTES = 2 ** 20;

/** What this command has read, by path. */
export const filesRead = new Map<string, Uint8Array>();

/** The same files by identity, which no link or other spelling of a path changes. */
const inputs: BigIntStats[] = [];

/** Whether this command has read that file, or keeps its checkpoint there. */
export function isInput(path: string): boolean {
  const found = statSync(path, { bigint: true, throwIfNoEntry: false });
  return inputs.some(({ dev, ino }) => dev === found?.dev && ino === found.ino);
}

/** Keeps a file that a library reads for us from being replaced. */
export function noteInput(path: string): void {
  inputs.push(statSync(path, { bigint: true }));
}

/** The bytes of a file that the user named; `-` is standard input. */
export function readInput(path: string): Uint8Array {
  const bytes = readFile(path);
  filesRead.set(path, bytes);
  return bytes;
}

/** The options with which a package's reader names that file, and warns. */
export function readOptionsFor(path: string): ReadOptions {
  return { file: shownPath(path), onWarning: warn };
}

export function shownPath(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** A pipe or a device has no size to ask for, so the limit is held while reading. */
function readFile(path: string): Uint8Array {
  const tooLarge = (): LimitError => new LimitError(`${path} is larger than the limit of 256 MiB`);
  return explained(`cannot read ${path}`, () => {
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    try {
      const stats = fstatSync(descriptor, { bigint: true });
      inputs.push(stats);
      if (stats.size > MAX_FILE_BYTES) throw tooLarge();
      const buffer = Buffer.allocUnsafe(PIECE_BYTES);
      const pieces: Buffer[] = [];
      for (let total = 0; total <= MAX_FILE_BYTES;) {
        const count = readSync(descriptor, buffer);
        if (count === 0) return Buffer.concat(pieces);
        pieces.push(Buffer.from(buffer.subarray(0, count)));
        total += count;
      }
      throw tooLarge();
    } finally {
      if (path !== "-") closeSync(descriptor);
    }
  });
}

/** Runs a file operation, and turns the system's refusal into a sentence. */
export function explained<T>(what: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw explanationOf(what, error);
  }
}

/** The system's refusal as a sentence; any other error stays as it is. */
export function explanationOf(what: string, error: unknown): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause === undefined ? error : new InputError(`${what}: ${cause}`);
}
