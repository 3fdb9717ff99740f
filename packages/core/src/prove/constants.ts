// From a known state most of a controller's logic is constant, and numbers are far quicker than BDDs.
import type { Netlist, Node } from "@lutsmith/netlist";
import { evaluate, wordAt } from "@lutsmith/netlist/internal";
import type { Word } from "./words.js";

type Known = bigint | undefined;

/** The value of each node that the inputs cannot change. `registers` has the word of each register. */
export function constantsOf({ nodes, memories }: Netlist, registers: readonly Word[]): Known[] {
  const known: Known[] = [];
  const valueOf = (node: Node): Known => {
    const { kind, width, args, index } = node;
    if (kind === "constant") return node.value;
    if (kind === "input") return undefined;
    if (kind === "state") return codeOf(registers[index]);
    const a = known[args[0]];
    if (kind === "read") {
      const memory = memories[index];
      return a === undefined || memory.write ? undefined : wordAt(memory, Number(a));
    }
    if (width === 1 && kind === "not") return a === undefined ? a : a === 0n ? 1n : 0n;
    if (width === 1 && (kind === "and" || kind === "or")) {
      const [b, deciding] = [known[args[1]], kind === "and" ? 0n : 1n];
      if (a === deciding || b === deciding) return deciding;
      return b === undefined ? b : a;
    }
    if (kind === "mux" && a !== undefined) return known[args[a === 1n ? 1 : 2]];
    if (args.some((arg) => known[arg] === undefined)) return undefined;
    const operands = args.map((arg) => ({ ...nodes[arg], value: known[arg] ?? 0n }));
    return BigInt.asUintN(width, evaluate(node, operands));
  };
  for (const node of nodes) known.push(valueOf(node));
  return known;
}

function codeOf(word: Word): Known {
  if (!word.every((bit) => bit.isConstant)) return undefined;
  return word.reduceRight((high, bit) => 2n * high + BigInt(bit.isTrue), 0n);
}
