// The host's side of the serial link. Hexadecimal digits shift into one long register that holds the
// first and the last word of each engine, engine 0 highest. `G` starts all engines. The reply is the
// clocks that the run took and each engine's count, in hexadecimal, on one line.
import { bitLength, InputError } from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { bitwisePartitions } from "../../integer/bitwise.js";
import { integerPartitions } from "../../integer/integer-partitions.js";
import { SYSTEM_OPTIONS } from "../options.js";

export /** The first and the last word that one engine visits. */
interface Share {
  readonly first: bigint;
  readonly last: bigint;
}

/** The text that makes a system of so many engines visit every partition of n once, in even shares. */
export function partitionSystemRequest(n: number, engines: number): string {
  checkEngines(n, engines);
  const bits = bitwisePartitions(n);
  const shares = integerPartitions(n)
    .chunks(engines)
    .map(({ from, to }) => ({ first: bits.unrank(from), last: bits.unrank(to - 1n) }));
  return requestFor(n, shares);
}

/** The figures in a system's reply. `total` is the sum of the engines' `counts`. */
export function readPartitionSystemReply(reply: string): {
  clocks: bigint;
  counts: bigint[];
  total: bigint;
} {
  const fields = reply.trim().split(/\s+/);
  const isField = (field: string): boolean =>
    /^[\da-f]+$/i.test(field) && field.length === fields[0].length;
  if (fields.length < 2 || !fields.every(isField)) {
    throw new InputError(
      "a reply is two or more hexadecimal numbers of one length with spaces between, " +
        `not ${JSON.stringify(reply.slice(0, 60))}`,
    );
  }
  const [clocks, ...counts] = fields.map((field) => BigInt(`0x${field}`));
  return { clocks, counts, total: counts.reduce((sum, count) => sum + count) };
}

export function checkEngines(n: number, engines: number): void {
  checkOptions(SYSTEM_OPTIONS, { engines });
  const count = integerPartitions(n).count();
  if (engines > count)
    throw new InputError(`${engines} engines cannot share the ${count} partitions of ${n}`);
}

export function requestFor(n: number, shares: readonly Share[]): string {
  const width = BigInt(n);
  const chain = shares.reduce(
    (held, { first, last }) => (((held << width) | first) << width) | last,
    0n,
  );
  return `${chain.toString(16).padStart(Math.ceil((n * shares.length) / 2), "0")}G`;
}

/** The digits of each number in a reply: enough for one engine that visits everything. */
export function replyDigits(n: number, clocks: number): number {
  return Math.ceil(bitLength(integerPartitions(n).count() * BigInt(clocks)) / 4);
}
