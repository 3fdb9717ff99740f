// For Lutsmith's own packages. These names are no promise, and any release may change them.
export { checkOptions } from "./check-options.js";
export { axisName } from "./stream/axis.js";
export { IN_READY, IN_VALID, OUT_READY, OUT_VALID } from "./stream/handshake.js";
export { Checker, type Cycle } from "./verify/checker.js";
export { type Batch, InputSpace } from "./verify/input-space.js";
export { obstacleToExhaustive } from "./verify/verify.js";
