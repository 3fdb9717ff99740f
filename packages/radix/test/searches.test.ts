import { pin } from "../../../test-support/pins.js";
import { generators } from "../src/generators.js";

pin(generators, [
  ["radix", { from: 10, digits: 5, minimize: "luts" }, { luts: 63 }],
  ["radix", { from: 3, digits: 8, minimize: "luts" }, { luts: 55 }],
  ["radix", { to: 10, bits: 12, minimize: "luts" }, { luts: 45 }],
  ["radix", { from: 3, digits: 8, arch: "parallel", minimize: "memory" }, { memoryBits: 17088 }],
  ["rns", { moduli: "15,16,17", minimize: "luts" }, { luts: 46 }],
  ["rns", { moduli: "5,7,9", forward: true, bits: 12, minimize: "luts" }, { luts: 34 }],
  ["rns", { moduli: "5,7,9,11", arch: "mixed-radix", minimize: "luts" }, { luts: 88 }],
]);
