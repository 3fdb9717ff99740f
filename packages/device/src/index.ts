/**
 * Fits a netlist to an FPGA family, and pipelines it for a clock.
 *
 * @module @lutsmith/device
 */
export type { DelayModel, Operation } from "./timing/delay-model.js";
export { pipeline, type PipelineOptions } from "./pipeline.js";
export { type Target, TARGETS } from "./choices.js";
export { type MemoryReport, type Resources, resourcesOf } from "./resources.js";
export type { DeviceOptions } from "./cost/goal.js";
export type { Estimate } from "./cost/estimate.js";
