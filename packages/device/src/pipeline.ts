import { checkChoice, checkWhole, InputError, LimitError } from "@lutsmith/base";
import { type Module, moduleOf, type Netlist, withoutStages } from "@lutsmith/netlist";
import {
  brokenHandshake,
  insertRegisters,
  type Schedule,
  Scheduler,
  trim,
} from "@lutsmith/netlist/internal";
import { MAX_BLOCKS, MAX_LATENCY, TARGETS } from "./choices.js";
import { deviceGoalOf, type DeviceOptions } from "./cost/goal.js";
import { criticalNs, type DelayModel, delaysOf, type FittedModel } from "./timing/delay-model.js";
import { fitted } from "./fit/fit.js";
import { settleStyles } from "./fit/memories.js";
import { modelOf } from "./timing/delays.js";
import { DEVICES } from "./records/devices.js";
import { splitSlowOperations } from "./timing/split.js";

/** Sums of delays differ by rounding errors smaller than this. */
const TOLERANCE_NS = 1e-6;
/** With a fixed latency, each try splits operations to this share of the last try's cycle. */
const SPLIT_STEP = 0.7;

/** How deep to pipeline. With neither `latency` nor `mhz`, the aim is a brisk clock for the target. */
export interface PipelineOptions extends DeviceOptions {
  /** The exact number of stages; 0 is combinational. */
  readonly latency?: number;
  /**
   * The clock to reach, with as few stages as the delay model allows. A `LimitError` says what is
   * reachable if this is not.
   */
  readonly mhz?: number;
  /** A delay model in place of the target's. */
  readonly delays?: DelayModel;
}

/** A netlist with the stage of each of its nodes. */
interface Plan {
  readonly netlist: Netlist;
  readonly schedule: Schedule;
}

function checkPipelineOptions({ latency, mhz, target, maxDsps, maxRams }: PipelineOptions): void {
  if (maxDsps !== undefined) checkWhole("the budget of DSPs", maxDsps, 0, MAX_BLOCKS);
  if (maxRams !== undefined) checkWhole("the budget of block RAMs", maxRams, 0, MAX_BLOCKS);
  if (latency !== undefined) checkWhole("the latency", latency, 0, MAX_LATENCY);
  if (target !== undefined) checkChoice("the target", target, TARGETS);
  if (mhz !== undefined && !(mhz > 0 && Number.isFinite(mhz))) {
    throw new InputError(`the clock must be a positive number of MHz, not ${mhz}`);
  }
}

/**
 * Places a module's pipeline registers anew. The result gives the same outputs, `latency` cycles
 * after their inputs, and its last stage is the output register. Given a clock or a target, it also
 * splits the multipliers, adders, comparisons and shifts that are too slow for one stage. Given a
 * family or a budget, it builds products and tables for the least area there.
 *
 * A module with a ready/valid handshake gets no stages, because they would break the protocol.
 */
export function pipeline(source: Module, options: PipelineOptions = {}): Module {
  checkPipelineOptions(options);
  if (source.readyPorts) {
    if (options.latency !== undefined && options.latency > 0) throw brokenHandshake(source);
    return unpipelined(source, options);
  }
  const flat = withoutStages(source.netlist);
  const { latency } = options;
  const budgetNs = latency === 0 ? undefined : budgetOf(options);
  return fitted(flat, options, budgetNs, (netlist, device) => {
    const planner = new Planner(source.name, trim(netlist), options);
    if (latency === 0) {
      planner.checkClock(criticalNs(netlist, planner.model) - planner.model.registerNs);
      return moduleOf(source.name, settleStyles(netlist, device), 0);
    }
    const { netlist: split, schedule } = planner.plan();
    planner.checkClock(schedule.logicNs);
    const stages = latency ?? schedule.latency + 1;
    checkWhole("the latency for that clock", stages, 0, MAX_LATENCY);
    const styled = settleStyles(split, device, schedule.registered);
    return moduleOf(source.name, insertRegisters(styled, schedule, stages), stages);
  });
}

/** A module whose registers must stay where they are, made ready for the target. */
export function unpipelined(source: Module, options: PipelineOptions): Module {
  return fitted(source.netlist, options, undefined, (netlist, device) => {
    const module = { ...source, netlist: settleStyles(netlist, device) };
    const reached = estimateMhz(module, options);
    if (options.mhz === undefined || options.mhz <= reached) return module;
    throw new LimitError(
      `${outOfReach(source.name, options)}: it cannot be pipelined, and reaches ${reached} MHz by estimate`,
      { option: "mhz" },
    );
  });
}

/** The time for logic in one cycle. */
function budgetOf(options: PipelineOptions): number {
  const { mhz, target = "generic" } = options;
  return 1000 / (mhz ?? DEVICES[target].defaultMhz) - modelFor(options).registerNs;
}

/** The highest clock by the delay model, in whole MHz. */
export function estimateMhz({ netlist }: Module, options: PipelineOptions): number {
  return wholeMhz(criticalNs(netlist, modelFor(options)));
}

