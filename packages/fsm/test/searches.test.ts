import { indices, Random } from "@lutsmith/base";
import { seededChart } from "../../../test-support/charts.js";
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
// Every state tests input 2 and one other, so only input 2 is worth an address bit of its own.
const uneven = indices(8).flatMap((state) =>
  indices(4).map((both) => {
    const other = [0, 1, 3, 4, 5][state % 5];
    const input = indices(6).map((at) => (at === 2 ? both & 1 : at === other ? both >> 1 : "-"));
    return `${input.join("")} s${state} s${(state + both + 1) % 8} ${random.below(2)}`;
  }),
);
const files = {
  machine: [".i 4", ".o 3", ...rows].join("\n"),
  uneven: [".i 6", ".o 1", ...uneven].join("\n"),
  chart: seededChart(60, 1),
};

pin(
  generators,
  [
    [
      "fsm",
      { file: "machine", "block-ram": 4096, minimize: "luts", effort: "quick" },
      { estimatedLuts: 0 },
    ],
    ["fsm", { file: "machine", arch: "cpld-refined", terms: 3 }, { macrocells: 14 }],
    ["fsm", { file: "machine", arch: "cpld-combined", terms: 4 }, { macrocells: 10 }],
    ["fsm", { file: "uneven", arch: "rom-modifier", "block-ram": 512 }, { modifierOutputs: 1 }],
    [
      "asm",
      { file: "chart", arch: "cmcu", effort: "quick", minimize: "luts" },
      { addressingLuts: 7 },
    ],
    [
      "asm",
      { file: "chart", arch: "cmcu", effort: "quick", minimize: "memory" },
      { memoryBits: 969 },
    ],
    ["fsm", { file: "machine", lut: 4, effort: "quick" }, { luts: 16 }],
    ["fsm", { file: "machine", arch: "cpld-optimal", terms: 3 }, { macrocells: 18 }],
    ["fsm", { file: "machine", arch: "rom-modifier" }, { memoryBits: 224 }],
    ["asm", { file: "washer.asm", lut: 4, effort: "quick" }, { luts: 11 }],
    ["asm", { file: "washer.asm", arch: "cmcu", effort: "quick" }, { memoryBits: 194, luts: 22 }],
  ],
  files,
);
