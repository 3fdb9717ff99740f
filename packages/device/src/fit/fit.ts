// The contest between ways to put one netlist on a device.
import { cheapest, LimitError } from "@lutsmith/base";
import type { Module, Netlist } from "@lutsmith/netlist";
import { type Estimate, estimateOf, priceOf } from "../cost/estimate.js";
import { type DeviceGoal, deviceGoalOf, type DeviceOptions, hasBudget } from "../cost/goal.js";
import { chooseStyles, withoutStyles } from "./memories.js";
import type { Device } from "../records/device.js";
import { keepAddersApart } from "./adders.js";
import { withWholeRegisters } from "./dsp-registers.js";
import { fitProducts, isProduct } from "./products.js";

/** Places the registers, and throws a `LimitError` if the clock is out of reach. */
type Finish = (netlist: Netlist, device: Device | undefined) => Module;

/**
 * The cheapest module that keeps the clock and the budgets. Rows and logic are small but slow, so the
 * netlist as it was written competes too. `budgetNs` is absent where no read can get a register.
 */
export function fitted(
  source: Netlist,
  options: DeviceOptions,
  budgetNs: number | undefined,
  finish: Finish,
): Module {
  const plain = withoutStyles(source);
  const goal = deviceGoalOf(options);
  if (!goal) return finish(plain, undefined);
  const { device } = goal;
  // Where registers stay, the design has said which reads suit block RAM, and only a budget overrules it.
  const isChosen = budgetNs !== undefined || options.maxRams !== undefined;
  const styled = isChosen ? chooseStyles(plain, goal, budgetNs) : plain;
  const products = fitProducts(styled, goal);
  const refusals: LimitError[] = [];
  const attempt = (netlist: Netlist): { module: Module; estimate: Estimate }[] => {
    try {
      const placed = finish(netlist, device);
      const module = { ...placed, netlist: keepAddersApart(withWholeRegisters(placed.netlist)) };
      return [{ module, estimate: estimateOf(module.netlist, device) }];
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      refusals.push(error);
      return [];
    }
  };
  const isWithin = ({ dsps, blockRams }: Estimate): boolean =>
    dsps <= goal.dsps.most && (!isChosen || blockRams <= goal.rams.most);
  const made = [...new Set([products, styled])].map(attempt);
  // How many DSPs synthesis makes of a product that was not fitted is not sure enough for a budget.
  const isSure = ({ netlist }: Module): boolean =>
    goal.dsps.most === Infinity || !netlist.nodes.some(isProduct);
  const allowed = made.flatMap((some, at) =>
    some.filter(({ module, estimate }) => isWithin(estimate) && (at === 0 || isSure(module))),
  );
  if (allowed.length > 0)
    return cheapest(allowed, ({ estimate }) => priceOf(estimate, goal)).module;
  const nearest = made.flat().at(0) ?? attempt(plain).at(0);
  if (!nearest) throw refusals[refusals.length - 1];
  if (hasBudget(options) && !isWithin(nearest.estimate))
    throw overBudget(nearest.estimate, goal, refusals.at(0));
  return nearest.module;
}

function overBudget(
  { dsps, blockRams }: Estimate,
  goal: DeviceGoal,
  cause: LimitError | undefined,
): LimitError {
  const option = dsps > goal.dsps.most ? "maxDsps" : "maxRams";
  const within = cause ? `within the budget, ${cause.message}` : "the budget cannot be met";
  return new LimitError(
    `${within}; the nearest design that works takes ${dsps} DSPs and ${blockRams} block RAMs`,
    { option },
  );
}