function modelFor(options: PipelineOptions): FittedModel {
  const { delays, target = "generic" } = options;
  const device = DEVICES[target];
  if (delays || !deviceGoalOf(options)) return delays ?? modelOf(device);
  // A row that shares its adder's LUT only has farther to come.
  const rowNs = device.delays.lutNs / (device.carry.shares === "before" ? 3 : 1);
  return { ...modelOf(device), isFitted: true, rowNs };
}

/** Rounded down; a clock under 1 MHz keeps three decimals. */
function wholeMhz(periodNs: number): number {
  const mhz = 1000 / (periodNs - TOLERANCE_NS / 2);
  return mhz < 1 ? Math.floor(mhz * 1000) / 1000 : Math.floor(mhz);
}

function outOfReach(name: string, { mhz = 0, target = "generic" }: PipelineOptions): string {
  return `${mhz} MHz is out of reach for "${name}" on ${target === "generic" ? "the generic target" : target}`;
}

/** Chooses how far to split a netlist's operations, and where its stages end. */
class Planner {
  readonly model: DelayModel;
  private readonly budgetNs: number;
  private readonly maySplit: boolean;

  constructor(
    private readonly name: string,
    private readonly netlist: Netlist,
    private readonly options: PipelineOptions,
  ) {
    const { target, mhz } = options;
    this.model = modelFor(options);
    this.budgetNs = budgetOf(options);
    this.maySplit = mhz !== undefined || target !== undefined;
  }

  plan(): Plan {
    const { latency, mhz } = this.options;
    if (latency === undefined) return this.shortestAt(this.budgetNs);
    const asked = mhz === undefined ? undefined : this.shortestAt(this.budgetNs);
    const fits = asked && asked.schedule.latency < latency && this.meets(asked.schedule.logicNs);
    return fits
      ? this.fastestOf(asked.netlist, latency, this.budgetNs)
      : this.fastestWithin(latency);
  }

  /** Throws unless a stage that takes `logicNs` is fast enough for the clock that was asked for. */
  checkClock(logicNs: number): void {
    const { latency, mhz } = this.options;
    if (mhz === undefined || this.meets(logicNs)) return;
    const { schedule } = this.shortestAt(this.budgetNs);
    const mhzOf = (ns: number): number => wholeMhz(ns + this.model.registerNs);
    const within =
      latency === undefined ? "" : `latency ${latency} reaches ${mhzOf(logicNs)} MHz, and `;
    const beyond = this.meets(schedule.logicNs)
      ? `${mhz} MHz needs latency ${schedule.latency + 1}`
      : `the deepest pipeline reaches ${mhzOf(schedule.logicNs)} MHz`;
    throw new LimitError(
      `${outOfReach(this.name, this.options)}: by estimate, ${within}${beyond}`,
      { option: "mhz" },
    );
  }

  private meets(logicNs: number): boolean {
    return logicNs <= this.budgetNs + TOLERANCE_NS;
  }

  /** The fewest stages of at most `budgetNs`, or of the slowest operation's time if that is more. */
  private shortestAt(budgetNs: number): Plan {
    const { model, maySplit } = this;
    const netlist = maySplit ? splitSlowOperations(this.netlist, model, budgetNs) : this.netlist;
    const delays = delaysOf(netlist, model, maySplit ? budgetNs : Infinity);
    return { netlist, schedule: new Scheduler(netlist, delays).schedule(budgetNs) };
  }

  private fastestWithin(latency: number): Plan {
    let best = this.fastestOf(this.netlist, latency);
    while (this.maySplit) {
      const netlist = splitSlowOperations(
        this.netlist,
        this.model,
        best.schedule.logicNs * SPLIT_STEP,
      );
      const tried = this.fastestOf(netlist, latency);
      if (tried.schedule.logicNs >= 0.95 * best.schedule.logicNs) break;
      best = tried;
    }
    return best;
  }

  /** The schedule with the shortest cycle among those that fit `latency` with an output register. */
  private fastestOf(netlist: Netlist, latency: number, knownNs = Infinity): Plan {
    const delays = delaysOf(netlist, this.model, knownNs);
    let scheduler = new Scheduler(netlist, delays);
    if (scheduler.schedule(Infinity).latency >= latency) {
      // Too few stages for every large table to have its read register.
      scheduler = new Scheduler(netlist, {
        ...delays,
        registered: new Uint8Array(netlist.nodes.length),
      });
    }
    let schedule = scheduler.schedule(knownNs);
    let tooShortNs = 0;
    let enoughNs = schedule.logicNs;
    while (enoughNs - tooShortNs > 0.01) {
      const budgetNs = (tooShortNs + enoughNs) / 2;
      const tried = scheduler.schedule(budgetNs);
      if (tried.latency >= latency) tooShortNs = budgetNs;
      else [schedule, enoughNs] = [tried, budgetNs];
    }
    return { netlist, schedule };
  }
}
