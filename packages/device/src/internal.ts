// For Lutsmith's own packages. These names are no promise, and any release may change them.
export { isRow } from "./delay-model.js";
export { estimateMhz, unpipelined } from "./pipeline.js";
