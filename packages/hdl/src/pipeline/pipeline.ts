import { checkWhole, InputError } from "../errors.js";
import { type Module, moduleOf, type Netlist } from "../netlist/module.js";
import { rewrite } from "../netlist/rewrite.js";
import { trim } from "../netlist/trim.js";
import { type DelayModel, GENERIC_DELAYS, operationOf } from "./delay-model.js";
import { insertRegisters } from "./insert-registers.js";
import { type Delays, type Schedule, Scheduler } from "./schedule.js";

const MAX_LATENCY = 1024;
const DEFAULT_MHZ = 200;

/** How deep to pipeline. With neither `latency` nor `mhz`, the aim is 200 MHz. */
export interface PipelineOptions {
  /** The exact number of stages; 0 is combinational. */
  readonly latency?: number;
  /** The clock to aim for, with as few stages as the delay model allows. */
  readonly mhz?: number;
  readonly delays?: DelayModel;
}

/** Throws what `pipeline` would throw for these options, so that long work need not come first. */
export function checkPipelineOptions({ latency, mhz }: PipelineOptions): void {
  if (latency !== undefined) checkWhole("the latency", latency, 0, MAX_LATENCY);
  if (mhz !== undefined && !(mhz > 0 && Number.isFinite(mhz))) {
    throw new InputError(`the clock must be a positive number of MHz, not ${mhz}`);
  }
}

/**
 * Places a module's pipeline registers anew. The result gives the same outputs, `latency` cycles
 * after their inputs, and its last stage is the output register.
 */
export function pipeline(source: Module, options: PipelineOptions = {}): Module {
  checkPipelineOptions(options);
  const { delays = GENERIC_DELAYS, mhz = DEFAULT_MHZ } = options;
  const netlist = rewrite(source.netlist, (_, node, args) =>
    node.kind === "delay" ? args[0] : undefined,
  );
  if (options.latency === 0) return moduleOf(source.name, netlist, 0);
  const timed = delaysOf(netlist, delays);
  const schedule =
    options.latency === undefined
      ? new Scheduler(netlist, timed).schedule(1000 / mhz - delays.registerNs)
      : fastestWithin(netlist, timed, options.latency - 1);
  const latency = options.latency ?? schedule.latency + 1;
  return moduleOf(source.name, insertRegisters(netlist, schedule, latency), latency);
}

/** Adds the registers that make all paths as long as the longest. */
export function balance(name: string, netlist: Netlist): Module {
  const count = netlist.nodes.length;
  if (!netlist.nodes.some((node) => node.kind === "delay")) return moduleOf(name, trim(netlist), 0);
  const instant = {
    nodeNs: new Float64Array(count),
    registered: new Uint8Array(count),
    registeredNs: 0,
  };
  const schedule = new Scheduler(netlist, instant).schedule(Infinity);
  return moduleOf(name, insertRegisters(netlist, schedule, schedule.latency), schedule.latency);
}

function delaysOf(netlist: Netlist, model: DelayModel): Delays {
  const nodeNs = Float64Array.from(netlist.nodes, (node) => {
    const operation = operationOf(netlist, node);
    return operation ? model.delayNs(operation) : 0;
  });
  const registered = Uint8Array.from(netlist.nodes, ({ kind, index }) => {
    if (kind !== "read") return 0;
    const { contents, width } = netlist.memories[index];
    return contents.length * width > model.blockRamBits ? 1 : 0;
  });
  return { nodeNs, registered, registeredNs: model.blockRamNs };
}

/** The schedule with the shortest cycle among those of at most `latency` stages. */
function fastestWithin(netlist: Netlist, delays: Delays, latency: number): Schedule {
  let scheduler = new Scheduler(netlist, delays);
  if (scheduler.schedule(Infinity).latency > latency) {
    // Too few stages for every large table to have its read register.
    const registered = new Uint8Array(netlist.nodes.length);
    scheduler = new Scheduler(netlist, { ...delays, registered });
  }
  let best = scheduler.schedule(Infinity);
  let tooShortNs = 0;
  let enoughNs = best.logicNs;
  while (enoughNs - tooShortNs > 0.01) {
    const budgetNs = (tooShortNs + enoughNs) / 2;
    const schedule = scheduler.schedule(budgetNs);
    if (schedule.latency > latency) tooShortNs = budgetNs;
    else [best, enoughNs] = [schedule, budgetNs];
  }
  return best;
}
