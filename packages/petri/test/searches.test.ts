import { pin } from "../../../test-support/pins.js";
import { generators } from "../src/generators.js";

pin(generators, [
  ["petri circuit", { file: "tankers.pnsf2" }, { luts: 10 }],
  ["petri circuit", { file: "tankers.pnsf2", arch: "encoded" }, { flipFlops: 6 }],
]);
