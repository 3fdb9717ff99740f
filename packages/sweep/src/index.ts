/**
 * Runs a named job over a range of big integers: on threads, in shards, or on many machines.
 *
 * @module @lutsmith/sweep
 */
export { InputError } from "@lutsmith/base";
export type { Job, Span } from "./job.js";
export { serve, type ServeOptions } from "./redis.js";
export { merge, type Outcome, type Progress, sweep, type SweepOptions } from "./sweep.js";
