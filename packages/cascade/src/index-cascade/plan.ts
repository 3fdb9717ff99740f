// The segment index encoder of Nagayama, Sasao and Butler (2006): the decision diagram of a step
// function, cut into slices that each become one memory.
import { bitLength, checkWhole, InputError } from "@lutsmith/base";
import { type Evbdd, Manager, type Mtbdd } from "@lutsmith/dd";

const MAX_ADDRESS_BITS = 20;

/** One memory. Its address is the rails from the cell before, above `bits` bits of the input. */
export interface IndexCell {
  readonly low: number;
  readonly bits: number;
  /** For each address, the rails to the next cell. */
  readonly rails: readonly number[];
  /** For each address, what this cell adds to the index. */
  readonly weights: readonly number[];
}

/** A cascade that tells which of several adjacent ranges holds its input. */
export interface IndexCascade {
  /** The cell for the top bits first. */
  readonly cells: readonly IndexCell[];
}

/** What the cascade should be good at. */
export interface IndexOptions {
  /** The price of one cell; by default its bits, with the words rounded up to a power of two. */
  readonly price?: (words: number, railBits: number, weightBits: number) => number;
  /** Fixes how many input bits each cell reads, from the top, as for memories that already exist. */
  readonly cellBits?: readonly number[];
}

/** The subfunctions before one variable, and where each value of that variable takes them. */
interface Level {
  /** Two entries for each subfunction. */
  readonly next: number[];
  readonly weight: number[];
}

/**
 * Plans the cheapest cascade whose output is i for inputs from `starts[i]` up to the next start.
 * `starts` ascend from 0, and the input has `bits` bits.
 */
export function planIndexCascade(
  starts: readonly number[],
  bits: number,
  options: IndexOptions = {},
): IndexCascade {
  checkWhole("the number of input bits", bits, 0, 53);
  if (
    starts[0] !== 0 ||
    starts.some((start, k) => k > 0 && !(start > starts[k - 1] && start < 2 ** bits))
  ) {
    throw new InputError(`the starts must ascend from 0 and stay below 2^${bits}`);
  }
  const {
    price = (words: number, rails: number, weights: number) =>
      2 ** bitLength(words - 1) * (rails + weights),
  } = options;
  const manager = new Manager({ variables: bits });
  const indices = starts.map((_, index) => index);
  if (options.cellBits)
    return fixedCells(manager.evbdd.fromSteps(starts, indices), options.cellBits, bits);
  // An edge-valued diagram has fewer rails, and pays for them with adders.
  const [best] = [manager.mtbdd, manager.evbdd]
    .map((kind) => levelsOf(kind.fromSteps(starts, indices), bits))
    .map((levels) => ({ levels, ...cheapestCuts(levels, price) }))
    .sort((a, b) => a.price - b.price);
  return { cells: best.cuts.slice(1).map((to, k) => cellOf(best.levels, best.cuts[k], to, bits)) };
}

function fixedCells(root: Evbdd, cellBits: readonly number[], bits: number): IndexCascade {
  const cuts = cellBits.reduce<number[]>(
    (before, count) => [...before, before[before.length - 1] + count],
    [0],
  );
  const depth = cuts[cellBits.length];
  if (depth < depthOf(root) || depth > bits) {
    throw new InputError(
      `the cells read ${depth} bits, but must read from ${depthOf(root)} to ${bits}`,
    );
  }
  const levels = levelsOf(root, bits, depth);
  return { cells: cuts.slice(1).map((to, k) => cellOf(levels, cuts[k], to, bits)) };
}

/** The number of variables down to the last one that matters. */
function depthOf(root: Mtbdd | Evbdd): number {
  return Math.max(-1, ...root.support()) + 1;
}

function levelsOf(root: Mtbdd | Evbdd, bits: number, depth = depthOf(root)): Level[] {
  const zeros = Array<boolean>(bits).fill(false);
  const levels: Level[] = [];
  for (let cut = [root]; levels.length < depth;) {
    const level: Level = { next: [], weight: [] };
    const found = new Map<number, [position: number, diagram: Mtbdd | Evbdd]>();
    const shedsWeight = root.kind === "evbdd" || levels.length === depth - 1;
    for (const child of cut.flatMap((diagram): (Mtbdd | Evbdd)[] =>
      diagram.children(levels.length),
    )) {
      const weight = shedsWeight ? child.evaluate(zeros) : 0;
      const rest = weight === 0 ? child : child.subtract(weight);
      const entry = found.get(rest.id) ?? [found.size, rest];
      found.set(rest.id, entry);
      level.next.push(entry[0]);
      level.weight.push(weight);
    }
    levels.push(level);
    cut = Array.from(found.values(), ([, diagram]) => diagram);
  }
  return levels;
}

/** A shortest path over the places to cut. */
function cheapestCuts(
  levels: readonly Level[],
  price: Required<IndexOptions>["price"],
): { price: number; cuts: number[] } {
  const widthAt = (level: number): number => (levels.at(level)?.next.length ?? 2) / 2;
  const best = [{ price: 0, cuts: [0] }];
  for (let to = 1; to <= levels.length; to++) {
    best.push({ price: Infinity, cuts: [] });
    let heaviest = Array<number>(widthAt(to)).fill(0);
    for (let from = to - 1; from >= 0 && to - from <= MAX_ADDRESS_BITS; from--) {
      const { next, weight } = levels[from];
      const below = heaviest;
      const through = (edge: number): number => weight[edge] + below[next[edge]];
      heaviest = Array.from({ length: widthAt(from) }, (_, node) =>
        Math.max(through(2 * node), through(2 * node + 1)),
      );
      const words = widthAt(from) * 2 ** (to - from);
      const weightBits = bitLength(heaviest.reduce((a, b) => Math.max(a, b)));
      const total = best[from].price + price(words, bitLength(widthAt(to) - 1), weightBits);
      if (words <= 2 ** MAX_ADDRESS_BITS && total < best[to].price)
        best[to] = { price: total, cuts: [...best[from].cuts, to] };
    }
  }
  return best[levels.length];
}

function cellOf(levels: readonly Level[], from: number, to: number, bits: number): IndexCell {
  let rails = Array.from({ length: levels[from].next.length / 2 }, (_, node) => node);
  let weights = rails.map(() => 0);
  for (const { next, weight } of levels.slice(from, to)) {
    const edges = rails.flatMap((node) => [2 * node, 2 * node + 1]);
    const before = weights;
    weights = edges.map((edge, address) => before[address >> 1] + weight[edge]);
    rails = edges.map((edge) => next[edge]);
  }
  return { low: bits - to, bits: to - from, rails, weights };
}
