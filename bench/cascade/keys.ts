import { createHash } from "node:crypto";

/** Distinct keys of up to 256 bits that look random, and are the same on every run. */
export function randomKeys(count: number, bits: number, seed = 1): bigint[] {
  const keys = new Set<bigint>();
  for (let at = 0; keys.size < count; at++) {
    keys.add(
      BigInt.asUintN(
        bits,
        BigInt(`0x${createHash("sha256").update(`${seed} ${at}`).digest("hex")}`),
      ),
    );
  }
  return [...keys];
}
