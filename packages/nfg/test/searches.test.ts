import { pin } from "../../../test-support/pins.js";
import { generators } from "../src/generators.js";

pin(generators, [
  [
    "nfg",
    {
      formula: "sqrt(x^2+y^2)",
      x: "0..1",
      y: "0..1",
      "in-frac": 6,
      "out-frac": 6,
      minimize: "memory",
    },
    { memoryBits: 0 },
  ],
  [
    "nfg",
    { formula: "sqrt(-ln(x))", x: "1/32..=1", "in-frac": 15, "out-frac": 15, minimize: "memory" },
    { memoryBits: 1222 },
  ],
  [
    "nfg",
    {
      formula: "sqrt(x)",
      x: "1/64..1",
      "in-frac": 14,
      "out-frac": 12,
      arch: "linear",
      segmentation: "free",
      minimize: "memory",
    },
    { memoryBits: 494 },
  ],
  [
    "nfg",
    {
      formula: "x*y/(1+x)",
      x: "0..1",
      y: "0..1",
      "in-frac": 7,
      "out-frac": 8,
      arch: "planar-uniform",
      minimize: "memory",
    },
    { memoryBits: 192 },
  ],
  [
    "nfg",
    { formula: "2^x", x: "0..1", "in-frac": 12, "out-frac": 12, minimize: "luts" },
    { luts: 77 },
  ],
  [
    "nfg",
    {
      formula: "2^x",
      x: "0..1",
      "in-frac": 12,
      "out-frac": 12,
      arch: "multipartite",
      minimize: "memory",
    },
    { memoryBits: 982 },
  ],
  [
    "nfg",
    {
      formula: "sqrt(-ln(x))",
      x: "1/32..=1",
      "in-frac": 12,
      "out-frac": 12,
      arch: "linear",
      minimize: "memory",
    },
    { memoryBits: 2393 },
  ],
  [
    "nfg",
    {
      formula: "hypot(x,y)",
      x: "0..1",
      y: "0..1",
      "in-frac": 6,
      "out-frac": 6,
      arch: "planar",
      minimize: "memory",
    },
    { memoryBits: 205 },
  ],
  [
    "nfg",
    {
      formula: "sin(pi*x*y)",
      x: "0..1",
      y: "0..1",
      "in-frac": 6,
      "out-frac": 6,
      arch: "planar-uniform",
      minimize: "memory",
    },
    { memoryBits: 954 },
  ],
]);
