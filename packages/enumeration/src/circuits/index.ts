/**
 * What the circuits of all families share: their ports, their specifications and random indices.
 *
 * @module @lutsmith/enumeration/circuits
 */
export { packItems, timesConstant, widthFor } from "./arithmetic.js";
export { cornerMembers } from "./corners.js";
export { indexCore, type IndexCircuitOptions } from "./index-core.js";
export { type RandomCircuitOptions, randomCore, randomIndexCore } from "./random-core.js";
export { comparatorStage, type Stage, searchStage } from "./stages.js";
export type { Converter, Unranking } from "./unranking.js";
