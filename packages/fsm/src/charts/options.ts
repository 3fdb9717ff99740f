import type { CoreOptions } from "@lutsmith/core";
import { architecture, whole } from "@lutsmith/core/describe";
import { DECODERS, EFFORTS, SEARCH_OPTIONS } from "../tables/option-table.js";
import { type MicroprogramStructure, STRUCTURES } from "./microprogram/structures.js";

/** A family of control units, or one microprogram structure by its name. */
export type AsmArchitecture = "mealy" | "moore" | "cmcu" | MicroprogramStructure;

/** How to build a chart. */
export interface AsmOptions extends CoreOptions {
  /** `auto`, the default, is `mealy`: the one without block RAM and without latency. */
  readonly architecture?: AsmArchitecture | "auto";
  /**
   * Where decoders and address converters go. Each one in block RAM adds a cycle of latency, so
   * that is the default only if no condition reads a register or a memory.
   */
  readonly decoders?: "block-ram" | "luts";
  /** For U3: the width of a memory block. The class field then takes only bits that are spare. */
  readonly blockWidth?: number;
  /** How long to search for small control logic; `normal` by default. */
  readonly effort?: keyof typeof EFFORTS;
  /** The same seed gives the same circuit; 1 by default. */
  readonly seed?: number;
}

const UNITS = ["cmcu", ...(Object.keys(STRUCTURES) as MicroprogramStructure[])] as const;

export const ASM_OPTIONS = {
  architecture: architecture(["mealy", "moore", ...UNITS]),
  decoders: { ...DECODERS, architectures: UNITS },
  blockWidth: whole("a block width", "the width of a memory block", {
    min: 1,
    max: 4096,
    architectures: ["U3"],
  }),
  ...SEARCH_OPTIONS,
};
