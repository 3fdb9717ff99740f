import { checkChoice, checkWhole, InputError } from "@lutsmith/base";
import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";

/** The structures that `fsm` can build. */
export const FSM_ARCHITECTURES = [
  ...(["P", "PY", "PY0", "PA", "PAY", "PYY", "PAY0", "PAYsc"] as const),
  ...(["rom", "rom-modifier", "rom-split", "symbolic"] as const),
  ...(["cpld", "cpld-optimal", "cpld-refined", "cpld-combined"] as const),
] as const;

/** A structure of a machine's circuit. The manual describes each. */
export type FsmArchitecture = (typeof FSM_ARCHITECTURES)[number];

const ENCODINGS = ["binary", "gray", "one-hot", "johnson", "output", "search"] as const;

/** A way to give states their codes. */
export type Encoding = (typeof ENCODINGS)[number];

export const EFFORTS = { none: 0, quick: 0.05, normal: 1, high: 5 } as const;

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
export function checkOptions(options: FsmOptions): void {
  const { architecture = "auto", encoding = "auto", effort = "normal", decoders } = options;
  checkCoreOptions(options);
  checkChoice("the architecture", architecture, ["auto", ...FSM_ARCHITECTURES]);
  if (typeof encoding === "string") checkChoice("the encoding", encoding, ["auto", ...ENCODINGS]);
  checkChoice("the effort", effort, Object.keys(EFFORTS));
  checkChoice("the place of decoders", decoders ?? "luts", ["block-ram", "luts"]);
  checkWhole("the bits of block RAM", options.blockRamBits ?? 0, 0, 2 ** 40);
  checkWhole("the bits of one memory", options.blockBits ?? 2, 2, 2 ** 40);
  checkWhole("the number of terms of a macrocell", options.terms ?? 2, 2, 1024);
  checkWhole("the seed", options.seed ?? 1, 0, 2 ** 30);
  const only = (isGiven: unknown, what: string, pattern: RegExp): void => {
    if (!isGiven || pattern.test(architecture)) return;
    const fitting = FSM_ARCHITECTURES.filter((each) => pattern.test(each)).join(", ");
    throw new InputError(
      `${what} goes with the architectures ${fitting}, not with ${architecture}`,
    );
  };
  only(decoders, "a place for decoders", /^P./);
  only(options.blockBits, "a size of memories", /^rom-split/);
  only(options.terms, "a number of terms", /^cpld/);
  only(options.detectErrors, "error detection", /^rom/);
  only(options.selfTest, "a self-test", /^rom/);
  only(encoding !== "auto", "an encoding", /^(auto|P|rom|cpld$)/);
}
