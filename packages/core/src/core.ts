import type { WorkOptions } from "@lutsmith/base";
import type { Target } from "@lutsmith/device";
import type { Module, Values } from "@lutsmith/netlist";
import type { Picture } from "./picture.js";
import type { Proof } from "./prove/claim.js";
import type { Specification } from "./specification.js";
import type { AxisField } from "./stream/axis.js";

/**
 * When results appear.
 *
 * - `pipeline`: an input at every clock; its result shows `latency` rising edges later.
 * - `machine`: one step at each rising edge; outputs show `latency` edges after their step.
 * - `stream`: one result for each accepted input, in order, at most `latency` clocks later unless
 *   the receiver stalls.
 */
export interface Timing {
  readonly kind: "pipeline" | "machine" | "stream";
  readonly latency: number;
  /** For a stream with AXI4-Stream ports: where each value lies in the data words. */
  readonly axis?: readonly AxisField[];
}

/** The device and the clock that a core was made for. */
export interface Clock {
  readonly target: Target;
  readonly requestedMhz?: number;
  /** By the target's delay model. Only place and route gives a real figure. */
  readonly estimatedMhz: number;
}

/** What every generator returns: a circuit together with what it must do. */
export interface Core {
  readonly module: Module;
  readonly timing: Timing;
  /** Present if a target or a clock was asked for. */
  readonly clock?: Clock;
  /** For a pipeline behind a stream interface: the same pipeline with bare ports. */
  readonly datapath?: Module;
  readonly specification: Specification;
  /** The name of the structure, such as `quadratic`. */
  readonly architecture: string;
  /** What the circuit computes, in one line. */
  readonly summary: string;
  /** Facts about this structure, such as its number of segments. */
  readonly figures: Readonly<Record<string, number | string>>;
  /** Sentences that a user of the circuit must know, such as what illegal inputs give. */
  readonly notes?: readonly string[];
  /** Legal inputs that exercise the structure, such as the ends of each segment. */
  readonly landmarks?: readonly Values[];
  /** More files for the bundle, such as memory images: each text by what follows the module's name. */
  readonly attachments?: Readonly<Record<string, string>>;
  /** The data for the datasheet's pictures, computed when asked for. */
  readonly pictures?: () => readonly Picture[];
  /**
   * For a core with too many inputs to try: a bound from analysis on the error at every input, in
   * units of the last place. It throws a `CheckError` if it cannot show the specification's bound.
   */
  readonly boundErrorUlp?: (options: WorkOptions) => Promise<number>;
  /**
   * For a core with state, or with too many inputs to try: proves the specification of the finished
   * netlist, as `(module, work) => prove(module, claim, work)` does. Behind a stream interface it
   * gets the datapath. After a `LimitError` the core is reported as sampled.
   */
  readonly prove?: (module: Module, options: WorkOptions) => Promise<Proof>;
}
