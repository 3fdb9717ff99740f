import { buildLogic } from "@lutsmith/logic";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { evaluate, parseGuard } from "../guard.js";
import type { Net } from "../net.js";
import type { Rivalry } from "./conflicts.js";
import { isBare, withSignals } from "./diagrams.js";
import { changesOf, driversOf, type Encoding, type Sum } from "./plan.js";

/** The kind of flip-flop that the next-state logic is written for. */
export type Excitation = "d" | "t" | "jk";

export interface Design {
  readonly encoding: Encoding;
  readonly excitation: Excitation;
  readonly rivalries: readonly Rivalry[];
}

const BIT = uint(1);

/** The circuit of a net: its state register, and the logic around it. */
export function netlistOf(name: string, original: Net, design: Design): Module {
  const net = withSignals(original);
  const { flipFlops, flat } = design.encoding;
  return module(name, (m) => {
    const inputs = inputBits(m, original);
    const registers = flipFlops.map((flipFlop) =>
      m.register(flipFlop.name, BIT, {
        initial: Number(flipFlop.places.some((place) => net.places[place].tokens > 0)),
      }),
    );
    const state = registers.map(({ value }) => value);
    const results =
      flat && design.excitation === "d"
        ? buildLogic(m, flat, [...state, ...inputs])
        : byTransitions(m, net, design, { state, inputs });
    registers.forEach((register, index) => {
      register.next(results[index]);
    });
    const outputs = results.slice(registers.length);
    if (original.outputs.length === 0) m.output("marking", m.concat(outputs));
    for (const [index, output] of original.outputs.entries()) m.output(output, outputs[index]);
  });
}

function inputBits(m: Builder, net: Net): Signal[] {
  if (!isBare(net)) return net.inputs.map((name) => m.input(name, BIT));
  if (net.transitions.length === 0) return [];
  const enable = m.input("enable", uint(net.transitions.length));
  return net.transitions.map((_, index) => enable.bit(index));
}

/** The next values and the outputs, from one wire for each transition. */
function byTransitions(
  m: Builder,
  net: Net,
  { encoding, excitation, rivalries }: Design,
  { state, inputs }: Readonly<Record<"state" | "inputs", readonly Signal[]>>,
): Signal[] {
  const constant = (value: boolean): Signal => m.constant(Number(value), BIT);
  const tree = (join: "and" | "or", parts: readonly Signal[]): Signal => {
    if (parts.length <= 1) return parts.at(0) ?? constant(join === "and");
    const half = parts.length >> 1;
    return tree(join, parts.slice(0, half))[join](tree(join, parts.slice(half)));
  };
  const [and, or] = (["and", "or"] as const).map((join) => tree.bind(undefined, join));
  const literalOf = (literal: number): Signal =>
    literal & 1 ? state[literal >> 1].not() : state[literal >> 1];
  const sumOf = (terms: Sum): Signal => or(terms.map((term) => and(term.map(literalOf))));
  const byName = new Map(net.inputs.map((name, index) => [name, inputs[index]]));
  const name = (input: string): Signal => byName.get(input) ?? constant(false);

  const winners = net.transitions.map((): number[] => []);
  for (const { winner, loser } of rivalries) winners[loser].push(winner);
  const fires: Signal[] = [];
  const any = (transitions: readonly number[]): Signal =>
    or(transitions.map((each) => fires[each]));
  net.transitions.forEach((transition, index) => {
    const guard = evaluate(parseGuard(transition.guard), {
      constant,
      name,
      and,
      or,
      not: (part) => part.not(),
    });
    const conditions = [...encoding.enabled[index].map(sumOf), guard, any(winners[index]).not()];
    fires.push(and(conditions).named(transition.name));
  });

  const next = changesOf(net, encoding.flipFlops).map(({ set, clear }, index) => {
    const [q, label] = [state[index], encoding.flipFlops[index].name];
    if (excitation === "d") return any(set).or(q.and(any(clear).not()));
    if (excitation === "t") return q.xor(any([...set, ...clear]).named(`${label}_t`));
    return q.select(any(clear).named(`${label}_k`).not(), any(set).named(`${label}_j`));
  });
  const outputs = driversOf(net, "transitions").map((drivers, at) =>
    any(drivers).or(sumOf(encoding.moore[at])),
  );
  return [...next, ...outputs];
}
