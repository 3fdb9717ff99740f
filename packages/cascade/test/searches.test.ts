import { indices, Random } from "@lutsmith/base";
import { pin } from "../../../test-support/pins.js";
import { generators } from "../src/generators.js";

const weights = "301,-55,999,170,40,77,-612,5,840,-333,127,64,901,-18,450,29";
const random = new Random(1);
const files = {
  // Bits that belong together stand apart, so the order has to be found.
  function: indices(1024)
    .map((x) => `${x},${((x >> 5) + (x & 31)) >> 2}`)
    .join("\n"),
  keys: indices(60)
    .map(() => random.below(2 ** 24))
    .join("\n"),
};

pin(
  generators,
  [
    ["weighted-sum", { weights, minimize: "luts" }, { luts: 62 }],
    ["weighted-sum", { weights }, { memoryBits: 720, luts: 86 }],
    ["weighted-sum", { weights, minimize: "memory" }, { memoryBits: 132 }],
    [
      "weighted-sum",
      { weights: "3,-5,9,17,40,-33,2,8,21,13", arch: "cascade", minimize: "memory" },
      { memoryBits: 1722 },
    ],
    [
      "weighted-sum",
      { weights: "3,-5,9,17,40,-33,2,8,21,13", arch: "split", minimize: "memory" },
      { memoryBits: 1018 },
    ],
    ["cascade", { file: "function", minimize: "memory" }, { memoryBits: 28 }],
    ["address", { file: "keys", "key-bits": 32 }, { memoryBits: 2592 }],
    ["address", { file: "keys", arch: "elements" }, { memoryBits: 13824 }],
    ["address", { file: "keys", arch: "auxiliary" }, { memoryBits: 2024 }],
  ],
  files,
);
