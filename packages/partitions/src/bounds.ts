import { checkWhole, InputError } from "@lutsmith/base";

/** An exact number, or the least and the most that are allowed. */
export type Bounds = number | { readonly min?: number; readonly max?: number };

/** The whole numbers from `min` to `max`; none if `min` is the larger. */
export interface Interval {
  readonly min: number;
  readonly max: number;
}

/** What some bounds allow within the values that are possible at all. */
export function intervalOf(what: string, bounds: Bounds | undefined, possible: Interval): Interval {
  if (bounds === undefined) return possible;
  const isPair =
    typeof bounds === "object" && !Array.isArray(bounds) && (bounds as unknown) !== null;
  const { min = 0, max } = isPair ? bounds : { min: bounds as number, max: bounds as number };
  checkWhole(what, min, 0, Infinity);
  if (max !== undefined && max !== Infinity) checkWhole(what, max, 0, Infinity);
  if (max !== undefined && max < min) {
    throw new InputError(`${what} cannot be at least ${min} and at most ${max}`);
  }
  // Any minimum past what is possible allows nothing, so the smallest such one stands for all.
  return {
    min: Math.max(Math.min(min, possible.max + 1), possible.min),
    max: Math.min(max ?? Infinity, possible.max),
  };
}

export function isWithin(value: number, { min, max }: Interval): boolean {
  return min <= value && value <= max;
}
