import { cheapest } from "@lutsmith/base";
import type { Manager } from "@lutsmith/dd";
import type { Literal, Term } from "../cover/cover.js";
import {
  type Interval,
  intervalsOf,
  inverse,
  managerFor,
  termsWithin,
  withinLimits,
} from "../cover/diagrams.js";
import type { LogicFunction } from "../cover/function.js";
import { Draft, type Network } from "../network/network.js";
import { joined } from "../network/terms.js";
import { blocksFor } from "./blocks.js";

const MAX_NODES = 2 ** 17;
/** Subfunctions that are examined for one output; the rest stay sums of products. */
const MAX_PLANS = 400;

/** One product of a free block: literals of the free inputs, perhaps times a bound function. */
export interface Branch {
  readonly term: Term;
  readonly rest?: Interval;
  readonly isInverted?: boolean;
}

/** Proposes a free block of at most `k` products for a function, if it finds one. */
export type Cutter = (interval: Interval, k: number) => readonly Branch[] | undefined;

interface Plan {
  readonly branches: readonly {
    readonly term: Term;
    readonly plan?: Plan;
    readonly flip: number;
  }[];
  /** Whether the branches give the complement. */
  readonly flip: number;
}

/** One minimised output as a sifted BDD, to be cut into blocks from the top down. */
export class DiagramOutput {
  private readonly manager: Manager;
  private readonly root: Interval;

  constructor(private readonly logic: LogicFunction) {
    this.manager = managerFor(logic.on, MAX_NODES);
    [this.root] = intervalsOf(logic, this.manager);
    this.manager.sift();
    this.manager.autoSift = false;
  }

  /** Cuts wherever a sum has at least 2k products and cutting takes fewer blocks. */
  cut(cutter: Cutter, k: number): Network {
    const plans = new Map<string, { plan: Plan | undefined; interval: Interval }>();
    const keyOf = ({ lower, upper }: Interval): string => `${lower.id} ${upper.id}`;
    const sumOf = (terms: readonly Term[], flip: number): Plan => ({
      branches: terms.map((term) => ({ term, flip: 0 })),
      flip,
    });
    const split = (interval: Interval, flat: Plan | undefined): Plan | undefined => {
      if ((flat && flat.branches.length < 2 * k) || plans.size > MAX_PLANS) return flat;
      const branches = [];
      for (const { term, rest, isInverted } of cutter(interval, k) ?? []) {
        const plan = rest && planOf(rest);
        if (rest && !plan) return flat;
        branches.push({ term, plan, flip: Number(isInverted ?? false) });
      }
      const deep = { branches: filled(branches, k), flip: 0 };
      return branches.length > 0 && (!flat || costOf(deep, k) < costOf(flat, k)) ? deep : flat;
    };
    const planOf = (interval: Interval): Plan | undefined => {
      const known = plans.get(keyOf(interval));
      if (known) return known.plan;
      const ones = withinLimits(() => termsWithin(interval, 8 * k));
      const zeros = withinLimits(() => termsWithin(inverse(interval), ones?.length ?? 8 * k));
      const flat =
        zeros && zeros.length !== ones?.length ? sumOf(zeros, 1) : ones && sumOf(ones, 0);
      const plan = split(interval, flat);
      plans.set(keyOf(interval), { plan, interval });
      return plan;
    };
    const classical = sumOf(this.logic.on.termsOf(0), 0);
    const top = this.manager.scope(() => {
      const zeros = withinLimits(() => termsWithin(inverse(this.root), this.logic.on.size));
      // An output comes in true polarity, so its complement takes one more block.
      const inverted = zeros && {
        branches: [{ term: [], plan: sumOf(zeros, 1), flip: 0 }],
        flip: 0,
      };
      const choices = [split(this.root, classical) ?? classical, ...(inverted ? [inverted] : [])];
      return cheapest(choices, (plan) => costOf(plan, k));
    });
    return networkFrom(top, this.logic.on.inputs);
  }
}

/** Takes small bound functions into the block that reads them, while it has terms to spare. */
function filled(branches: Plan["branches"], k: number): Plan["branches"] {
  let spare = k - branches.length;
  const sizeOf = ({ plan }: Plan["branches"][number]): number => plan?.branches.length ?? 0;
  return branches
    .toSorted((a, b) => sizeOf(a) - sizeOf(b))
    .flatMap((branch) => {
      const { term, plan, flip } = branch;
      if (plan?.flip !== flip || plan.branches.length - 1 > spare) return [branch];
      spare -= plan.branches.length - 1;
      return plan.branches.map((inner) => ({ ...inner, term: joined(term, inner.term) }));
    });
}

function costOf(top: Plan, k: number): number {
  const plans = new Set([top]);
  let blocks = 0;
  for (const { branches } of plans) {
    blocks += blocksFor(branches.length, k);
    for (const { plan } of branches) if (plan) plans.add(plan);
  }
  return blocks;
}

function networkFrom(top: Plan, inputs: number): Network {
  const draft = new Draft(inputs);
  const built = new Map<Plan, Literal>();
  const build = (own: Plan): Literal => {
    const termOf = ({ term, plan, flip }: Plan["branches"][number]): Term =>
      plan ? joined(term, [build(plan) ^ flip]) : term;
    const literal = built.get(own) ?? draft.add({ terms: own.branches.map(termOf) }) ^ own.flip;
    built.set(own, literal);
    return literal;
  };
  return draft.finish([build(top)]);
}
