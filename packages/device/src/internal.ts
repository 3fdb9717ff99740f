// For Lutsmith's own packages. These names are no promise, and any release may change them.
export { isRow } from "./timing/delay-model.js";
export { estimateMhz, unpipelined } from "./pipeline.js";
export { estimateOf, priceOf } from "./cost/estimate.js";
export {
  type DeviceGoal,
  hasBudget,
  lutInputsOf,
  planningGoalOf,
  type PlanningOptions,
  planningOptionsOf,
} from "./cost/goal.js";
export { priceOfParts, rowsOn } from "./cost/parts.js";
export { cutProduct, lossOfRows, valueOfRows } from "./fit/rows.js";
export type { Device, Resource } from "./records/device.js";
export { DEVICES } from "./records/devices.js";
