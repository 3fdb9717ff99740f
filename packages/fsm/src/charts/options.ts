import { checkChoice, checkWhole, InputError } from "@lutsmith/base";
import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";
import { EFFORTS } from "../tables/options.js";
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

export function checkAsmOptions(options: AsmOptions): void {
  const { architecture = "auto", decoders, blockWidth } = options;
  checkCoreOptions(options);
  checkChoice("the architecture", architecture, [
    "auto",
    "mealy",
    "moore",
    "cmcu",
    ...Object.keys(STRUCTURES),
  ]);
  checkChoice("the place of decoders", decoders ?? "luts", ["block-ram", "luts"]);
  checkChoice("the effort", options.effort ?? "normal", Object.keys(EFFORTS));
  checkWhole("the width of a memory block", blockWidth ?? 1, 1, 4096);
  checkWhole("the seed", options.seed ?? 1, 0, 2 ** 30);
  if (blockWidth !== undefined && architecture !== "U3") {
    throw new InputError(`a block width goes with the architecture U3, not with ${architecture}`);
  }
  if (decoders && ["auto", "mealy", "moore"].includes(architecture)) {
    throw new InputError(
      `a place for decoders goes with a microprogram unit, not with ${architecture}`,
    );
  }
}
