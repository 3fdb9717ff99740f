import { bitLength, type Random } from "@lutsmith/base";
import {
  type Core,
  type CoreOptions,
  machineCore,
  type MachineSpecification,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { module, uint, type Values } from "@lutsmith/netlist";
import { bitwisePartitions, wordOf } from "../../integer/bitwise.js";
import { integerPartitions } from "../../integer/integer-partitions.js";
import { ENGINE_OPTIONS } from "../options.js";
import { describeEngine } from "./datapath.js";

/** The speed of a bitwise engine. */
export interface EngineOptions extends CoreOptions {
  /** The clocks for each partition, from 1 to 3; 2 by default. More make the paths shorter. */
  readonly clocks?: number;
}

/**
 * A machine that steps through partitions of n in bit form. A clock with `load` high takes the words
 * `first` and `last`. Then `valid` is high once for each `word` from the one to the other, both
 * included, `count` counts them, and `busy` falls at the end.
 */
export function partitionEngineCircuit(n: number, options: EngineOptions = {}): Core {
  const clocks = checkedClocks(n, options);
  const countWidth = bitLength(integerPartitions(n).count());
  const circuit = module(options.name ?? "partition_engine", (m) => {
    const load = m.input("load", uint(1));
    const given = { word: m.input("first", uint(n)), last: m.input("last", uint(n)) };
    const engine = describeEngine(
      m,
      { n, clocks },
      { start: load, write: load, words: () => given },
    );
    const count = m.register("visited", uint(countWidth));
    count.next(load.select(0, count.value.add(1)).wrap(count.value), {
      enable: load.or(engine.valid),
    });
    m.output("word", engine.word);
    m.output("valid", engine.valid);
    m.output("busy", engine.busy);
    m.output("count", count.value);
  });
  return machineCore(
    {
      module: circuit,
      specification: engineSpecification(n, clocks),
      architecture: "bitwise",
      summary: `the partitions of ${n} in bit form, in descending order`,
      figures: { clocksPerPartition: clocks },
      notes: [`A first word that is no partition of ${n} gives words without meaning.`],
    },
    options,
  );
}

export function checkedClocks(n: number, { clocks = 2 }: EngineOptions): number {
  checkOptions(ENGINE_OPTIONS, { n, clocks });
  return clocks;
}

/** The ends of a short run. Large parts and long runs of ones are as likely as typical members. */
export function shortRun(
  n: number,
  random: Random,
): { first: bigint; last: bigint; length: number } {
  const parts = Array<number>(random.below(2) * random.below(n + 1)).fill(1);
  const top = 1 + random.below(n);
  for (let left = n - parts.length; left > 0; left -= parts[0]) {
    parts.unshift(Math.min(1 + random.below(top), left));
  }
  const family = integerPartitions(n, { order: "descending" });
  const run = [parts.sort((a, b) => b - a)];
  for (let steps = random.below(12); steps > 0; steps--) {
    const next = family.successor(run[run.length - 1]);
    if (next) run.push(next);
  }
  return { first: wordOf(run[0], n), last: wordOf(run[run.length - 1], n), length: run.length };
}

/** The model steps through lists of parts, and knows nothing of masks. */
function engineSpecification(n: number, clocks: number): MachineSpecification {
  const family = integerPartitions(n, { order: "descending" });
  const bits = bitwisePartitions(n);
  return {
    kind: "machine",
    start() {
      let run: { parts: number[]; word: bigint; last: bigint; age: number } | undefined;
      let count = 0n;
      return ({ rst, load, first, last }) => {
        const valid = run?.age === 0;
        const shown = {
          word: run?.word,
          valid: BigInt(valid),
          busy: BigInt(run !== undefined),
          count,
        };
        if (valid) count++;
        if (run && ++run.age === clocks) {
          const parts = run.word === run.last ? undefined : family.successor(run.parts);
          run = parts && { parts, word: wordOf(parts, n), last: run.last, age: 0 };
        }
        if (rst === 1n) [run, count] = [undefined, 0n];
        else if (load === 1n)
          [run, count] = [{ parts: bits.fromBits(first), word: first, last, age: 0 }, 0n];
        return shown;
      };
    },
    *scenario(random): Iterable<Values> {
      for (let runs = 0; runs < 64; runs++) {
        const { first, last, length } = shortRun(n, random);
        yield { load: 1n, first, last: random.below(8) > 0 ? last : 0n };
        const cycles = random.below(4) > 0 ? length * clocks + 2 : random.below(length * clocks);
        for (let cycle = 0; cycle < cycles; cycle++) yield { rst: BigInt(random.below(256) === 0) };
      }
    },
  };
}
