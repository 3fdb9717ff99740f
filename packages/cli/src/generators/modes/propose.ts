import type { ProposalOptions } from "@lutsmith/radix";
import { print, printJson, printTable } from "../../output.js";
import { withProgress } from "../../progress.js";

export interface ProposalFlags extends Partial<Omit<ProposalOptions, "lutInputs">> {
  readonly lut?: number;
  readonly json?: boolean;
}

export async function propose(flags: ProposalFlags, rangeBits: number): Promise<void> {
  const { count, modulusBits, signed, minimize, lut: lutInputs } = flags;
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
