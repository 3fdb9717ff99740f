import { InputError } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { Cover, type Term } from "../cover/cover.js";
import { type Network, networkOf } from "./network.js";

/**
 * Puts a cover or a network into a module, and returns its outputs. `inputs` has one bit for each
 * of its inputs, in their order. Gates are called `name` and their number in the HDL.
 */
export function buildLogic(
  m: Builder,
  logic: Cover | Network,
  inputs: readonly Signal[],
  name = "gate",
): Signal[] {
  const network = logic instanceof Cover ? networkOf(logic) : logic;
  if (inputs.length !== network.inputs || inputs.some(({ width }) => width !== 1)) {
    throw new InputError(`the logic takes ${network.inputs} signals of one bit each`);
  }
  const [zero, one] = [0, 1].map((value) => m.constant(value, uint(1)));
  const signals = inputs.map((input) => input.reinterpret(uint(1)));
  const valueOf = (literal: number): Signal =>
    literal & 1 ? signals[literal >> 1].not() : signals[literal >> 1];
  const productOf = (term: Term): Signal => tree(term.map(valueOf), one, (a, b) => a.and(b));
  network.gates.forEach(({ terms, enable, isBus }, index) => {
    const sum = tree(terms.map(productOf), zero, (a, b) => a.or(b));
    const value = enable ? productOf(enable).and(sum) : sum;
    const isWiring = !enable && terms.length <= 1 && terms.flat().length <= 1;
    signals.push(isWiring ? value : value.named(`${isBus ? "bus" : name}_${index}`));
  });
  return network.outputs.map(valueOf);
}

function tree(
  parts: readonly Signal[],
  empty: Signal,
  join: (a: Signal, b: Signal) => Signal,
): Signal {
  if (parts.length <= 1) return parts.at(0) ?? empty;
  const half = parts.length >> 1;
  return join(tree(parts.slice(0, half), empty, join), tree(parts.slice(half), empty, join));
}
