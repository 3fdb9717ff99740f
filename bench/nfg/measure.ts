import { bundle, type Bundle } from "@lutsmith/hdl";
import { nfg, type NfgOptions } from "@lutsmith/nfg";

export interface Measured extends Bundle {
  /** With each table's words rounded up to a power of two, as the peers count. */
  readonly bits: number;
  readonly multipliers: string;
  /** From the options to a verified bundle. */
  readonly seconds: number;
}

export async function measure(options: NfgOptions): Promise<Measured> {
  const start = performance.now();
  const made = await bundle(await nfg(options));
  const { memories, multipliers } = made.report;
  return {
    ...made,
    bits: memories.reduce(
      (sum, { words, width }) => sum + 2 ** Math.ceil(Math.log2(words)) * width,
      0,
    ),
    multipliers: multipliers.map(([a, b]) => `${a}×${b}`).join(", ") || "none",
    seconds: (performance.now() - start) / 1000,
  };
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
