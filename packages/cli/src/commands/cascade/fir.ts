import { InputError, type Integer } from "@lutsmith/base";
import type { FilterDesign, FirArchitecture, SumArchitecture } from "@lutsmith/cascade";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { readInput, readOptionsFor } from "../../files.js";
import { addExamples, choice, positiveNumber, wholeNumber } from "../../flags.js";
import { addSumFlags, SUM_ARCHITECTURES, type SumFlags } from "./weighted-sum.js";

const DESIGN_BITS = 16;

interface FirFlags extends CircuitFlags<FirArchitecture>, SumFlags {
  readonly inBits: number;
  readonly coefficientBits?: number;
  readonly decimalMark?: "." | ",";
  readonly design?: FilterDesign["kind"];
  readonly taps?: number;
  readonly cutoff?: readonly number[];
  readonly sampleRate?: number;
  readonly window?: FilterDesign["window"];
  readonly beta?: number;
  readonly sum?: SumArchitecture | "auto";
}

export function addFir(program: Command): void {
  const command = program
    .command("fir")
    .description("an FIR filter by distributed arithmetic")
    .argument("[file]", "the coefficients: a list, CSV, a pasted array or a .coe file")
    .requiredOption("--in-bits <bits>", "the width of the signed input", wholeNumber)
    .option(
      "--coefficient-bits <bits>",
      "round the coefficients to this width (default for a design: 16)",
      wholeNumber,
    )
    .addOption(choice("--decimal-mark <mark>", "for a file that reads either way", [".", ","]))
    .optionsGroup("Design, in place of a file:")
    .addOption(
      choice("--design <kind>", "the kind of filter", [
        "low-pass",
        "high-pass",
        "band-pass",
        "band-stop",
      ]),
    )
    .option("--taps <count>", "the number of coefficients", wholeNumber)
    .option("--cutoff <frequency[,frequency]>", "where the gain is a half", (text) =>
      text.split(",").map(positiveNumber),
    )
    .option("--sample-rate <frequency>", "in the unit of the cut-off (default: 1)", positiveNumber)
    .addOption(choice("--window <name>", "(default: kaiser)", ["kaiser", "hann"]))
    .option("--beta <beta>", "the shape of the Kaiser window (default: 5)", Number)
    .optionsGroup("Structure:")
    .addOption(
      choice("--sum <name>", "the structure of the weighted sum", ["auto", ...SUM_ARCHITECTURES]),
    );
  addCircuitFlags(addSumFlags(command), ["serial", "unrolled"]).action(
    (file: string | undefined, flags: FirFlags) =>
      makeCircuit(flags, async (options) => {
        const { inBits, sampleRate, cellInputs, lowBits, fieldBits } = flags;
        return (await import("@lutsmith/cascade")).fir({
          ...{ ...options, inBits, sampleRate },
          coefficients: await coefficientsOf(file, flags),
          coefficientBits: flags.coefficientBits ?? (flags.design && DESIGN_BITS),
          architecture: flags.arch,
          sum: { architecture: flags.sum, cellInputs, lowBits, fieldBits },
        });
      }),
  );
  addExamples(command, {
    "A sample a clock": "fir examples/inputs/half-band.csv --in-bits 12",
    "A bit-serial audio filter":
      "fir --design low-pass --taps 33 --cutoff 5000 --sample-rate 44100 --in-bits 16 --arch serial",
  });
}

async function coefficientsOf(file: string | undefined, flags: FirFlags): Promise<Integer[]> {
  const { designFilter, readCoefficients } = await import("@lutsmith/cascade");
  const {
    design: kind,
    taps,
    cutoff: cutoffs,
    sampleRate,
    window,
    beta,
    coefficientBits,
    decimalMark,
  } = flags;
  if (file !== undefined) {
    if ([kind, taps, cutoffs, window, beta].some((flag) => flag !== undefined)) {
      throw new InputError("give a file of coefficients or the flags of a design, not both");
    }
    return readCoefficients(readInput(file), {
      ...readOptionsFor(file),
      coefficientBits,
      decimalMark,
    });
  }
  if (kind === undefined || taps === undefined || cutoffs === undefined) {
    throw new InputError("give a file of coefficients, or --design with --taps and --cutoff");
  }
  return designFilter({ kind, taps, cutoffs, sampleRate, window, beta });
}
