import { bitLength, type Builder, type Module, module, type Signal, uint } from "@lutsmith/hdl";
import { formatOf, type Step, type Unrolled, type Walked } from "../evmdd/layouts.js";
import type { Contract } from "../request/statement.js";
import { framedInputs, outputCode } from "./frame.js";
import { readStorage } from "./storage.js";

export function buildUnrolled(
  name: string,
  contract: Contract,
  { diagram, stages }: Unrolled,
): Module {
  return module(name, (m) => {
    const input = m.concat(framedInputs(m, contract).toReversed());
    let rails = m.concat([]);
    const weights = stages.map((stage, group) => {
      const address = m.concat([digitOf(m, input, diagram.groups[group]), rails]);
      rails = readStorage(m, `next_${group}`, stage.rails, address);
      return readStorage(m, `weight_${group}`, stage.weights, address);
    });
    outputCode(
      m,
      contract,
      weights.reduce(
        (sum, weight) => sum.add(weight),
        m.constant(stages.length === 0 ? diagram.root.weight : 0),
      ),
    );
  });
}

/** The paper's machine: it reads an edge at each clock, and adds up the weights. */
export function buildWalker(name: string, contract: Contract, plan: Walked): Module {
  const { diagram, root } = plan;
  const terminal = diagram.groups.length;
  return module(name, (m) => {
    const given = m.concat(framedInputs(m, contract).toReversed());
    const [inValid, outReady] = [m.input("in_valid", uint(1)), m.input("out_ready", uint(1))];
    const sumFormat = { ...contract.output, fractionBits: 0 };
    const busy = m.register("busy", uint(1));
    const held = m.register("held", uint(Math.max(given.width, 1)), { reset: false });
    const sum = m.register("sum", sumFormat, { reset: false });
    const edge = edgeMemory(m, plan);

    const total = sum.value.add(edge.weight).wrap(sumFormat);
    const isDone = busy.value.and(edge.group.eq(terminal));
    const isReady = busy.value.not().or(isDone.and(outReady));
    const starts = inValid.and(isReady);
    const moves = starts.or(busy.value.and(isDone.not()));

    const onward = diagram.groups.map((variables) =>
      m.concat([digitOf(m, held.value, variables), edge.node]),
    );
    const first = digitOf(m, given, diagram.groups.at(root.group) ?? []);
    edge.read(
      starts.select(root.group, edge.group),
      starts.select(first, m.mux(edge.group, terminal > 0 ? onward : [0])),
      moves,
    );
    sum.next(starts.select(m.constant(root.weight).wrap(sumFormat), total), { enable: moves });
    held.next(given, { enable: starts });
    busy.next(starts.or(isReady.not()));
    m.output("in_ready", isReady);
    m.output("out_valid", isDone);
    outputCode(m, contract, total);
  });
}

/** The edge that was read at the last clock, and the way to read one by its place in its group. */
interface EdgeMemory extends Record<keyof Step, Signal> {
  read(group: Signal, place: Signal, enable: Signal): void;
}

function edgeMemory(m: Builder, plan: Walked): EdgeMemory {
  const terminal = plan.diagram.groups.length;
  const edges = plan.edges.length > 0 ? plan.edges : [{ group: terminal, node: 0, weight: 0 }];
  const lastWeights = plan.lastWeights.length > 0 ? plan.lastWeights : [0];
  const [groupBits, nodeBits] = [
    bitLength(terminal),
    formatOf(edges.map(({ node }) => node)).width,
  ];
  const weightFormat = formatOf(edges.map(({ weight }) => weight));
  const words = edges.map(
    ({ group, node, weight }) =>
      (BigInt.asUintN(weightFormat.width, BigInt(weight)) << BigInt(groupBits + nodeBits)) +
      BigInt(node * 2 ** groupBits + group),
  );
  const word = m.register("edge", uint(groupBits + nodeBits + weightFormat.width), {
    reset: false,
  });
  const lastWeight = m.register("last_weight", formatOf(lastWeights), { reset: false });
  const isLast = m.register("is_last", uint(1), { reset: false });
  const addressIn = (count: number, place: Signal): Signal =>
    place.wrap(uint(bitLength(count - 1)));
  return {
    group: isLast.value.select(terminal, word.value.slice(0, groupBits)),
    node: word.value.slice(groupBits, nodeBits),
    weight: isLast.value.select(
      lastWeight.value,
      word.value.slice(groupBits + nodeBits).reinterpret(weightFormat),
    ),
    read(group, place, enable) {
      const base = m.mux(group, terminal > 1 ? plan.bases.slice(0, -1) : [0]);
      word.next(m.rom("edges", words, word.value).read(addressIn(words.length, place.add(base))), {
        enable,
      });
      lastWeight.next(
        m
          .rom("last_weights", lastWeights, lastWeight.value)
          .read(addressIn(lastWeights.length, place)),
        { enable },
      );
      isLast.next(group.ge(terminal - 1), { enable });
    },
  };
}

/** A group's value. Variable 0 is the input's top bit. */
function digitOf(m: Builder, input: Signal, variables: readonly number[]): Signal {
  return m.concat(variables.map((variable) => input.bit(input.width - 1 - variable)).reverse());
}
