/**
 * FPGA delay models, and pipelining for a clock.
 *
 * @module @lutsmith/device
 */
export type { DelayModel, Operation } from "./delay-model.js";
export { pipeline, type PipelineOptions } from "./pipeline.js";
export { type Target, TARGETS } from "./choices.js";
export { type MemoryReport, type Resources, resourcesOf } from "./resources.js";
