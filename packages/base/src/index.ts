/**
 * What Lutsmith's packages share: errors, text, scanning, seeded randomness, progress and integers.
 *
 * @module @lutsmith/base
 */
export {
  blaming,
  checkChoice,
  CheckError,
  checkWhole,
  type FaultOptions,
  InputError,
  isRefusal,
  LimitError,
  quote,
} from "./errors.js";
export {
  bitLength,
  bitsFor,
  clamp,
  exactInteger,
  gcd,
  type Integer,
  modulo,
  natural,
  popCount,
  type Range,
} from "./integers.js";
export { cheapest, greatestOf, groupBy, indices, totalOf } from "./lists.js";
export { Random } from "./random.js";
export { Scanner, type Token } from "./scanner.js";
export {
  checkSource,
  ParseError,
  type Place,
  type ReadOptions,
  type Source,
  textOf,
} from "./source.js";
export { type Uniform, uniformFromLongSeed, uniformFromSeed } from "./uniform.js";
export { Pacer, type WorkOptions } from "./work.js";
