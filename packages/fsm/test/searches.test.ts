import { indices, Random } from "@lutsmith/base";
import { pin } from "../../../test-support/pins.js";
import { generators } from "../src/generators.js";

const random = new Random(1);
const rows = indices(12).flatMap((state) =>
  ["0", "1"].map((bit) => {
    const input = indices(4).map((at) => (at === state % 4 ? bit : "-"));
    const next = bit === "1" ? (state + 1) % 12 : random.below(12);
    return `${input.join("")} s${state} s${next} ${((state * 5) % 8).toString(2).padStart(3, "0")}`;
  }),
);
const files = { machine: [".i 4", ".o 3", ...rows].join("\n") };

pin(
  generators,
  [
    ["fsm", { file: "machine", lut: 4, effort: "quick" }, { luts: 16 }],
    ["fsm", { file: "machine", arch: "cpld-optimal", terms: 3 }, { macrocells: 18 }],
    ["fsm", { file: "machine", arch: "rom-modifier" }, { memoryBits: 224 }],
    ["asm", { file: "washer.asm", lut: 4, effort: "quick" }, { luts: 11 }],
    ["asm", { file: "washer.asm", arch: "cmcu", effort: "quick" }, { memoryBits: 194, luts: 22 }],
  ],
  files,
);
