import { indices } from "@lutsmith/base";
import type { MachineSpecification } from "@lutsmith/core";
import type { Values } from "@lutsmith/netlist";
import { holds, parseGuard } from "../guard.js";
import type { Net } from "../net.js";
import { initialMarking, stepWhere } from "../token-game.js";
import { isBare } from "./diagrams.js";

/** The token game, at the circuit's ports. */
export function netSpecification(net: Net): MachineSpecification {
  const guards = net.transitions.map(({ guard }) => parseGuard(guard));
  const allows = (inputs: Values): ((index: number) => boolean) => {
    const guard = (index: number): boolean => holds(guards[index], (name) => inputs[name] === 1n);
    if (!isBare(net)) return guard;
    return (index) => ((inputs.enable >> BigInt(index)) & 1n) === 1n && guard(index);
  };
  const lastFirst = indices(net.places.length).reverse();
  return {
    kind: "machine",
    start() {
      let marking = initialMarking(net);
      return (inputs) => {
        const before = marking;
        const result = stepWhere(net, before, allows(inputs));
        marking = inputs.rst === 1n ? initialMarking(net) : result.marking;
        if (net.outputs.length === 0) {
          return { marking: BigInt(`0b${lastFirst.map((place) => before[place]).join("")}`) };
        }
        return Object.fromEntries(
          net.outputs.map((name) => [name, BigInt(result.outputs.includes(name))]),
        );
      };
    },
  };
}
