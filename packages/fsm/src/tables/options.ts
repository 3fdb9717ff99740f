import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { EFFORTS, ENCODING, ENCODINGS, FSM_ARCHITECTURES, FSM_OPTIONS } from "./option-table.js";

/** A structure of a machine's circuit. The manual describes each. */
export type FsmArchitecture = (typeof FSM_ARCHITECTURES)[number];

/** A way to give states their codes. */
export type Encoding = (typeof ENCODINGS)[number];

/** How to build a machine. */
export interface FsmOptions extends CoreOptions {
  /** `auto`, the default, keeps the structure with the fewest LUTs within `blockRamBits`. */
  readonly architecture?: FsmArchitecture | "auto";
  /**
   * `auto`, the default, tries several for structure P, and is binary for the others. A map gives
   * each state's code by its name, and then no states are joined.
   */
  readonly encoding?: Encoding | "auto" | ReadonlyMap<string, string>;
  /** The bits of block RAM that may be used. With none, `auto` uses LUTs alone. */
  readonly blockRamBits?: number;
  /** Where the decoders of PY to PAYsc go: in block RAM if `blockRamBits` is given, else in LUTs. */
  readonly decoders?: "block-ram" | "luts";
  /** For `rom-split`: the bits of one memory; 4,096 by default. */
  readonly blockBits?: number;
  /** For the `cpld` structures: the product terms of a macrocell; 5 by default. */
  readonly terms?: number;
  /** An illegal state code leads to the reset state at the next edge. */
  readonly safe?: boolean;
  /** For the `rom` structures: a `fault` output, from a parity over each word and its address. */
  readonly detectErrors?: boolean;
  /** For the `rom` structures: a `test` input, with the outputs `test_done` and `test_pass`. */
  readonly selfTest?: boolean;
  /** Whether states may be joined; true by default. Unreachable ones always go. */
  readonly minimizeStates?: boolean;
  /** How long to search; `normal` by default. With `none`, the rows become gates as they stand. */
  readonly effort?: keyof typeof EFFORTS;
  /** The same seed gives the same circuit; 1 by default. */
  readonly seed?: number;
}

/** Throws for options that are wrong, or that the structure would ignore. */
export function checkFsmOptions(options: FsmOptions): void {
  const { encoding = "auto" } = options;
  checkCoreOptions(options);
  checkOptions(FSM_OPTIONS, options);
  // Codes of the user's own go with the architectures that named ones do.
  const named = typeof encoding === "object" ? "binary" : encoding;
  if (named !== "auto") checkOptions({ encoding: ENCODING }, { ...options, encoding: named });
}
