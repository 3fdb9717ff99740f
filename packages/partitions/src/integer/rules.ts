import { checkWhole, InputError } from "@lutsmith/base";
import { type Bounds, type Interval, intervalOf, isWithin } from "../bounds.js";

export const MAX_SUM = 100_000;

/** Which integer partitions belong to the family, and their order. By default, all. */
export interface IntegerPartitionOptions {
  /** The number of parts. */
  readonly parts?: Bounds;
  /** The size of each part. */
  readonly partSize?: Bounds;
  /** Whether no two parts may be equal. */
  readonly distinct?: boolean;
  /** Whether every part must be odd. */
  readonly odd?: boolean;
  /** `ascending`, the default, starts with all ones; `descending` starts with n alone. */
  readonly order?: "ascending" | "descending";
}

export interface IntegerRules {
  readonly n: number;
  readonly parts: Interval;
  /** The allowed sizes are `size.min`, `size.min + step`, …, `size.max`. */
  readonly size: Interval;
  readonly step: 1 | 2;
  /** Each part is at least this much below the one before it. */
  readonly gap: number;
  readonly limitsParts: boolean;
  readonly isRestricted: boolean;
  readonly isDescending: boolean;
}

export function integerRules(n: number, options: IntegerPartitionOptions): IntegerRules {
  checkWhole("n", n, 0, MAX_SUM);
  const { distinct = false, odd = false, order = "ascending" } = options;
  if (!["ascending", "descending"].includes(order)) {
    throw new InputError(`the order must be ascending or descending, not ${JSON.stringify(order)}`);
  }
  if (typeof distinct !== "boolean" || typeof odd !== "boolean") {
    throw new InputError("the options distinct and odd must be true or false");
  }
  const parts = intervalOf("the number of parts", options.parts, { min: Math.min(n, 1), max: n });
  const given = intervalOf("the size of a part", options.partSize, { min: 1, max: n });
  const size = odd ? { min: given.min | 1, max: (given.max - 1) | 1 } : given;
  const step = odd ? 2 : 1;
  const limitsParts = parts.min > Math.min(n, 1) || parts.max < n;
  const isRestricted = limitsParts || distinct || odd || size.min > 1 || size.max < n;
  const gap = distinct ? step : 0;
  const isDescending = order === "descending";
  return { n, parts, size, step, gap, limitsParts, isRestricted, isDescending };
}

/** The largest allowed size that is at most `top`; below the smallest if there is none. */
export function sizeAtMost({ size, step }: IntegerRules, top: number): number {
  const capped = Math.min(top, size.max);
  return step === 2 ? (capped - 1) | 1 : capped;
}

/** Why a list is not a member. */
export function integerFault(rules: IntegerRules, parts: readonly number[]): string | undefined {
  let sum = 0;
  for (const [at, part] of parts.entries()) {
    if (part === 0) return "a part is 0";
    if (at > 0 && part > parts[at - 1]) return "its parts do not go from largest to smallest";
    if (rules.gap > 0 && part === parts[at - 1]) return `the part ${part} occurs twice`;
    sum += part;
  }
  if (sum !== rules.n) return `its parts add up to ${sum}`;
  const wrong = parts.find((part) => part < rules.size.min || sizeAtMost(rules, part) !== part);
  if (wrong !== undefined) return `a part of size ${wrong} is not allowed`;
  return isWithin(parts.length, rules.parts) ? undefined : `it has ${parts.length} parts`;
}
