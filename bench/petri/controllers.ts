// The two-tanker controller, beside Table 13 of Adamski and Węgrzyn (2009).
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "@lutsmith/hdl";
import { petriController, readNet } from "@lutsmith/petri";
import { countLuts } from "../../test-support/tools.js";
import { printTable } from "../table.js";

const PAPER: Readonly<Partial<Record<string, string>>> = {
  "one-hot d": "15, 19",
  "encoded t": "6, 18",
  "encoded jk": "6, 18",
};

export async function controllers(): Promise<void> {
  const net = readNet(
    readFileSync(join(import.meta.dirname, "../../examples/inputs/tankers.pnsf2")),
  );
  const rows = [];
  for (const architecture of ["one-hot", "encoded", "linked"] as const) {
    for (const excitation of ["d", "t", "jk"] as const) {
      const core = await petriController(net, { architecture, excitation, lutInputs: 4 });
      const { files, report } = await bundle(core, { samples: 2000 });
      rows.push({
        architecture,
        excitation,
        "flip-flops": core.figures.flipFlops,
        LUT4: countLuts(files, report.top, 4),
        "paper's flip-flops, LUT4": PAPER[`${architecture} ${excitation}`] ?? "",
        check: report.verification.method,
      });
    }
  }
  printTable("Two tankers", rows);
}
