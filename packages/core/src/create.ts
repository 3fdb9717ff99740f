import { blaming, checkWhole, InputError, type WorkOptions } from "@lutsmith/base";
import { pipeline, type PipelineOptions } from "@lutsmith/device";
import { estimateMhz, unpipelined } from "@lutsmith/device/internal";
import type { Module } from "@lutsmith/netlist";
import { checkName, hasState, RESET } from "@lutsmith/netlist/internal";
import { checkOptions } from "./check-options.js";
import type { Core } from "./core.js";
import { CORE_OPTIONS } from "./describe/generator.js";
import type { Specification } from "./specification.js";
import { toAxis } from "./stream/axis.js";
import { checkHandshake } from "./stream/handshake.js";
import { withHandshake } from "./stream/wrap.js";

const MAX_DECLARED_LATENCY = 2 ** 24;

/** The options that every generator takes, beside its own. */
export interface CoreOptions extends PipelineOptions, WorkOptions {
  /** The name of the top module. */
  readonly name?: string;
  /** The number of inputs of the LUTs that are counted, from 3 to 8; by default, the target's. */
  readonly lutInputs?: number;
  /** Bare ports (the default), a ready/valid handshake, or AXI4-Stream. */
  readonly interface?: "plain" | "stream" | "axis";
}

/** A core before its timing is settled. */
export type CoreDescription = Omit<Core, "timing">;

/** Throws at once for options that `pipelineCore` would refuse after a long search. */
export function checkCoreOptions(options: CoreOptions): void {
  const { name } = options;
  checkOptions(CORE_OPTIONS, options);
  blaming("name", () => {
    if (name !== undefined) checkName("the module name", name);
  });
}

/**
 * Pipelines a module as the options ask, and makes it a core that takes an input at every clock.
 * Behind a stream interface, state in the module advances once for each accepted input.
 */
export function pipelineCore(description: CoreDescription, options: CoreOptions = {}): Core {
  checkCoreOptions(options);
  const pipelined = (module: Module): Module => pipeline(module, options);
  if (wantsStream(options)) return wrapped(description, pipelined, options);
  // The ports of a mere function are data, whatever their names.
  const isFunction =
    description.specification.kind === "function" && !hasState(description.module.netlist);
  const module = pipelined({ ...description.module, ...(isFunction && { readyPorts: undefined }) });
  const timing = { kind: "pipeline", latency: module.latency } as const;
  return { ...description, ...clockOf(module, options), module, timing };
}

/**
 * Makes a core of a clocked machine, which is not pipelined. `latency` is the number of edges
 * after a step at which its outputs show, as when they come from `readClocked`; 0 by default.
 */
export function machineCore(
  { latency: declared, ...description }: CoreDescription & { readonly latency?: number },
  options: CoreOptions = {},
): Core {
  checkCoreOptions(options);
  const module = unpipelined(description.module, options);
  const latency = declared ?? module.latency;
  checkWhole("the machine's latency", latency, module.latency, MAX_DECLARED_LATENCY);
  refuseOtherLatency(module, latency, options);
  if (!wantsStream(options))
    return {
      ...description,
      ...clockOf(module, options),
      module,
      timing: { kind: "machine", latency },
    };
  if (latency > module.latency) {
    throw new InputError(
      `"${module.name}" shows its outputs late, so it cannot have a stream interface; ` +
        `choose a structure without block RAM`,
      { option: "interface" },
    );
  }
  return wrapped(description, (gated) => pipeline(gated, { ...options, latency }), options);
}

/**
 * Makes a core of a module that has its own `in_valid`, `in_ready`, `out_valid`, `out_ready` and
 * `rst`, such as one that iterates. The specification speaks of the other ports. `latency` is the
 * most clocks that pass from accepting an input to offering its result, when nothing stalls.
 */
export function streamCore(
  { latency, ...description }: CoreDescription & { readonly latency: number },
  options: CoreOptions = {},
): Core {
  checkCoreOptions(options);
  const module = unpipelined(description.module, options);
  checkHandshake(module);
  checkWhole("the stream's latency", latency, 0, MAX_DECLARED_LATENCY);
  refuseOtherLatency(module, latency, options);
  if (module.latency > 0) {
    throw new InputError(
      `"${module.name}" has its own handshake, so it cannot hold pipeline stages`,
    );
  }
  if (options.interface === "plain") {
    throw new InputError(
      `"${module.name}" takes several clocks for a result, so its interface is stream or axis`,
      { option: "interface" },
    );
  }
  return withProtocol(
    { ...description, ...clockOf(module, options), module, timing: { kind: "stream", latency } },
    options,
  );
}

function clockOf(module: Module, options: CoreOptions): Pick<Core, "clock"> {
  const { target, mhz } = options;
  if (target === undefined && mhz === undefined) return {};
  const asked = mhz === undefined ? {} : { requestedMhz: mhz };
  return {
    clock: { target: target ?? "generic", ...asked, estimatedMhz: estimateMhz(module, options) },
  };
}

function wantsStream(options: CoreOptions): boolean {
  return options.interface === "stream" || options.interface === "axis";
}

function refuseOtherLatency({ name }: Module, latency: number, options: CoreOptions): void {
  if (options.latency === undefined || options.latency === latency) return;
  throw new InputError(
    `"${name}" is not a pipeline: its latency is ${latency}, and cannot be chosen`,
    { option: "latency" },
  );
}

function wrapped(
  description: CoreDescription,
  pipelined: (module: Module) => Module,
  options: CoreOptions,
): Core {
  const { stream, datapath } = withHandshake(description.module, pipelined);
  const specification = streamSpecification(description);
  const timing = { kind: "stream", latency: datapath.latency } as const;
  return withProtocol(
    {
      ...description,
      ...clockOf(datapath, options),
      module: stream,
      datapath,
      specification,
      timing,
    },
    options,
  );
}

/** A machine meets a stream's reset as a step with all inputs 0, if it has a reset at all. */
function streamSpecification({ module, specification }: CoreDescription): Specification {
  if (specification.kind === "function") return specification;
  const names = module.netlist.inputs.map(({ name }) => name);
  const resetStep = Object.fromEntries(names.map((name) => [name, BigInt(name === RESET)]));
  return {
    ...specification,
    start() {
      const step = specification.start();
      return (inputs) => {
        if (inputs[RESET] !== 1n) return step(inputs);
        return names.includes(RESET) ? step(resetStep) : {};
      };
    },
  };
}

function withProtocol(core: Core, options: CoreOptions): Core {
  if (options.interface !== "axis") return core;
  const { module, fields } = toAxis(core.module);
  return { ...core, module, timing: { ...core.timing, axis: fields } };
}
