import type { Module } from "../netlist/module.js";
import { checkName } from "../netlist/names.js";
import { checkPipelineOptions, pipeline, type PipelineOptions } from "../pipeline/pipeline.js";
import type { Core, WorkOptions } from "./core.js";

/** The options that every generator takes, beside its own. */
export interface CoreOptions extends PipelineOptions, WorkOptions {
  /** The name of the top module. */
  readonly name?: string;
}

/** A core before its timing is settled. */
export type CoreDescription = Omit<Core, "timing">;

/** Throws at once for options that `pipelineCore` would refuse after a long search. */
export function checkCoreOptions(options: CoreOptions): void {
  if (options.name !== undefined) checkName("the module name", options.name);
  checkPipelineOptions(options);
}

/** Pipelines a module as the options ask, and makes it a core that takes an input at every clock. */
export function pipelineCore(description: CoreDescription, options: CoreOptions = {}): Core {
  const module: Module = pipeline(description.module, options);
  return { ...description, module, timing: { kind: "pipeline", latency: module.latency } };
}
