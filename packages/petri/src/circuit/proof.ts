// The proof is by simulation. Where the flip-flops hold the code of a reachable marking, the
// netlist's outputs are the net's, and its next state is the code of the net's next marking.
import { CheckError, quote, type WorkOptions } from "@lutsmith/base";
import { type Proof, prove, type SymbolicStep } from "@lutsmith/core";
import type { Bdd } from "@lutsmith/dd";
import type { Module } from "@lutsmith/netlist";
import type { Net } from "../net.js";
import { copier, isBare, type NetDiagrams } from "./diagrams.js";
import type { FlipFlop } from "./plan.js";

const STATEMENT = "follows the net's step semantics in every reachable marking, for all inputs";

export function proveController(
  module: Module,
  subject: {
    readonly net: Net;
    readonly diagrams: NetDiagrams;
    readonly flipFlops: readonly FlipFlop[];
  },
  work: WorkOptions,
): Promise<Proof> {
  const holds = (step: SymbolicStep): Record<string, Bdd> => {
    const { net, diagrams, flipFlops } = subject;
    const fault = diagrams.manager.scope(() => findFault(step, net, diagrams, flipFlops));
    if (fault) throw new CheckError(`"${module.name}" fails its proof: ${fault}`);
    return { [STATEMENT]: step.manager.true };
  };
  return prove(module, { statement: STATEMENT, holds }, work);
}

/** The netlist's functions move into the net's manager, whose order suits the reachable markings. */
function findFault(
  step: SymbolicStep,
  original: Net,
  diagrams: NetDiagrams,
  flipFlops: readonly FlipFlop[],
): string | undefined {
  const { manager, net, reachable } = diagrams;
  const codeOf = (marking: readonly Bdd[], { places }: FlipFlop): Bdd =>
    manager.or(places.map((place) => marking[place]));
  // A flip-flop that no output depends on is not in the netlist.
  const present = flipFlops.filter(({ name }) => Object.hasOwn(step.state, name));
  const inputs = isBare(original)
    ? net.inputs.map((_, bit) => step.inputs.enable[bit])
    : net.inputs.map((name) => step.inputs[name][0]);
  const meanings = new Map([
    ...inputs.map((bit, index) => [bit.topVariable, diagrams.inputs[index]] as const),
    ...present.map(
      (each) => [step.state[each.name][0].topVariable, codeOf(diagrams.places, each)] as const,
    ),
  ]);
  const reset = Object.hasOwn(step.inputs, "rst") ? step.inputs.rst[0].topVariable : undefined;
  const outputs =
    original.outputs.length > 0
      ? net.outputs.map((name) => step.outputs[name][0])
      : step.outputs.marking;
  const expected = symbolicStep(diagrams);
  const initial = net.places.map(({ tokens }) => (tokens > 0 ? manager.true : manager.false));
  for (const [rst, marking] of [
    [manager.false, expected.marking],
    [manager.true, initial],
  ] as const) {
    const copy = copier(manager, (variable) => {
      const meaning = variable === reset ? rst : meanings.get(variable);
      if (meaning) return meaning;
      throw new CheckError("the netlist has state that its encoding does not name");
    });
    const claims = [
      ...outputs.map((bit, at) => [net.outputs[at], bit, expected.outputs[at]] as const),
      ...present.map(
        (each) => [each.name, step.next[each.name][0], codeOf(marking, each)] as const,
      ),
    ];
    for (const [name, actual, wanted] of claims) {
      const wrong = copy(actual).xor(wanted);
      if (!wrong.intersects(reachable)) continue;
      const point = wrong.and(reachable).pick() ?? [];
      const names = [...net.places.map((place) => place.name), ...net.inputs];
      return `${quote(name)} is wrong at ${names.filter((_, variable) => point[variable]).join(", ")}`;
    }
  }
  return undefined;
}

/** `stepWhere` on functions. It knows nothing of the conflicts that the planner found. */
function symbolicStep({
  manager,
  net,
  places,
  enabled,
  guards,
}: NetDiagrams): Record<"marking" | "outputs", Bdd[]> {
  const [taken, made] = [0, 1].map(() => places.map(() => manager.false));
  const outputs = new Map(net.outputs.map((name) => [name, manager.false]));
  const drive = (names: readonly string[], when: Bdd): void => {
    for (const name of names) outputs.set(name, when.or(outputs.get(name) ?? manager.false));
  };
  for (const [index, transition] of net.transitions.entries()) {
    const blockers = [
      ...[...transition.consumes, ...transition.tests].map(({ place }) => taken[place]),
      ...transition.inhibitors.filter(({ weight }) => weight === 1).map(({ place }) => made[place]),
    ];
    const fires = enabled[index].and(guards[index]).andNot(manager.or(blockers));
    for (const { place } of transition.consumes) taken[place] = taken[place].or(fires);
    for (const { place } of transition.produces) made[place] = made[place].or(fires);
    drive(transition.outputs, fires);
  }
  for (const [index, place] of net.places.entries()) drive(place.outputs, places[index]);
  const marking = places.map((marked, place) => marked.andNot(taken[place]).or(made[place]));
  return { marking, outputs: [...outputs.values()] };
}
