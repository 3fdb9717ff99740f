import { LimitError } from "@lutsmith/base";
import type { CoreOptions } from "@lutsmith/core";
import { type Module, module } from "@lutsmith/netlist";
import { type Cost, Fabric } from "./fabric.js";
import type { Table } from "./table.js";

/** A module that was built from a plan, with its cost. */
export interface Built<Plan> extends Cost {
  readonly plan: Plan;
  readonly module: Module;
}

/** Builds each plan and keeps the cheapest. If all pass a limit, the first one's error is thrown. */
export function buildCheapest<Plan>(
  name: string,
  plans: readonly Plan[],
  options: CoreOptions,
  build: (fabric: Fabric, plan: Plan) => void,
): Built<Plan> {
  const tables = new Map<string, Table>();
  const refusals: Error[] = [];
  let best: Built<Plan> | undefined;
  for (const [at, plan] of plans.entries()) {
    options.onProgress?.("comparing structures", at / plans.length);
    options.signal?.throwIfAborted();
    try {
      let cost: Cost = { luts: 0, price: 0 };
      const built = module(options.name ?? name, (m) => {
        const fabric = new Fabric(m, options, tables);
        build(fabric, plan);
        cost = fabric.cost;
      });
      if (!best || cost.price < best.price) best = { ...cost, plan, module: built };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      refusals.push(error);
    }
  }
  if (!best) throw refusals[0];
  return best;
}
