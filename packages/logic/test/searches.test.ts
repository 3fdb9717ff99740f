import { indices, popCount } from "@lutsmith/base";
import { pin } from "../../../test-support/pins.js";
import { generators } from "../src/generators.js";

const binary = (value, width) => value.toString(2).padStart(width, "0");
const plaOf = (inputs, outputs, valueOf) =>
  [
    `.i ${inputs}`,
    `.o ${outputs}`,
    ...indices(2 ** inputs).map((x) => `${binary(x, inputs)} ${binary(valueOf(x), outputs)}`),
    ".e",
  ].join("\n");
const files = { ones: plaOf(7, 3, popCount), product: plaOf(6, 6, (x) => (x >> 3) * (x & 7)) };

pin(
  generators,
  [
    ["pla map", { file: "ones", terms: 4 }, { blocks: 9 }],
    ["pla map", { file: "product", terms: 5, arch: "bdd" }, { blocks: 10 }],
    ["pla map", { file: "product", terms: 3 }, { blocks: 15 }],
    ["pla map", { file: "product", terms: 3, arch: "tri-state" }, { blocks: 15 }],
  ],
  files,
);
