// The reachable markings and the guards of a safe net, as Boolean functions.
import { indices } from "@lutsmith/base";
import { type Bdd, Manager, type Mdd } from "@lutsmith/dd";
import type { StateSpace } from "../analysis/state-space.js";
import { effectsOf } from "../effects.js";
import { evaluate, namesIn, parseGuard } from "../guard.js";
import { sortedBy } from "../lists.js";
import type { Net } from "../net.js";

export const MAX_NODES = 2 ** 23;

/** Whether the net has no signals, so that each transition gets an `enable` bit. */
export function isBare({ inputs, outputs }: Net): boolean {
  return inputs.length + outputs.length === 0;
}

/** The net with its ports' bits as signals: `enable` for a bare net, `marking` if it has no outputs. */
export function withSignals(net: Net): Net {
  const enables = net.transitions.map((_, index) => `enable${index}`);
  const marks = net.places.map((_, index) => `marking ${index}`);
  return {
    ...net,
    ...(isBare(net) && {
      inputs: enables,
      transitions: net.transitions.map((transition, index) => ({
        ...transition,
        guard: `${enables[index]} * (${transition.guard ?? "1"})`,
      })),
    }),
    ...(net.outputs.length === 0 && {
      outputs: marks,
      places: net.places.map((place, index) => ({ ...place, outputs: [marks[index]] })),
    }),
  };
}

/** Place p is variable p, and the inputs follow. */
export class NetDiagrams {
  readonly manager: Manager;
  readonly places: readonly Bdd[];
  readonly inputs: readonly Bdd[];
  readonly reachable: Bdd;
  /** For each transition, the markings that enable it. */
  readonly enabled: readonly Bdd[];
  readonly guards: readonly Bdd[];

  constructor(
    readonly net: Net,
    space: StateSpace,
  ) {
    const size = net.places.length;
    const manager = new Manager({ variables: size + net.inputs.length, maxNodes: MAX_NODES });
    manager.setOrder(orderOf(net, space));
    this.manager = manager;
    this.places = manager.variables().slice(0, size);
    this.inputs = manager.variables().slice(size);
    this.reachable = this.fromMdd(space);
    this.guards = guardsOf(net, manager, this.inputs);
    this.enabled = net.transitions.map((transition) =>
      manager.and(
        effectsOf(transition).map(({ place, min, max }) => {
          const allows = (tokens: number): Bdd =>
            min <= tokens && tokens <= max ? manager.true : manager.false;
          return this.places[place].ite(allows(1), allows(0));
        }),
      ),
    );
  }

  private fromMdd({ states, order }: StateSpace): Bdd {
    const layers: Map<number, [number, Mdd][]>[] = [];
    for (let nodes = [states]; layers.length < order.length;) {
      const unique = new Map(nodes.map((node) => [node.id, node]));
      const layer = new Map([...unique].map(([id, node]) => [id, node.children()]));
      layers.push(layer);
      nodes = [...layer.values()].flat().map(([, child]) => child);
    }
    const { manager } = this;
    let below = new Map<number, Bdd>();
    for (const level of indices(order.length).reverse()) {
      const made = [...layers[level]].map(([id, arcs]) => {
        const sides = [manager.false, manager.false];
        for (const [tokens, child] of arcs) sides[tokens] = below.get(child.id) ?? manager.true;
        return [id, this.places[order[level]].ite(sides[1], sides[0])] as const;
      });
      below = new Map(made);
    }
    return [...below.values()][0];
  }
}

/** Each input lies beside the last place of the first transition that reads it. */
function orderOf(net: Net, { positions }: StateSpace): number[] {
  const levels = new Map<string, number>();
  for (const transition of net.transitions) {
    const level = effectsOf(transition).reduce(
      (last, { place }) => Math.max(last, positions[place]),
      0,
    );
    for (const name of namesIn(parseGuard(transition.guard))) {
      levels.set(name, Math.min(level + 0.5, levels.get(name) ?? Infinity));
    }
  }
  const all = [...positions, ...net.inputs.map((name) => levels.get(name) ?? 0)];
  return sortedBy(indices(all.length), (variable) => all[variable]);
}

export function guardsOf(net: Net, manager: Manager, inputs: readonly Bdd[]): Bdd[] {
  const byName = new Map(net.inputs.map((name, index) => [name, inputs[index]]));
  return net.transitions.map(({ guard }) =>
    evaluate<Bdd>(parseGuard(guard), {
      constant: (value) => (value ? manager.true : manager.false),
      name: (name) => byName.get(name) ?? manager.false,
      not: (part) => part.not(),
      and: (parts) => manager.and(parts),
      or: (parts) => manager.or(parts),
    }),
  );
}

/** Makes a copier of functions into another manager, with a function there for each variable. */
export function copier(target: Manager, replace: (variable: number) => Bdd): (source: Bdd) => Bdd {
  const copies = new Map<number, Bdd>();
  const known = (node: Bdd): Bdd | undefined => {
    if (!node.isConstant) return copies.get(node.id);
    return node.isTrue ? target.true : target.false;
  };
  return (source) => {
    const pending = [source];
    for (let node = pending.at(-1); node; node = pending.at(-1)) {
      if (known(node)) {
        pending.pop();
        continue;
      }
      const { high, low } = node;
      const [whenTrue, whenFalse] = [known(high), known(low)];
      if (!whenTrue || !whenFalse) pending.push(whenTrue ? low : high);
      else copies.set(node.id, replace(node.topVariable ?? 0).ite(whenTrue, whenFalse));
    }
    return known(source) ?? target.false;
  };
}
