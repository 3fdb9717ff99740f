import { architecture, choice, flag, whole } from "@lutsmith/core/describe";

const DECODED = ["PY", "PY0", "PA", "PAY", "PYY", "PAY0", "PAYsc"] as const;
const CPLD = ["cpld", "cpld-optimal", "cpld-refined", "cpld-combined"] as const;
const ROMS = ["rom", "rom-modifier", "rom-split"] as const;
export const FSM_ARCHITECTURES = ["P", ...DECODED, ...ROMS, "symbolic", ...CPLD] as const;
export const ENCODINGS = ["binary", "gray", "one-hot", "johnson", "output", "search"] as const;
export const EFFORTS = { none: 0, quick: 0.05, normal: 1, high: 5 } as const;

export const DECODERS = choice("a place for decoders", "where decoders go", ["block-ram", "luts"]);
export const SEARCH_OPTIONS = {
  effort: choice(
    "the effort",
    "how long to search",
    Object.keys(EFFORTS) as (keyof typeof EFFORTS)[],
    { default: "normal" },
  ),
  seed: whole("the seed", "another seed gives another search", {
    min: 0,
    max: 2 ** 30,
    default: 1,
  }),
};

export const FSM_OPTIONS = {
  architecture: architecture(FSM_ARCHITECTURES),
  blockRamBits: whole(
    "the bits of block RAM",
    "the bits of block RAM that may be used; by default, none",
    { min: 0, max: 2 ** 40, flag: "block-ram" },
  ),
  decoders: { ...DECODERS, architectures: DECODED },
  blockBits: whole("a size of memories", "the bits of one memory", {
    min: 2,
    max: 2 ** 40,
    default: 4096,
    architectures: ["rom-split"],
  }),
  terms: whole("a number of terms", "the terms of a CPLD's macrocell", {
    min: 2,
    max: 1024,
    default: 5,
    architectures: CPLD,
  }),
  safe: flag("a safe machine", "return from illegal state codes to the reset state"),
  detectErrors: flag("error detection", "add a fault output", { architectures: ROMS }),
  selfTest: flag("a self-test", "add a self-test", { architectures: ROMS }),
  ...SEARCH_OPTIONS,
};

/** Its value is the name of an encoding; `auto` goes with every architecture. */
export const ENCODING = choice("an encoding", "the state codes", ENCODINGS, {
  architectures: ["auto", "P", ...DECODED, ...ROMS, "cpld"],
});
