import { bitLength } from "@lutsmith/base";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { framedInputs, outputCode } from "../../parts/frame.js";
import { readStorage } from "../../parts/storage-circuit.js";
import type { Contract } from "../../request/statement.js";
import type { Bank, Step, Unrolled, Walked } from "./layouts.js";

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
  const { diagram, first } = plan;
  const terminal = diagram.groups.length;
  return module(name, (m) => {
    const given = m.concat(framedInputs(m, contract).toReversed());
    const [inValid, outReady] = [m.input("in_valid", uint(1)), m.input("out_ready", uint(1))];
    const sumFormat = { ...contract.output, fractionBits: 0 };
    const busy = m.register("busy", uint(1));
    const held = m.register("held", uint(Math.max(given.width, 1)), { reset: false });
    const sum = m.register("sum", sumFormat, { reset: false });
    const lastRead = m.register("last_read", uint(Math.max(bitLength(terminal), 1)), {
      reset: false,
    });
    const banks = plan.banks.map((bank, group) => bankOf(m, `edges_${group}`, bank));
    const group = m.mux(lastRead.value, [
      ...banks.map(({ skip }, at) => skip.add(at + 1)),
      terminal,
    ]);
    const [node, weight] = (["node", "weight"] as const).map((field) =>
      m.mux(lastRead.value, [...banks.map((bank) => bank[field]), 0]),
    );

    const total = sum.value.add(weight).wrap(sumFormat);
    const isDone = busy.value.and(group.eq(terminal));
    const isReady = busy.value.not().or(isDone.and(outReady));
    const starts = inValid.and(isReady);
    const goesOn = busy.value.and(isDone.not());
    const moves = starts.or(goesOn);

    diagram.groups.forEach((variables, at) => {
      if (at === first) banks[at].read(digitOf(m, given, variables), starts);
      else banks[at].read(m.concat([digitOf(m, held.value, variables), node]), goesOn);
    });
    lastRead.next(starts.select(first, group).wrap(lastRead.value), { enable: moves });
    const start = m.constant(diagram.root.weight).wrap(sumFormat);
    sum.next(starts.select(start, total), { enable: moves });
    held.next(given, { enable: starts });
    busy.next(starts.or(isReady.not()));
    m.output("in_ready", isReady);
    m.output("out_valid", isDone);
    outputCode(m, contract, total);
  });
}

/** The edge that was read last from a bank, and the way to read one. */
interface BankPort extends Record<keyof Step, Signal> {
  read(place: Signal, enable: Signal): void;
}

function bankOf(m: Builder, name: string, bank: Bank): BankPort {
  const { edges, skipBits, nodeBits, weightFormat } = bank;
  if (edges.length === 0) {
    const zero = m.constant(0);
    return { skip: zero, node: zero, weight: zero, read: () => undefined };
  }
  const words = edges.map(
    ({ skip, node, weight }) =>
      (BigInt.asUintN(weightFormat.width, BigInt(weight)) << BigInt(skipBits + nodeBits)) +
      BigInt(node * 2 ** skipBits + skip),
  );
  const format = uint(skipBits + nodeBits + weightFormat.width);
  const word = m.register(`${name}_word`, format, { reset: false });
  return {
    skip: word.value.slice(0, skipBits),
    node: word.value.slice(skipBits, nodeBits),
    weight: word.value.slice(skipBits + nodeBits).reinterpret(weightFormat),
    read(place, enable) {
      const address = place.wrap(uint(bitLength(words.length - 1)));
      word.next(m.rom(name, words, format).read(address), { enable });
    },
  };
}

/** A group's value. Variable 0 is the input's top bit. */
function digitOf(m: Builder, input: Signal, variables: readonly number[]): Signal {
  return m.concat(variables.map((variable) => input.bit(input.width - 1 - variable)).reverse());
}
