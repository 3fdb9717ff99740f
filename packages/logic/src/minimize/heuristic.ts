import { indices, Random, type WorkOptions } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import { distinct, mergeOutputs, tightness } from "../cover/cubes.js";
import type { LogicFunction } from "../cover/function.js";
import { condensed } from "./condense.js";
import { Demand } from "./demand.js";
import { isEssential } from "./essential.js";
import { Expander } from "./expand.js";
import { irredundant } from "./irredundant.js";
import { reduce, reduceEach } from "./reduce.js";
import { Meter } from "./splitter.js";

/** How long the search for fewer terms goes on. */
export type Effort = "quick" | "normal" | "high";

interface Budget {
  /** Rounds without a gain that end the search. */
  readonly patience: number;
  /** Past so many steps, one round without a gain ends it; past four times as many, any round. */
  readonly steps: number;
  readonly swapsPerCube: number;
  /** The primes that are remembered, for each cube of the cover. */
  readonly poolPerCube: number;
}

const MAX_UNRAVELLED = 1000;

const BUDGETS: Readonly<Record<Effort, Budget>> = {
  quick: { patience: 0, steps: 0, swapsPerCube: 1, poolPerCube: 0 },
  normal: { patience: 4, steps: 3e7, swapsPerCube: 30, poolPerCube: 8 },
  high: { patience: 20, steps: 2e8, swapsPerCube: 50, poolPerCube: 10 },
};

/**
 * Espresso's loop of reduce, expand and irredundant, with one change: the primes of earlier rounds
 * stay in a pool, and a covering search chooses among all of them.
 */
export class Minimizer {
  readonly meter: Meter;
  readonly demand: Demand;
  private readonly logic: LogicFunction;
  private readonly random: Random;
  private readonly expander: Expander;

  constructor(given: LogicFunction, seed = 1, work?: WorkOptions) {
    this.meter = new Meter(work);
    const logic = (this.logic = condensed(given));
    const { on, off, dontCare = on.select([]) } = logic;
    this.random = new Random(seed);
    this.expander = new Expander(logic, this.meter, this.random);
    this.demand = new Demand(mergeOutputs(dontCare), off && mergeOutputs(on), this.meter);
  }

  /** An irredundant cover of primes. */
  run(effort: Effort): Cover {
    const { logic, meter, random, demand } = this;
    const budget = BUDGETS[effort];
    const primes = this.expander.expand(mergeOutputs(logic.on));
    const first = irredundant(primes, primes.size, demand, { swapsPerCube: 1, random });
    if (budget.patience === 0) return first;
    // The test needs every don't-care as a cube, which a given off-set does not provide.
    const allowed = first.concat(demand.settled);
    const marks = indices(first.size).map((at) => !logic.off && isEssential(allowed, at, meter));
    const essential = first.select(indices(first.size).filter((at) => marks[at]));
    const rest = first.select(indices(first.size).filter((at) => !marks[at]));
    const left = new Demand(demand.settled.concat(essential), demand.wanted, meter);
    return essential.concat(this.improve(rest, left, budget));
  }

  /** Takes from each cube the outputs that do not need it, and then the literals that this frees. */
  thin(cover: Cover): Cover {
    const { half } = cover;
    const regrow = (hull: Int32Array, cube: Int32Array): Int32Array => {
      hull.set(cube.subarray(0, 2 * half));
      const isSame = hull.every((bits, word) => bits === cube[word]);
      return isSame ? hull : this.expander.expandInputs(hull);
    };
    if (cover.outputs === 1) return cover;
    for (let current = cover; ;) {
      const thinner = reduce(current, this.demand, indices(current.size), regrow);
      if (thinner.literals === current.literals) return thinner;
      current = thinner;
    }
  }

  private improve(start: Cover, demand: Demand, budget: Budget): Cover {
    const { meter, random, expander } = this;
    const firstStep = meter.steps;
    let [cover, pool] = [start, start];
    for (let idle = 0; idle < budget.patience && cover.size > 1;) {
      const regrown = distinct(expander.expand(reduce(cover, demand, this.shuffled(cover))));
      const more = expander.expandEach(reduceEach(cover, demand));
      const fresh = idle === 1 ? this.fromOutputsAlone(cover, demand) : undefined;
      pool = distinct(regrown.concat(cover, fresh, more, pool));
      pool = pool.select(indices(Math.min(pool.size, budget.poolPerCube * cover.size)));
      const next = irredundant(pool, regrown.size, demand, { ...budget, random });
      idle = next.size < cover.size ? 0 : idle + 1;
      cover = next;
      if (meter.steps - firstStep > budget.steps * (idle > 0 ? 1 : 4)) break;
    }
    return cover;
  }

  /** Primes that feed few outputs, which shrinking and regrowing shared ones seldom finds. */
  private fromOutputsAlone(cover: Cover, demand: Demand): Cover | undefined {
    const single = cover.select([]);
    for (let index = 0; index < cover.size; index++) {
      const term = cover.term(index);
      for (const output of cover.outputsOf(index)) single.add(term, [output]);
    }
    if (single.size === cover.size || single.size > MAX_UNRAVELLED) return undefined;
    const regrow = (hull: Int32Array): Int32Array => this.expander.expandInputs(hull);
    return this.expander.expand(reduce(single, demand, this.shuffled(single), regrow));
  }

  /** Roughly the largest cubes first. */
  private shuffled(cover: Cover): number[] {
    const keys = indices(cover.size).map((at) => 4 * tightness(cover, at) + this.random.below(16));
    return indices(cover.size).sort((a, b) => keys[a] - keys[b]);
  }
}

/** A small cover of a function that is known to be well formed. It is not checked. */
export function smallCover(logic: LogicFunction, effort: Effort, seed?: number): Cover {
  const minimizer = new Minimizer(logic, seed);
  return minimizer.thin(minimizer.run(effort));
}
