import { LimitError } from "@lutsmith/base";
import { highOf, lowOf, makeBdd } from "../rules/kinds.js";
import { upperOf } from "../rules/rules.js";
import { FALSE, TRUE } from "../store/layout.js";
import { type Call, solve } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import { and, or } from "./apply.js";

/** A product of literals: the value of each variable that occurs in it, by index. */
export type Cube = ReadonlyMap<number, boolean>;

/** A sum of products that shares its parts. */
interface Cover {
  /** The function that it covers. */
  readonly edge: number;
  readonly cubeCount: number;
  readonly split?: {
    readonly variable: number;
    readonly negative: Cover;
    readonly positive: Cover;
    readonly absent: Cover;
  };
}

const NO_CUBE: Cover = { edge: FALSE, cubeCount: 0 };
const EMPTY_CUBE: Cover = { edge: TRUE, cubeCount: 1 };

/** An irredundant sum of prime products between two functions (Minato, 1992, after Morreale). */
export function irredundantCover(
  store: Store,
  least: number,
  most: number,
  maxCubes: number,
): Cube[] {
  const known = new Map<string, Cover>();
  function* between(lower: number, upper: number): Call<Cover> {
    if (lower === FALSE) return NO_CUBE;
    if (upper === TRUE) return EMPTY_CUBE;
    const key = `${lower} ${upper}`;
    const found = known.get(key);
    if (found) return found;
    const variable = upperOf(store, store.label(lower), store.label(upper));
    const lower0 = lowOf(store, lower, variable);
    const lower1 = highOf(store, lower, variable);
    const upper0 = lowOf(store, upper, variable);
    const upper1 = highOf(store, upper, variable);
    const negative = yield between(and(store, lower0, upper1 ^ 1), upper0);
    const positive = yield between(and(store, lower1, upper0 ^ 1), upper1);
    const left = or(
      store,
      and(store, lower0, negative.edge ^ 1),
      and(store, lower1, positive.edge ^ 1),
    );
    const absent = yield between(left, and(store, upper0, upper1));
    const cover = {
      edge: or(store, makeBdd(store, variable, negative.edge, positive.edge), absent.edge),
      cubeCount: negative.cubeCount + positive.cubeCount + absent.cubeCount,
      split: { variable, negative, positive, absent },
    };
    if (cover.cubeCount > maxCubes) {
      throw new LimitError(`the cover has more cubes than the limit of ${maxCubes}`);
    }
    known.set(key, cover);
    return cover;
  }
  return listCubes(solve(between(least, most)));
}

function listCubes(whole: Cover): Cube[] {
  const cubes: Cube[] = [];
  const literals: [number, boolean][] = [];
  function* visit({ split, cubeCount }: Cover): Call<undefined> {
    if (!split) {
      if (cubeCount > 0) cubes.push(new Map(literals));
      return undefined;
    }
    for (const value of [false, true]) {
      literals.push([split.variable, value]);
      yield visit(value ? split.positive : split.negative);
      literals.pop();
    }
    return yield visit(split.absent);
  }
  solve(visit(whole));
  return cubes;
}
