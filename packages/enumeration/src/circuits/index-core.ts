import {
  checkCoreOptions,
  type Core,
  type CoreOptions,
  type FunctionSpecification,
  pipelineCore,
} from "@lutsmith/core";
import { module, uint } from "@lutsmith/netlist";
import { packItems, widthFor } from "./arithmetic.js";
import { cornerMembers } from "./corners.js";
import { chooseConverter, type Unranking } from "./unranking.js";

/** The options of a circuit from an index to a member. `A` is its family's own architectures. */
export interface IndexCircuitOptions<A extends string = string> extends CoreOptions {
  /** `auto`, the default, takes a table for up to 512 members, and else the smallest arithmetic. */
  readonly architecture?: A | "table" | "auto";
}

/** A pipeline from `index` to `items`, with `invalid` high for an index past the end. */
export function indexCore(unranking: Unranking, options: IndexCircuitOptions): Core {
  checkCoreOptions(options);
  const { family, length, largestItem } = unranking;
  const count = family.count();
  const { architecture, convert } = chooseConverter(unranking, options);
  const circuit = module(options.name ?? unranking.name, (m) => {
    const index = m.input("index", uint(widthFor(count - 1n)));
    m.output("items", convert(m, index));
    m.output("invalid", index.ge(count));
  });
  return pipelineCore(
    {
      module: circuit,
      specification: unrankingSpecification(unranking),
      architecture,
      summary: `from an index to one of the ${family.name}`,
      figures: { members: String(count), items: length, itemBits: widthFor(largestItem) },
      notes: [`From index ${count} on, invalid is high and items has no meaning.`],
    },
    options,
  );
}

function unrankingSpecification(unranking: Unranking): FunctionSpecification {
  const { family, largestItem } = unranking;
  const count = family.count();
  const codes = 1n << BigInt(widthFor(count - 1n));
  const edges = [...cornerMembers(unranking).map((member) => family.rank(member)), count];
  const corners = new Set(edges.flatMap((edge) => [edge - 1n, edge]));
  return {
    kind: "function",
    corners: [...corners]
      .filter((index) => index >= 0n && index < codes)
      .map((index) => ({ index })),
    expect: ({ index }) =>
      index < count
        ? { items: packItems(family.unrank(index), widthFor(largestItem)), invalid: 0n }
        : { invalid: 1n },
  };
}
