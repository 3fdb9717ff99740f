import { InputError, type WorkOptions } from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { checkFunction, type LogicFunction } from "../cover/function.js";
import { checkNetwork } from "../network/check.js";
import { levelsOf, type Network } from "../network/network.js";
import { countBlocks, expanded, withOwnOutputs } from "./blocks.js";
import { Methods } from "./methods.js";
import { PAL_ARCHITECTURES, PAL_OPTIONS } from "./options.js";

/** A way to fit sums of products to PAL blocks. All but the last two are from Kania and others, 2009. */
export type PalArchitecture = (typeof PAL_ARCHITECTURES)[number];

/** The blocks to map to, and how. */
export interface PalOptions extends WorkOptions {
  /** The products of one block, from 2 to 1,024. */
  readonly terms: number;
  /** `auto`, the default, keeps the best of several methods for the goal. */
  readonly architecture?: PalArchitecture | "auto";
  /** Fewest `blocks` (the default) or fewest `levels`; the other breaks ties. */
  readonly goal?: "blocks" | "levels";
  /** Whether the device has tri-state buffers, which `auto` and `combined` use for fewest levels. */
  readonly triState?: boolean;
  /** The levels of tri-state expansion. By default the fewest within four times the classical blocks. */
  readonly levels?: number;
}

/** A network in which every gate but a bus is one block, and every output has its own, in true polarity. */
export interface PalMapping {
  readonly network: Network;
  readonly architecture: PalArchitecture;
  readonly blocks: number;
  readonly levels: number;
  /** The blocks of classical expansion, with each output minimised alone. */
  readonly classicalBlocks: number;
}

const BUILDERS: Readonly<
  Record<PalArchitecture, (methods: Methods, options: PalOptions) => Network>
> = {
  classical: (methods) => methods.classical(),
  "tri-state": (methods, { levels }) => methods.triState(levels),
  "output-graph": (methods) => methods.outputGraph(),
  column: (methods) => methods.column(),
  row: (methods) => methods.row(),
  bdd: (methods) => methods.bdd(),
  "bdd-non-disjunctive": (methods) => methods.bddNonDisjunctive(),
  combined: (methods, { goal, triState, levels }) => {
    if (goal !== "levels") return methods.columnThenGraph();
    return triState ? methods.triState(levels) : methods.rowThenGraph();
  },
  factored: (methods) => methods.factored(),
  mixed: (methods) => methods.mixed(),
};

/** Maps a function to PAL blocks, and proves the result. */
export function mapToPal(logic: LogicFunction, options: PalOptions): PalMapping {
  const { terms: k, architecture = "auto", goal = "blocks", triState, levels, signal } = options;
  checkOptions(PAL_OPTIONS, options);
  checkFunction(logic);
  const tried: PalArchitecture[] =
    architecture === "auto"
      ? ["classical", "output-graph", "row", "bdd-non-disjunctive", "combined", "factored", "mixed"]
      : [architecture];
  const isTriState =
    architecture === "tri-state" || (triState && goal === "levels" && tried.includes("combined"));
  if (levels !== undefined && !isTriState) {
    throw new InputError("a number of levels can be given for tri-state expansion only", {
      option: "levels",
    });
  }
  const methods = new Methods(logic, k, signal);
  const classicalBlocks = countBlocks(methods.classical(), k);
  const mappings = tried.map((each, at): PalMapping => {
    options.onProgress?.("mapping to PAL blocks", at / tried.length);
    signal?.throwIfAborted();
    const network = expanded(withOwnOutputs(BUILDERS[each](methods, options)), k);
    return {
      network,
      architecture: each,
      blocks: countBlocks(network, k),
      levels: levelsOf(network),
      classicalBlocks,
    };
  });
  const [best] = mappings.sort(
    (a, b) => a[goal] - b[goal] || a.blocks - b.blocks || a.levels - b.levels,
  );
  checkNetwork(best.network, logic);
  return best;
}
