import { LimitError } from "@lutsmith/base";
import { Manager } from "@lutsmith/dd";
import { candidateOrders } from "../analysis/order.js";
import { positionsOf, sortedBy } from "../lists.js";
import type { Arc, Net, Transition } from "../net.js";

const MAX_SETS = 100_000n;
const MAX_NODES = 2 ** 22;

/** The minimal siphons: sets of places that stay empty once they are empty. */
export function siphons(net: Net): string[][] {
  return minimalSets(net, "siphons", (t) => [t.produces, [...t.consumes, ...t.tests]]);
}

/** The minimal traps: sets of places that stay marked once they are marked. */
export function traps(net: Net): string[][] {
  return minimalSets(net, "traps", (t) => [t.consumes, t.produces]);
}

/** The least sets that, for each transition, meet its second list if they meet its first. */
function minimalSets(
  net: Net,
  what: string,
  listsOf: (transition: Transition) => (readonly Arc[])[],
): string[][] {
  const [order] = candidateOrders(net);
  const positions = positionsOf(order);
  const manager = new Manager({ variables: order.length, maxNodes: MAX_NODES });
  const rules = net.transitions.map((transition) => {
    const [first, second] = listsOf(transition).map((arcs) =>
      manager.or(arcs.map(({ place }) => manager.variable(positions[place]))),
    );
    return first.implies(second);
  });
  const sets = manager.zdd.from(manager.and([...rules, manager.or(manager.variables())])).minimal();
  const count = sets.count();
  if (count > MAX_SETS) {
    throw new LimitError(`the net has ${count} minimal ${what}; the limit is ${MAX_SETS}`);
  }
  const lists = [...sets.sets()].map((set) => set.map((at) => order[at]).sort((a, b) => a - b));
  return sortedBy(lists, ([first]) => first).map((set) => set.map((at) => net.places[at].name));
}
