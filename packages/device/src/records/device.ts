/** What a synthesis result is counted in. */
export type Resource = "luts" | "carryBits" | "flipFlops" | "blockRams" | "dsps";

/** Attributes of a memory, by name. */
type Attributes = Readonly<Record<string, string>>;

/** All that Lutsmith knows of one family. An area is in LUTs: a block's share of a typical part. */
export interface Device {
  readonly defaultMhz: number;
  readonly lutInputs: number;
  readonly flipFlopsPerLut: number;
  /** The LUTs of a table for each further LUT that its leaves take, because they must be chosen among. */
  readonly selectorShare: number;
  /** The longest delay that one LUT holds as a shift register, and the words that one holds as RAM. */
  readonly shiftBits: number;
  readonly lutRamWords: number;
  readonly carry: {
    /** Where synthesis lets an adder's LUT do other work too: on an operand, or on the sum. */
    readonly shares: "before" | "after" | "nothing";
    /** The chain is taken in cells of so many bits. */
    readonly cellBits: number;
  };
  readonly dsp?: {
    /** Of its signed factors, the wider first. */
    readonly widths: readonly [number, number];
    /** Whether unsigned factors may be as wide. */
    readonly takesUnsigned: boolean;
    /** Synthesis makes no DSP of a narrower product. */
    readonly leastBits: number;
    readonly area: number;
  };
  readonly ram: {
    readonly shapes: readonly (readonly [words: number, width: number])[];
    readonly area: number;
    readonly attributes: Readonly<Record<"rom" | "ram", Record<"block" | "logic", Attributes>>>;
  };
  /** In nanoseconds, each with a typical wire to the cell. */
  readonly delays: {
    readonly registerNs: number;
    readonly blockRamNs: number;
    readonly lutNs: number;
    /** Into a carry chain and out of it. */
    readonly adderNs: number;
    readonly carryNs: number;
    /** What each address bit beyond one LUT's adds to a table made of logic. */
    readonly addressBitNs: number;
    readonly multiplierNs: number;
  };
  readonly synthesis: {
    /** For Yosys. */
    readonly script: (top: string, lutInputs: number) => string;
    /** Cell types, with the resource that each is and how many of it. */
    readonly cells: readonly (readonly [RegExp, Resource, number])[];
    readonly placer?: { readonly command: string; readonly device: string; readonly args: string };
  };
}
