/**
 * LUT cascades: chains of small memories that compute a function of many inputs.
 *
 * @module @lutsmith/cascade
 */
export { buildIndexCascade } from "./index-cascade/circuit.js";
export {
  type IndexCascade,
  type IndexCell,
  type IndexOptions,
  planIndexCascade,
} from "./index-cascade/plan.js";
