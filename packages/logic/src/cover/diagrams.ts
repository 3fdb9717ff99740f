import { indices, LimitError } from "@lutsmith/base";
import { type Bdd, Manager } from "@lutsmith/dd";
import type { Cover, Term } from "./cover.js";
import type { LogicFunction } from "./function.js";

const MAX_NODES = 2 ** 22;

/** Where an output must be 1, and where it may be. */
export interface Interval {
  readonly lower: Bdd;
  readonly upper: Bdd;
}

/** An order in which the inputs of one product lie close together, the most used first. */
export function inputOrder(cover: Cover): number[] {
  const terms = indices(cover.size).map((cube) => cover.term(cube));
  const uses = new Int32Array(cover.inputs);
  for (const term of terms) for (const literal of term) uses[literal >> 1]++;
  const met = new Set([...terms.flat().map((literal) => literal >> 1), ...indices(cover.inputs)]);
  const rank = (input: number): number => Math.clz32(uses[input]) >> 1;
  return [...met].sort((a, b) => rank(a) - rank(b));
}

/** A manager whose variables are a cover's inputs. */
export function managerFor(cover: Cover, maxNodes = MAX_NODES): Manager {
  const manager = new Manager({ variables: cover.inputs, autoSift: true, maxNodes });
  manager.setOrder(inputOrder(cover));
  return manager;
}

/** A sum of products of any functions. */
export function sumOf(manager: Manager, terms: readonly Term[], signals: readonly Bdd[]): Bdd {
  const valueOf = (literal: number): Bdd =>
    literal & 1 ? signals[literal >> 1].not() : signals[literal >> 1];
  return manager.scope(() => manager.or(terms.map((term) => manager.and(term.map(valueOf)))));
}

/** Each output of a cover as a BDD, given one for each input. */
export function coverToBdds(cover: Cover, manager: Manager, inputs: readonly Bdd[]): Bdd[] {
  return manager.scope(() => {
    const products = indices(cover.size).map((cube) => sumOf(manager, [cover.term(cube)], inputs));
    return indices(cover.outputs).map((output) =>
      manager.or(products.filter((_, cube) => cover.feeds(cube, output))),
    );
  });
}

/** Each output of a function as an interval; by default over the manager's own variables. */
export function intervalsOf(
  logic: LogicFunction,
  manager: Manager,
  inputs: readonly Bdd[] = manager.variables(),
): Interval[] {
  const bounds = manager.scope(() => {
    const [on, off, open] = [logic.on, logic.off, logic.dontCare].map(
      (cover) => cover && coverToBdds(cover, manager, inputs),
    );
    return (on ?? []).flatMap((ones, output) => {
      const free = open?.[output] ?? manager.false;
      return [ones.andNot(free), (off?.[output].not() ?? ones).or(free)];
    });
  });
  return indices(logic.on.outputs).map((at) => ({
    lower: bounds[2 * at],
    upper: bounds[2 * at + 1],
  }));
}

/** The interval of the complement. */
export function inverse({ lower, upper }: Interval): Interval {
  return { lower: upper.not(), upper: lower.not() };
}

/** One function, as an interval. */
export function exactly(value: Bdd): Interval {
  return { lower: value, upper: value };
}

/** An irredundant sum of products within an interval; a `LimitError` past `maxCubes`. */
export function termsWithin({ lower, upper }: Interval, maxCubes = 100_000): Term[] {
  const cubes = lower.cover({ dontCare: upper.andNot(lower), maxCubes });
  return cubes.map((cube) =>
    [...cube].map(([input, value]) => 2 * input + Number(!value)).sort((a, b) => a - b),
  );
}

/** The result of some work, or nothing if it passes a limit. */
export function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
