import type { Bounds } from "@lutsmith/partitions";
import { InvalidArgumentError } from "commander";
import { wholeNumber } from "../../flags.js";

/** Reads a whole number from 0, of any size. */
export function bigNumber(text: string): bigint {
  if (!/^\+?\d+$/.test(text.trim()))
    throw new InvalidArgumentError("It must be a whole number from 0.");
  return BigInt(text);
}

/** Reads whole numbers with spaces or commas between them, in brackets or not, after earlier ones. */
export function numberList(text: string, earlier: readonly number[] = []): number[] {
  const inner = /^\s*[[(](.*)[\])]\s*$/s.exec(text)?.[1] ?? text;
  const words = inner.split(/[\s,]+/).filter((word) => word !== "");
  const wrong = words.find((word) => !/^\d+$/.test(word));
  if (wrong !== undefined) {
    throw new InvalidArgumentError(
      `Its items must be whole numbers from 0, not ${JSON.stringify(wrong)}.`,
    );
  }
  return [...earlier, ...words.map(Number)];
}

/** Reads `K`, `A..B` (B left out), `A..=B` (B included), or a range with one end. */
export function bounds(text: string): Bounds {
  if (!text.includes("..")) return wholeNumber(text);
  const match = /^(\d*)\.\.(?:(=?)(\d+))?$/.exec(text.trim());
  if (!match) throw new InvalidArgumentError("It must look like 3, 2..5, 2..=4, 2.. or ..=4.");
  const [, min, included, end = ""] = match;
  if (end === "") return { min: Number(min) };
  const max = Number(end) - (included ? 0 : 1);
  if (max < Number(min)) throw new InvalidArgumentError("The range is empty; A..=B includes B.");
  return { min: Number(min), max };
}
