// What an address table holds, and its saved form.
import { InputError, type Source, textOf } from "@lutsmith/base";
import type { Lookup } from "./network.js";
import { type AddressArchitecture, METHODS } from "./plan.js";

const FORMAT = "lutsmith-address-table";
const VERSION = 1;

export interface State {
  readonly architecture: AddressArchitecture;
  readonly reloadable: boolean;
  readonly lookup: Lookup;
  /** The key at each address from 0 to the capacity, or null. */
  readonly keys: (bigint | null)[];
  /** The value at each address. */
  readonly values: { readonly width: number; readonly words: bigint[] } | null;
}

export function saveState(state: State): string {
  const body = bodyOf(state);
  return `{"format":"${FORMAT}","version":${VERSION},"checksum":${checksumOf(body)},"table":${body}}\n`;
}

export function loadState(source: Source, file = "the saved table"): State {
  let saved: { format?: unknown; version?: unknown; checksum?: unknown; table?: State } | null;
  try {
    saved = JSON.parse(textOf(source, file), (_, value: unknown) =>
      typeof value === "string" && /^0x[\da-f]+$/.test(value) ? BigInt(value) : value,
    ) as typeof saved;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError)
      throw new InputError(`${file} is not JSON: ${error.message}`);
    throw error;
  }
  if (saved?.format !== FORMAT) throw new InputError(`${file} is not a saved address table`);
  if (saved.version !== VERSION) {
    throw new InputError(
      `${file} has version ${String(saved.version)}, but this release reads version ${VERSION}`,
    );
  }
  // The writes must suit a circuit that is already built, so a file that was edited is of no use.
  const { table } = saved;
  if (
    !table ||
    saved.checksum !== checksumOf(bodyOf(table)) ||
    !Object.hasOwn(METHODS, table.architecture)
  ) {
    throw new InputError(`${file} was changed or damaged: its checksum does not match`);
  }
  return table;
}

function bodyOf(state: State): string {
  return JSON.stringify(state, (_, value: unknown) =>
    typeof value === "bigint" ? `0x${value.toString(16)}` : value,
  );
}

/** 32-bit FNV-1a. */
function checksumOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
