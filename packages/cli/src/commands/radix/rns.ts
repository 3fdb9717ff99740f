import { InputError } from "@lutsmith/base";
import type { FromResiduesArchitecture, ToResiduesArchitecture } from "@lutsmith/radix";
import { type Command, Option } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { addExamples, integers, wholeNumber } from "../../flags.js";
import { print, printJson, printTable } from "../../output.js";
import { withProgress } from "../../progress.js";
import { refuseFlags } from "./flags.js";

const ARCHITECTURES: readonly (FromResiduesArchitecture | ToResiduesArchitecture)[] = [
  "mixed-radix",
  "crt",
  "selector",
  "parallel-selector",
  "and-or",
  "adders",
  "rom",
  "folding",
  "cascade",
];

interface RnsFlags extends CircuitFlags {
  readonly moduli?: readonly bigint[];
  readonly forward?: boolean;
  readonly signed?: boolean;
  readonly bits?: number;
  readonly checkDigits?: boolean;
  readonly rangeBits?: number;
  readonly count?: number;
  readonly modulusBits?: number;
}

export function addRns(program: Command): void {
  const command = program
    .command("rns")
    .description("a circuit that converts residues to binary or back, or a choice of moduli")
    .option("--moduli <list>", "pairwise coprime, such as 3,5,7", integers)
    .option("--forward", "convert binary to residues")
    .option("--signed", "the range lies around 0")
    .option("--bits <count>", "with --forward: the width of the value", wholeNumber)
    .option("--check-digits", "add the output invalid, for a residue that is too large")
    .addOption(
      new Option("--range-bits <bits>", "propose moduli whose product is at least 2^bits")
        .argParser(wholeNumber)
        .conflicts("moduli"),
    )
    .option("--count <moduli>", "with --range-bits: the number of moduli", wholeNumber)
    .option("--modulus-bits <bits>", "with --range-bits: the most bits of a residue", wholeNumber);
  addCircuitFlags(command, ARCHITECTURES).action((flags: RnsFlags) =>
    flags.rangeBits === undefined ? convert(flags) : propose(flags, flags.rangeBits),
  );
  addExamples(command, {
    "Residues to binary": "rns --moduli 3,5,7",
    "Signed binary to residues": "rns --moduli 15,16,17 --forward --signed",
    "Four moduli for 20 bits": "rns --range-bits 20 --count 4",
  });
}

function convert(flags: RnsFlags): Promise<void> {
  const { moduli, forward, signed, bits, checkDigits } = flags;
  if (!moduli) throw new InputError("give --moduli, as in --moduli 3,5,7, or --range-bits");
  refuseFlags(
    { "--count": flags.count, "--modulus-bits": flags.modulusBits },
    "goes with --range-bits",
  );
  return makeCircuit(flags, async (options) => {
    const { binaryToResidues, residuesToBinary } = await import("@lutsmith/radix");
    const shared = { ...options, moduli, signed };
    // The library refuses an architecture of the other direction.
    if (forward) {
      refuseFlags(
        { "--check-digits": checkDigits },
        "does not go with --forward, where every value is legal",
      );
      return binaryToResidues({
        ...shared,
        bits,
        architecture: flags.arch as ToResiduesArchitecture,
      });
    }
    refuseFlags({ "--bits": bits }, "goes with --forward");
    return residuesToBinary({
      ...shared,
      checkDigits,
      architecture: flags.arch as FromResiduesArchitecture,
    });
  });
}

async function propose(flags: RnsFlags, rangeBits: number): Promise<void> {
  const { count, modulusBits, signed, minimize, lut: lutInputs } = flags;
  refuseFlags(
    { "--out": flags.out, "--forward": flags.forward, "--bits": flags.bits },
    "goes with --moduli; --range-bits only proposes them",
  );
  const { proposeModuli } = await import("@lutsmith/radix");
  const proposals = await withProgress((work) =>
    proposeModuli({ ...work, rangeBits, count, modulusBits, signed, minimize, lutInputs }),
  );
  const { moduli } = proposals[0];
  if (flags.json) {
    printJson({ moduli, proposals });
    return;
  }
  const rows = proposals.map((each) =>
    [each.moduli.join(","), each.range, each.architecture, each.reverseLuts, each.forwardLuts].map(
      String,
    ),
  );
  printTable([["moduli", "range", "architecture", "LUTs to binary", "LUTs to residues"], ...rows]);
  print(
    `\nThe LUTs are estimates. To build the first: lutsmith rns --moduli ${moduli.join(",")}${signed ? " --signed" : ""}`,
  );
}
