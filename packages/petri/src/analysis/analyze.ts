import { checkChoice, greatestOf, LimitError, type WorkOptions } from "@lutsmith/base";
import type { Marking, Net } from "../net.js";
import { Budget, OutOfTime } from "./budget.js";
import { firableTransitions } from "./coverability.js";
import { Scout } from "./explicit.js";
import { type Analysis, Findings, type Witness } from "./findings.js";
import { isCyclicFreeChoice } from "./free-choice.js";
import { cutOffFromStart, findStarvation } from "./liveness.js";
import { findStates, type StateSpace } from "./state-space.js";
import { traceTo, walkToDeadlock } from "./trace.js";

/** What to find out, and for how long. */
export interface AnalyzeOptions extends WorkOptions {
  /** `states` stops at the number of states. */
  readonly only?: "states";
  /** What is undecided by then is null. */
  readonly timeLimitSeconds?: number;
}

/** How far the scout goes in an unbounded net, where nothing else can find a deadlock. */
const UNBOUNDED_SCOUTING = 2 ** 22;

/**
 * Counts a net's states and decides its properties, by saturation on a decision diagram.
 *
 * @example
 * ```ts
 * const { states, deadlock, witnesses } = await analyze(net, { timeLimitSeconds: 60 });
 * ```
 */
export async function analyze(net: Net, options: AnalyzeOptions = {}): Promise<Analysis> {
  if (options.only !== undefined) checkChoice("the part to analyse", options.only, ["states"]);
  const budget = new Budget(options, options.timeLimitSeconds);
  const findings = new Findings(net);
  const scout = new Scout(net);
  try {
    const space = await findStates(net, scout, budget);
    if (space) findings.set({ bounded: true, states: space.states.count() });
    if (options.only === undefined) {
      if (space) await decideBounded(space, scout, findings, budget);
      else decideUnbounded(net, scout, findings, budget);
    }
  } catch (error) {
    if (!(error instanceof OutOfTime) && !(error instanceof LimitError)) throw error;
    findings.set({ stoppedBy: error.message });
  }
  findings.notePump(scout);
  if (options.only === undefined) findings.noteSightings(scout);
  return findings.result;
}

async function decideBounded(
  space: StateSpace,
  scout: Scout,
  findings: Findings,
  budget: Budget,
): Promise<void> {
  const { net, states, events, positions } = space;
  findings.noteSightings(scout);
  await budget.begin("finding the bounds");
  const ranges = states.ranges();
  const bounds = positions.map((position) => ranges[position].max);
  const most = greatestOf(bounds);
  findings.set({ bounds, maxTokensInPlace: most, safe: most <= 1 });
  findings.set({ maxTokensInMarking: states.maxSum() });
  await budget.begin("counting the edges");
  const counts = states.countEnabling(events);
  findings.set({ edges: counts.reduce((total, count) => total + count, 0n) });
  findings.noteFirable((transition) => counts[transition] > 0n);

  const show = (marking: Marking): Witness =>
    findings.witness(marking, traced(space, marking, budget));
  if (most > 1 && !scout.unsafe) {
    const position = positions[bounds.findIndex((bound) => bound > 1)];
    findings.refute("safe", show(space.pick(states.enabling([{ position, min: 2 }])) ?? []));
  }
  await budget.begin("looking for a deadlock");
  if (!scout.deadlock) {
    const dead = space.pick(states.deadlocks(space.moves));
    findings.set({ deadlock: dead !== undefined });
    if (dead) {
      const walk = walkToDeadlock(net, budget.check);
      findings.noteDeadlock(walk ? findings.witness(walk.marking, walk.path) : show(dead));
    }
  }
  await budget.begin("deciding reversibility");
  if (findings.result.deadlock === false && isCyclicFreeChoice(net))
    findings.set({ reversible: true });
  if (findings.result.reversible === null) {
    const lost = space.pick(cutOffFromStart(space, budget));
    if (lost) findings.refute("reversible", show(lost));
    else findings.set({ reversible: true });
  }
  if (findings.result.live !== null) return;
  if (!findings.result.reversible) {
    await budget.begin("deciding liveness");
    const starved = findStarvation(space, budget);
    if (starved) {
      const transition = net.transitions[starved.transition].name;
      findings.refute("live", { ...show(starved.marking), transition });
      return;
    }
  }
  findings.set({ live: true });
}

/** The answer stands even if there is no time left to find the way to it. */
function traced(space: StateSpace, marking: Marking, budget: Budget): number[] | undefined {
  try {
    return traceTo(space, marking, budget.check);
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

function decideUnbounded(net: Net, scout: Scout, findings: Findings, budget: Budget): void {
  scout.advance(UNBOUNDED_SCOUTING, budget.check);
  const hasFiredAll = scout.fired.size === net.transitions.length;
  const firable = hasFiredAll ? scout.fired : firableTransitions(net, budget.check);
  if (firable) findings.noteFirable((transition) => firable.has(transition));
  const isSource = net.transitions.some(
    ({ consumes, tests, inhibitors }) => consumes.length + tests.length + inhibitors.length === 0,
  );
  if (isSource) findings.set({ deadlock: false });
}
