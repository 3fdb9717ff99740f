import type { Random } from "@lutsmith/base";
import type { Range, Values } from "@lutsmith/netlist";

/** What an output may be: one code, any code in a range, or any that matches on the `care` bits. */
export type Acceptable = bigint | Range | { readonly value: bigint; readonly care: bigint };

/** What is acceptable at each output, by name. An output that is left out may be anything. */
export type Expectation = Readonly<Record<string, Acceptable | undefined>>;

/** What every specification says about ports. */
export interface InputRules {
  /** The outputs that may be anything at every input. A check must constrain each of the others. */
  readonly free?: readonly string[];
  /** The legal codes of each input; all codes of one that is left out. */
  readonly ranges?: Readonly<Record<string, Range>>;
  /** The inputs that are most likely to show a fault. They are always tried. */
  readonly corners?: readonly Values[];
}

/** What a quick look at many cases found. */
export interface Screening {
  /** The rows that it could not show to be right. They go to `expect`. */
  readonly undecided: readonly number[];
  /** The largest error in the other rows. Absent where results are exact. */
  readonly worstErrorUlp?: number;
}

/** The mathematics of a circuit whose every result depends on one input alone. */
export interface FunctionSpecification extends InputRules {
  readonly kind: "function";
  /**
   * For a circuit with writable memories: the inputs that load them, one for each cycle from
   * power-up, with 0 for what is left out. It may be empty. `ranges` must keep the write ports idle.
   */
  readonly setup?: readonly Values[];
  /** Raises the number of inputs up to which all are tried by default, for a quick `screen`. */
  readonly exhaustiveUpTo?: number;
  /** Rules out inputs within the ranges. */
  readonly isLegal?: (inputs: Values) => boolean;
  /** Draws one random input, where uniform ones would seldom be legal or tell anything. */
  readonly sample?: (random: Random) => Values;
  readonly expect: (inputs: Values) => Expectation;
  /** For a function of one input: the outputs that never fall, or never rise, as the input rises. */
  readonly monotone?: Readonly<Record<string, "rising" | "falling">>;
  /** How far outputs are from the true value, in units of their last place. */
  readonly errorUlp?: (inputs: Values, outputs: Values) => number;
  /** A faster way to accept most of what `expect` would, used when no port is wider than 53 bits. */
  readonly screen?: (
    inputs: Readonly<Record<string, Float64Array>>,
    outputs: Readonly<Record<string, Float64Array>>,
  ) => Screening;
}

/** The behaviour of a circuit with state. */
export interface MachineSpecification extends InputRules {
  readonly kind: "machine";
  /** A model at power-up. Each call is one cycle; the inputs include `rst`. */
  readonly start: () => (inputs: Values) => Expectation;
  /**
   * A finite run of inputs from power-up, for a machine that random inputs would not exercise or
   * must not get. It takes their place, and is asked for again until there are enough samples.
   */
  readonly scenario?: (random: Random) => Iterable<Values>;
}

/** What a circuit must do, written from the mathematics and never from the circuit's tables. */
export type Specification = FunctionSpecification | MachineSpecification;

export function accepts(acceptable: Acceptable | undefined, code: bigint): boolean {
  if (acceptable === undefined) return true;
  if (typeof acceptable === "bigint") return code === acceptable;
  if ("care" in acceptable) return ((code ^ acceptable.value) & acceptable.care) === 0n;
  return acceptable.min <= code && code <= acceptable.max;
}

export function describeAcceptable(acceptable: Acceptable): string {
  if (typeof acceptable === "bigint") return `${acceptable}`;
  if ("care" in acceptable)
    return `${acceptable.value} under the mask 0x${acceptable.care.toString(16)}`;
  return acceptable.min === acceptable.max
    ? `${acceptable.min}`
    : `${acceptable.min} to ${acceptable.max}`;
}
