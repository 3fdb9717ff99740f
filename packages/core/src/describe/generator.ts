import type { WorkOptions } from "@lutsmith/base";
import { MAX_BLOCKS, MAX_LATENCY, TARGETS } from "@lutsmith/device/choices";
import type { Core } from "../core.js";
import type { CoreOptions } from "../create.js";
import { choice, type Option, type Options, positive, text, whole } from "./option.js";

/** The options that every generator takes. */
export const CORE_OPTIONS = {
  name: text("the module name", "the name of the top module", { placeholder: "name" }),
  minimize: choice("the goal", "what to have least of; by default, a balance", ["memory", "luts"]),
  lutInputs: whole(
    "the LUT size",
    "the inputs of the LUTs that are counted; by default, the target's",
    {
      min: 3,
      max: 8,
      flag: "lut",
    },
  ),
  latency: whole("the latency", "the pipeline's depth; 0 is combinational", {
    min: 0,
    max: MAX_LATENCY,
  }),
  mhz: positive("the clock", "the clock to reach in MHz, with as few stages as will do"),
  target: choice("the target", "the device family, for the least area on it", TARGETS, {
    default: "generic",
  }),
  maxDsps: whole("the budget of DSPs", "the most DSP blocks", { min: 0, max: MAX_BLOCKS }),
  maxRams: whole("the budget of block RAMs", "the most block RAMs", { min: 0, max: MAX_BLOCKS }),
  interface: choice("the interface", "bare ports, ready/valid, or AXI4-Stream", [
    "plain",
    "stream",
    "axis",
  ]),
};

/** What a generator gets for its options. */
export type OptionValues<Own extends Options> = {
  readonly [Key in keyof Own]: Own[Key] extends Option<infer T>
    ? T | (Own[Key] extends { isRequired: true } ? never : undefined)
    : never;
};

/** What the front end gives a generator beside its options. */
export interface FrontEnd extends WorkOptions {
  /** Is told of what is odd, but does not stop the work. */
  readonly onWarning?: (message: string) => void;
  /** An option as this front end's users write it, from its name in a request. */
  readonly spell: (name: string) => string;
}

/** All that is said about one generator. Flags, help, checks and the manual's tables come from it. */
export interface Generator<Own extends Options = Options> {
  /** The words of its command, such as `gf2 lfsr`. */
  readonly name: string;
  readonly summary: string;
  readonly options: Own;
  /** Options of which exactly one must be given. */
  readonly oneOf?: readonly string[];
  /**
   * What does nothing for it, and so is left out of its help: options that all generators take,
   * `verify` if its cores have state, and `tables` if they have none.
   */
  readonly ignores?: readonly (keyof typeof CORE_OPTIONS | "verify" | "tables")[];
  /** Options of requests, by what each request makes. A file stands as its path. */
  readonly examples: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** Imports the generator's code, which nothing else here may do. */
  readonly load: () => Promise<
    (options: OptionValues<Own> & CoreOptions, frontEnd: FrontEnd) => Core | Promise<Core>
  >;
}

/** Checks a description's types, and makes it one of any list of generators. */
export function defineGenerator<Own extends Options>(generator: Generator<Own>): Generator {
  return generator as unknown as Generator;
}
