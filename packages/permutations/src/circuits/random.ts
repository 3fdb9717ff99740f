import type { Core } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import {
  packItems,
  type RandomCircuitOptions,
  randomCore,
  randomIndexCore,
  widthFor,
} from "@lutsmith/enumeration/circuits";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { SHUFFLE_OPTIONS } from "./options.js";
import { permutationUnranking } from "./permutation.js";

/** How random permutations are made. */
export interface RandomPermutationOptions extends RandomCircuitOptions {
  /** The Knuth `shuffle`, which `auto` takes, is smaller; a random `index` has less bias. */
  readonly architecture?: "auto" | "shuffle" | "index";
}

/** A pipeline that shows a new random permutation at `items` for each clock with `enable` high. */
export function randomPermutationCircuit(n: number, options: RandomPermutationOptions = {}): Core {
  const { architecture = "auto" } = options;
  checkOptions(SHUFFLE_OPTIONS, options);
  const unranking = permutationUnranking(n);
  if (architecture === "index") return randomIndexCore(unranking, options);
  const width = widthFor(n - 1);
  return randomCore(
    {
      name: "random_permutation",
      architecture: "shuffle",
      summary: `random permutations of ${n}`,
      bounds: Array.from({ length: n }, (_, at) => BigInt(at + 1)),
      describe: (m, draws) => m.concat(shuffle(m, draws).map((item) => item.wrap(uint(width)))),
      expect(draws) {
        const items = draws.map((_, item) => item);
        draws.map(Number).forEach((other, at) => {
          [items[at], items[other]] = [items[other], items[at]];
        });
        return packItems(items, width);
      },
    },
    options,
  );
}

/**
 * Stage i swaps position i with one of 0 … i. In this direction one side of each swap is still the
 * constant i, and early items are narrow, which spares most of the crossbar.
 */
function shuffle(m: Builder, draws: readonly Signal[]): Signal[] {
  return draws.reduce<Signal[]>(
    (items, draw, item) => [
      ...items.map((held, at) => draw.eq(at).select(item, held)),
      m.mux(draw, [...items, item]).named("displaced"),
    ],
    [],
  );
}
