import type { Target } from "../records/targets.js";
import type { Device } from "../records/device.js";
import { DEVICES } from "../records/devices.js";

/** The device that a circuit is for, and what it may spend there. */
export interface DeviceOptions {
  /** The device family; `generic` by default. Name one to get the least area on it. */
  readonly target?: Target;
  /** What to have least of. With `luts` on a device, blocks within a budget are free, and none is used without one. */
  readonly minimize?: "memory" | "luts";
  /** The most DSP blocks. */
  readonly maxDsps?: number;
  /** The most block RAMs, in the family's smallest size. */
  readonly maxRams?: number;
}

/** What a generator's choice of structure depends on. */
export interface PlanningOptions extends DeviceOptions {
  /** The number of inputs of the LUTs that are counted; by default, the target's. */
  readonly lutInputs?: number;
  /** The number of pipeline stages, if it is fixed. */
  readonly latency?: number;
  readonly mhz?: number;
}

/** How many blocks of one kind there are to spend, and the price of each in LUTs. */
export interface Allowance {
  readonly most: number;
  readonly price: number;
}

export interface DeviceGoal {
  readonly device: Device;
  readonly dsps: Allowance;
  readonly rams: Allowance;
}

export function hasBudget({ maxDsps, maxRams }: DeviceOptions): boolean {
  return maxDsps !== undefined || maxRams !== undefined;
}

/** Nothing, if the options name neither a family nor a budget. */
export function deviceGoalOf(options: DeviceOptions): DeviceGoal | undefined {
  const { target = "generic", minimize, maxDsps, maxRams } = options;
  if (target === "generic" && !hasBudget(options)) return undefined;
  const device = DEVICES[target];
  const allowance = (most: number | undefined, price: number): Allowance =>
    minimize === "luts" ? { most: most ?? 0, price: 0 } : { most: most ?? Infinity, price };
  return {
    device,
    dsps: allowance(device.dsp ? maxDsps : 0, device.dsp?.area ?? 0),
    rams: allowance(maxRams, device.ram.area),
  };
}

/** What a planner prices its parts by. Nothing for the goal of memory, which counts table bits, nor
 * where a clock must be reached in so many stages, since the smallest structures are the deepest. */
export function planningGoalOf(options: PlanningOptions): DeviceGoal | undefined {
  const isRushed =
    options.latency !== undefined && options.mhz !== undefined && !hasBudget(options);
  const goal = options.minimize === "memory" || isRushed ? undefined : deviceGoalOf(options);
  // Block RAM needs a stage of its own.
  return goal && (options.latency ?? Infinity) < 2
    ? { ...goal, rams: { most: 0, price: 0 } }
    : goal;
}

/** The LUT size to plan for: the one that was asked for, or the target's. */
export function lutInputsOf({ lutInputs, target = "generic" }: PlanningOptions): number {
  return lutInputs ?? DEVICES[target].lutInputs;
}

/** The options that shape a plan, to hand on to the planner of a part. */
export function planningOptionsOf({
  minimize,
  lutInputs,
  target,
  maxDsps,
  maxRams,
  latency,
  mhz,
}: PlanningOptions): PlanningOptions {
  return { minimize, lutInputs, target, maxDsps, maxRams, latency, mhz };
}

/** Something that can be built in logic or in blocks. */
export interface Choice {
  readonly luts: number;
  readonly blocks: number;
}

/** Which of them get their blocks: those that save the most for each block, while the budget lasts. */
export function allocate<T extends Choice>(
  choices: readonly T[],
  { most, price }: Allowance,
): Set<T> {
  const worthy = choices.filter(({ luts, blocks }) => blocks <= most && luts > blocks * price);
  let left = most;
  worthy.sort((a, b) => b.luts / b.blocks - a.luts / a.blocks);
  return new Set(worthy.filter(({ blocks }) => blocks <= left && (left -= blocks) >= 0));
}
