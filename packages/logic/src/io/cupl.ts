import type { Term } from "../cover/cover.js";
import type { PalMapping } from "../pal/map.js";
import { type Names, NameTable } from "./names.js";
import { productText } from "./write.js";

const RESERVED = new Set(
  `APPEND ASSEMBLY ASSY COMPANY CONDITION DATE DEFAULT DESIGNER DEVICE ELSE FIELD FLD FORMAT FUNCTION
  FUSE GROUP IF JUMP LOC LOCATION MACRO MIN NAME NEXT NODE OUT PARTNO PIN PINNODE PRESENT PROPERTY REV
  REVISION SEQUENCE SEQUENCED SEQUENCEJK SEQUENCERS SEQUENCET TABLE`.split(/\s+/),
);

/** Names for a CUPL file. */
export interface CuplOptions extends Names {
  /** The design's name; `pal` by default. */
  readonly name?: string;
}

/** CUPL source for the virtual device, with one equation for each block and no pin numbers. */
export function writeCupl({ network }: PalMapping, options: CuplOptions = {}): string {
  const table = new NameTable(cuplName);
  const inputs = table.claimAll(options.inputNames, network.inputs, "x");
  const outputs = table.claimAll(options.outputNames, network.outputs.length, "y");
  const signals = [...inputs];
  const [declarations, equations] = [inputs.map((name) => `PIN = ${name};`), [] as string[]];
  const productOf = (term: Term): string => productText(term, signals, " & ") || "'b'1";
  network.gates.forEach(({ terms, enable, isBus }, index) => {
    const output = network.outputs.indexOf(2 * signals.length);
    const name = output >= 0 ? outputs[output] : table.claim(`block_${index}`);
    signals.push(name);
    if (isBus) {
      const drivers = terms.map(productOf).join(",\n   ");
      declarations.push(`/* For ${name}, wire together the pins\n   ${drivers} */`);
      return;
    }
    declarations.push(output >= 0 || enable ? `PIN = ${name};` : `NODE ${name};`);
    equations.push(`${name} = ${terms.map(productOf).join("\n  # ") || "'b'0"};`);
    if (enable) equations.push(`${name}.OE = ${productOf(enable)};`);
  });
  const fields = ["PartNo 00", "Date none", "Revision 01", "Designer Lutsmith", "Company none"];
  const head = [
    `Name ${cuplName(options.name ?? "pal")}`,
    ...fields,
    "Assembly none",
    "Location none",
    "Device virtual",
  ];
  const parts = [head.map((field) => `${field};`), declarations, equations];
  return `${parts.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** CUPL keeps 31 characters of a name, and reads a number from 0 to 31 at its end as an index. */
function cuplName(name: string): string {
  const plain = name
    .replace(/[^A-Za-z0-9]+/g, "_")
    .slice(0, 24)
    .replace(/(?<!\d)0+(?=\d+$)/, "");
  return /^[A-Za-z]/.test(plain) && !RESERVED.has(plain.toUpperCase()) ? plain : `s_${plain}`;
}
