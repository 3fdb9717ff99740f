// The reference semantics. Searches, diagrams and circuits are all checked against it.
import { InputError, quote } from "@lutsmith/base";
import { holds, parseGuard } from "./guard.js";
import type { Marking, Net, Transition } from "./net.js";

/** One clock of a controller. */
export interface Step {
  /** The names of the transitions that fired. */
  readonly fired: readonly string[];
  /** The outputs that are 1 in this clock. */
  readonly outputs: readonly string[];
  /** The marking after the clock. */
  readonly marking: Marking;
}

/** The marking at the start. */
export function initialMarking(net: Net): Marking {
  return net.places.map(({ tokens }) => tokens);
}

/** Whether a marking lets a transition fire, whatever its guard says. */
export function isEnabled(transition: Transition, marking: Marking): boolean {
  return hasTokens(transition, marking) && !isInhibited(transition, marking);
}

function hasTokens({ consumes, tests }: Transition, marking: Marking): boolean {
  for (const { place, weight } of consumes) if (marking[place] < weight) return false;
  for (const { place, weight } of tests) if (marking[place] < weight) return false;
  return true;
}

function isInhibited({ inhibitors }: Transition, marking: Marking): boolean {
  return inhibitors.some(({ place, weight }) => marking[place] >= weight);
}

/** The marking after an enabled transition has fired. */
export function after({ consumes, produces }: Transition, marking: Marking): number[] {
  const next = [...marking];
  for (const { place, weight } of consumes) next[place] -= weight;
  for (const { place, weight } of produces) next[place] += weight;
  return next;
}

/** Fires the named transitions in turn, whatever their guards say, and returns the last marking. */
export function fire(net: Net, sequence: readonly string[], from = initialMarking(net)): Marking {
  const byName = new Map(net.transitions.map((transition) => [transition.name, transition]));
  return sequence.reduce((marking, name, at) => {
    const transition = byName.get(name);
    if (!transition) throw new InputError(`the net has no transition ${quote(name)}`);
    if (isEnabled(transition, marking)) return after(transition, marking);
    throw new InputError(`${quote(name)} is not enabled at step ${at + 1}`);
  }, from);
}

/** One clock of a controller, with the named inputs at 1 and the others at 0. */
export function step(net: Net, marking: Marking, inputs: readonly string[]): Step {
  const unknown = inputs.find((name) => !net.inputs.includes(name));
  if (unknown !== undefined) throw new InputError(`the net has no input ${quote(unknown)}`);
  return stepWhere(net, marking, (index) =>
    holds(parseGuard(net.transitions[index].guard), (name) => inputs.includes(name)),
  );
}

/**
 * Every enabled transition that is allowed fires, unless an earlier one of the same clock has taken
 * a token that it needs or made one that inhibits it. A new token enables only in the next clock.
 */
export function stepWhere(net: Net, marking: Marking, isAllowed: (index: number) => boolean): Step {
  const [left, seen, next] = [[...marking], [...marking], [...marking]];
  const fired: Transition[] = [];
  net.transitions.forEach((transition, index) => {
    if (!hasTokens(transition, left) || isInhibited(transition, seen) || !isAllowed(index)) return;
    fired.push(transition);
    for (const { place, weight } of transition.consumes) {
      left[place] -= weight;
      next[place] -= weight;
    }
    for (const { place, weight } of transition.produces) {
      next[place] += weight;
      seen[place] = Math.max(seen[place], next[place]);
    }
  });
  const active = new Set<string>();
  for (const { outputs } of [...net.places.filter((_, place) => marking[place] > 0), ...fired]) {
    for (const output of outputs) active.add(output);
  }
  const outputs = net.outputs.filter((output) => active.has(output));
  return { fired: fired.map(({ name }) => name), outputs, marking: next };
}
