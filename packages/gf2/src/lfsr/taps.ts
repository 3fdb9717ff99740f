import { InputError, LimitError } from "@lutsmith/base";
import { isPrimitive } from "../irreducible/irreducible.js";
import { mersenneFactors } from "../irreducible/mersenne.js";
import { pentanomialsOf } from "../search.js";

/** The middle exponents of primitive trinomials (Zierler, 1969). They are tested before use. */
const KNOWN_TRINOMIALS: ReadonlyMap<number, number> = new Map([
  [89, 38],
  [127, 63],
  [521, 168],
  [607, 273],
  [1279, 418],
  [2281, 1029],
  [3217, 576],
  [4423, 2098],
]);

/** The degrees that serve by default. */
export const LONG_DEGREES: readonly number[] = [...KNOWN_TRINOMIALS.keys()];

/** A primitive trinomial of this degree, or else a pentanomial. */
export function primitiveTaps(degree: number): number[] {
  const middle = KNOWN_TRINOMIALS.get(degree);
  if (middle !== undefined) return [degree, middle, 0];
  if (mersenneFactors(degree).isComplete) {
    for (let a = 1; 2 * a <= degree; a++) if (isPrimitive([degree, a, 0])) return [degree, a, 0];
    for (const taps of pentanomialsOf(degree, { from: 3, to: degree }))
      if (isPrimitive(taps)) return taps;
  }
  throw unfactored(degree);
}

export function checkPrimitive(taps: readonly number[]): void {
  const verdict = isPrimitive(taps);
  if (verdict === undefined) throw unfactored(taps[0]);
  if (!verdict)
    throw new InputError(
      `the taps ${taps.join()} are not primitive, so the bits would repeat early`,
    );
}

function unfactored(degree: number): LimitError {
  return new LimitError(
    `taps of degree ${degree} cannot be shown to be primitive, since 2^${degree} − 1 is hard to factor; ` +
      `take a degree up to 100, or one of ${LONG_DEGREES.join(", ")}`,
  );
}
