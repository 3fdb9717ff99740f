import { InputError } from "@lutsmith/base";
import type { DigitCode, FromRadixArchitecture, ToRadixArchitecture } from "@lutsmith/radix";
import { type Command, Option } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { addExamples, choice, integers, wholeNumber } from "../../flags.js";
import { refuseFlags } from "./flags.js";

const CODES: readonly DigitCode[] = [
  "binary",
  "balanced",
  "8421",
  "2421",
  "5211",
  "84-2-1",
  "excess-3",
];
const ARCHITECTURES: readonly (FromRadixArchitecture | ToRadixArchitecture)[] = [
  "direct",
  "rom",
  "cascade",
  "parallel",
  "power-of-two",
  "power-of-radix",
  "bit-planes",
  "combined",
  "horner",
  "halves",
  "shift-add",
  "reciprocal",
  "iterative",
];

interface RadixFlags extends CircuitFlags {
  readonly from?: readonly bigint[];
  readonly to?: readonly bigint[];
  readonly digits?: number;
  readonly bits?: number;
  readonly code?: DigitCode;
  readonly signed?: boolean;
  readonly checkDigits?: boolean;
  readonly split?: number;
  readonly cellInputs?: number;
}

export function addRadix(program: Command): void {
  const command = program
    .command("radix")
    .description("a circuit that converts digits to binary, or binary to digits")
    .option(
      "--from <radix>",
      "the input's radix, or one for each digit, the lowest first",
      integers,
    )
    .addOption(
      new Option("--to <radix>", "the output's radix, or one for each digit, the lowest first")
        .argParser(integers)
        .conflicts("from"),
    )
    .option("--digits <count>", "the number of digits", wholeNumber)
    .option("--bits <count>", "with --to: the width of the value", wholeNumber)
    .addOption(choice("--code <code>", "how a digit is written (default: binary)", CODES))
    .option("--signed", "with --to: a signed value gives its magnitude and the output negative")
    .option("--check-digits", "add the output invalid, for an input that has no result")
    .option(
      "--split <k>",
      "with --from: the k of a decomposition (default: the cheapest)",
      wholeNumber,
    )
    .option("--cell-inputs <count>", "the most inputs of a cell of a cascade", wholeNumber);
  addCircuitFlags(command, ARCHITECTURES).action((flags: RadixFlags) =>
    makeCircuit(flags, async (options) => {
      const { binaryToRadix, radixToBinary } = await import("@lutsmith/radix");
      const { from, to, digits, bits, code, signed, checkDigits, split, cellInputs } = flags;
      const radices = from ?? to;
      if (!radices) throw new InputError("give --from or --to, as in --to 10 --bits 16");
      const radix = radices.length === 1 ? radices[0] : radices;
      const shared = { ...options, radix, digits, code, checkDigits, cellInputs };
      // The library refuses an architecture of the other direction.
      if (to) {
        refuseFlags({ "--split": split }, "goes with --from");
        return binaryToRadix({
          ...shared,
          bits,
          signed,
          architecture: flags.arch as ToRadixArchitecture,
        });
      }
      refuseFlags({ "--bits": bits, "--signed": signed }, "goes with --to");
      return radixToBinary({ ...shared, split, architecture: flags.arch as FromRadixArchitecture });
    }),
  );
  addExamples(command, {
    "Binary to BCD": "radix --to 10 --bits 16",
    "The same, one bit at each clock": "radix --to 10 --bits 16 --arch iterative",
    "Eight ternary digits to binary": "radix --from 3 --digits 8",
    "Seconds, minutes and hours to seconds": "radix --from 60,60,24 --check-digits",
  });
}
