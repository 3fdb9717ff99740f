import { cheapest, LimitError } from "@lutsmith/base";
import type { CoreOptions } from "@lutsmith/core";
import { pipeline } from "@lutsmith/device";
import { estimateOf, planningGoalOf, priceOf } from "@lutsmith/device/internal";
import { type Module, module } from "@lutsmith/netlist";
import { type Cost, Fabric } from "./fabric.js";
import type { Table } from "./table.js";

/** On a device, so many of the cheapest plans are pipelined and costed again. */
const FINALISTS = 5;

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
  const goal = planningGoalOf(options);
  let finalists: Built<Plan>[] = [];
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
      finalists = [...finalists, { ...cost, plan, module: built }]
        .sort((a, b) => a.price - b.price)
        .slice(0, goal ? FINALISTS : 1);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      refusals.push(error);
    }
  }
  if (finalists.length === 0) throw refusals[0];
  if (!goal || finalists.length === 1) return finalists[0];
  return cheapest(finalists, (each) => {
    try {
      return priceOf(estimateOf(pipeline(each.module, options).netlist, goal.device), goal);
    } catch (error) {
      if (error instanceof LimitError) return Infinity;
      throw error;
    }
  });
}
