import {
  type Core,
  type CoreOptions,
  type FunctionSpecification,
  pipelineCore,
} from "@lutsmith/core";
import { cornerMembers, packItems, timesConstant, widthFor } from "@lutsmith/enumeration/circuits";
import { type Builder, module, type Signal, uint } from "@lutsmith/netlist";
import { factorial } from "../factorial-base.js";
import { permutationUnranking } from "./permutation.js";

const SAMPLED_MEMBERS = 2048;

/** A pipeline from a permutation `items` to its `index`, with `invalid` high for any other list. */
export function permutationRankCircuit(n: number, options: CoreOptions = {}): Core {
  const specification = rankSpecification(n);
  const width = widthFor(n - 1);
  const circuit = module(options.name ?? "permutation_rank", (m) => {
    const port = m.input("items", uint(n * width));
    const items = Array.from({ length: n }, (_, at) => port.slice(at * width, width));
    m.output("index", indexOf(m, items), uint(widthFor(factorial(n) - 1n)));
    const missing = items.map((_, value) => m.concat(items.map((item) => item.eq(value))).eq(0));
    m.output("invalid", m.concat(missing).ne(0));
  });
  return pipelineCore(
    {
      module: circuit,
      specification,
      architecture: "horner",
      summary: `from a permutation of ${n} to its index`,
      figures: { members: String(factorial(n)), items: n, itemBits: width },
      notes: ["For a list that is no permutation, invalid is high and index has no meaning."],
    },
    options,
  );
}

/** The Lehmer code, read in the factorial number system by Horner's rule. */
function indexOf(m: Builder, items: readonly Signal[]): Signal {
  let index = m.constant(0);
  let prefixes = 1n;
  items.forEach((item, at) => {
    const radix = BigInt(items.length - at);
    const digit = at === 0 ? item : m.sum(items.slice(at + 1).map((later) => later.lt(item)));
    prefixes *= radix;
    index = timesConstant(m, index, radix)
      .add(digit)
      .wrap(uint(widthFor(prefixes - 1n)));
  });
  return index;
}

/** Random codes are hardly ever permutations, so the corners hold members and near misses. */
function rankSpecification(n: number): FunctionSpecification {
  const unranking = permutationUnranking(n);
  const { family } = unranking;
  const width = widthFor(n - 1);
  const sampled = [...family.samples(SAMPLED_MEMBERS, { seed: 2 })];
  const spoilt = sampled
    .slice(0, SAMPLED_MEMBERS / 4)
    .map((member, turn) => member.with(turn % n, Math.floor(turn / n + turn) % 2 ** width));
  const lists = [...cornerMembers(unranking), ...sampled, ...spoilt];
  const codes = new Set(lists.map((list) => packItems(list, width)));
  return {
    kind: "function",
    corners: Array.from(codes, (items) => ({ items })),
    expect({ items }) {
      const list = Array.from({ length: n }, (_, at) =>
        Number(BigInt.asUintN(width, items >> BigInt(at * width))),
      );
      return family.has(list) ? { index: family.rank(list), invalid: 0n } : { invalid: 1n };
    },
  };
}
