import { type Integer, LimitError } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Core,
  type CoreDescription,
  type CoreOptions,
  type Picture,
  pipelineCore,
  streamCore,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { planningOptionsOf } from "@lutsmith/device/internal";
import { module } from "@lutsmith/netlist";
import { figuresOf } from "../cells/network.js";
import { pictureOf } from "../cells/picture.js";
import { FIR_OPTIONS } from "../options.js";
import type { SumStructure } from "../sum/plan.js";
import { type FirPlan, planFir } from "./plan.js";
import { quantize, type Quantized } from "./quantize.js";
import { responsePlot } from "./response.js";
import { buildSerial } from "./serial.js";
import { convolution } from "./specification.js";
import { buildUnrolled } from "./unrolled.js";

const MAX_UNROLLED_BITS = 2 ** 25;

/** `serial` takes a clock for each bit of a sample; `unrolled` takes a sample at every clock. */
export type FirArchitecture = "serial" | "unrolled";

/** A filter, and how to build it. */
export interface FirOptions extends CoreOptions {
  /** The first one weighs the newest sample. */
  readonly coefficients: readonly Integer[];
  /** The width of the signed input, from 2 to 64. */
  readonly inBits: number;
  /** Rounds the coefficients to this many bits, sign included. Real ones need it. */
  readonly coefficientBits?: number;
  /** `auto` is `unrolled`, unless there is a goal to minimise and a stream interface is allowed. */
  readonly architecture?: FirArchitecture | "auto";
  /** The structure of the weighted sum. */
  readonly sum?: Omit<
    SumStructure,
    "minimize" | "lutInputs" | "target" | "maxDsps" | "maxRams" | "latency" | "mhz"
  >;
  /** For the frequency axis of the datasheet. */
  readonly sampleRate?: number;
}

/**
 * A core from signed `x` to signed `y`, by distributed arithmetic. Only coefficients are rounded.
 *
 * @example
 * ```ts
 * const coefficients = designFilter({ kind: "low-pass", taps: 33, cutoffs: [0.1] });
 * const filter = fir({ coefficients, coefficientBits: 16, inBits: 12, architecture: "serial" });
 * ```
 */
export function fir(options: FirOptions): Core {
  checkCoreOptions(options);
  const { inBits, name = "fir" } = options;
  checkOptions(FIR_OPTIONS, options);
  const architecture = architectureOf(options);
  const quantized = quantize(options.coefficients, options.coefficientBits);
  const { taps, fractionBits } = quantized;
  const plan = planFir(quantized, inBits, { ...options.sum, ...planningOptionsOf(options) });
  const description: Omit<CoreDescription, "module"> = {
    specification: convolution(taps, inBits),
    architecture,
    summary: `an FIR filter of ${taps.length} taps on ${inBits}-bit samples`,
    figures: {
      taps: taps.length,
      branches: plan.branches.length,
      clocksPerSample: architecture === "serial" ? plan.planes : 1,
      sum: plan.sum.architecture,
      ...figuresOf(plan.sum.network),
    },
    notes:
      fractionBits === 0
        ? []
        : [`The coefficients are multiples of 2^${-fractionBits}: ${taps.join(", ")}.`],
    pictures: () => picturesOf(options, quantized, plan),
  };
  if (architecture === "serial") {
    let latency = 0;
    const serial = module(name, (m) => {
      const built = buildSerial(m, plan);
      latency = built.latency;
      m.output("y", built.y.scale(-fractionBits));
    });
    return streamCore({ ...description, module: serial, latency }, options);
  }
  const bits = plan.planes * plan.sum.memoryBits;
  if (bits > MAX_UNROLLED_BITS) {
    throw new LimitError(
      `unrolled, the filter has ${bits} bits of tables; the limit is ${MAX_UNROLLED_BITS}`,
    );
  }
  const unrolled = module(name, (m) => {
    m.output("y", buildUnrolled(m, plan).scale(-fractionBits));
  });
  return pipelineCore({ ...description, module: unrolled }, options);
}

function architectureOf(options: FirOptions): FirArchitecture {
  const { architecture = "auto", minimize, latency, mhz } = options;
  if (architecture !== "auto") return architecture;
  const needsPipeline = options.interface === "plain" || latency !== undefined || mhz !== undefined;
  return minimize === undefined || needsPipeline ? "unrolled" : "serial";
}

function picturesOf(
  options: FirOptions,
  { taps, fractionBits }: Quantized,
  plan: FirPlan,
): Picture[] {
  const given = options.coefficients.map(Number);
  const rounded = taps.map((tap) => Number(tap) * 2 ** -fractionBits);
  const isExact = rounded.every((value, tap) => value === given[tap]);
  const filters: Record<string, number[]> = isExact
    ? { exact: given }
    : { "before quantisation": given, "after quantisation": rounded };
  const impulse = { name: "coefficient", x: rounded.map((_, tap) => tap), y: rounded, dots: true };
  return [
    responsePlot(filters, options.sampleRate),
    { kind: "plot", title: "Impulse response", xLabel: "tap", yLabel: "value", series: [impulse] },
    pictureOf(plan.sum.network, (input) => `h${plan.branches[input].tap}`),
  ];
}
