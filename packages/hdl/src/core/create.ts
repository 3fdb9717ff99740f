import { checkChoice, checkWhole } from "../errors.js";
import type { Module } from "../netlist/module.js";
import { checkName } from "../netlist/names.js";
import { checkPipelineOptions, pipeline, type PipelineOptions } from "../pipeline/pipeline.js";
import type { Core, WorkOptions } from "./core.js";

/** The options that every generator takes, beside its own. */
export interface CoreOptions extends PipelineOptions, WorkOptions {
  /** The name of the top module. */
  readonly name?: string;
  /** What the choice of structure minimises; by default, a balance of memory and logic. */
  readonly minimize?: "memory" | "luts";
  /** The number of inputs of the LUTs that are counted, from 3 to 8; 6 by default. */
  readonly lutInputs?: number;
}

/** A core before its timing is settled. */
export type CoreDescription = Omit<Core, "timing">;

/** Throws at once for options that `pipelineCore` would refuse after a long search. */
export function checkCoreOptions(options: CoreOptions): void {
  if (options.name !== undefined) checkName("the module name", options.name);
  if (options.minimize !== undefined) checkChoice("the goal", options.minimize, ["memory", "luts"]);
  if (options.lutInputs !== undefined) checkWhole("the LUT size", options.lutInputs, 3, 8);
  checkPipelineOptions(options);
}

/** Pipelines a module as the options ask, and makes it a core that takes an input at every clock. */
export function pipelineCore(description: CoreDescription, options: CoreOptions = {}): Core {
  const module: Module = pipeline(description.module, options);
  return { ...description, module, timing: { kind: "pipeline", latency: module.latency } };
}
