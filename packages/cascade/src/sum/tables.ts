// The edge-valued cascade of a weighted sum has no rails: it is a table for each group of inputs,
// and a tree of adders.
import { bitLength, indices } from "@lutsmith/base";
import type { Candidate, Cell } from "../cells/network.js";
import { cheapest, type Prices } from "../cells/price.js";
import { ordersOf } from "./partial-sums.js";
import { type Digit, fromZero, lowZerosOf, rangeOfSum } from "./terms.js";

export function addTables(digits: readonly Digit[], prices: Prices): Candidate | undefined {
  const varying = digits.filter(({ min, max }) => min < max).map(fromZero);
  const best = cheapest(ordersOf(varying).map((order) => cheapestGroups(order, prices)));
  if (!best) return undefined;
  return {
    price: best.price,
    build: () => ({
      cascades: best.groups.map((group) => [tableOf(group)]),
      offset: rangeOfSum(digits).min,
    }),
  };
}

function cheapestGroups(
  digits: readonly Digit[],
  prices: Prices,
): { price: number; groups: Digit[][] } | undefined {
  const zeros = digits.map(lowZerosOf);
  const best = [{ price: 0, from: 0 }];
  for (let to = 1; to <= digits.length; to++) {
    best.push({ price: Infinity, from: 0 });
    let [bits, greatest, low] = [0, 0n, Infinity];
    for (let from = to - 1; from >= 0 && bits + digits[from].bits <= prices.cellInputs; from--) {
      bits += digits[from].bits;
      greatest += digits[from].max;
      low = Math.min(low, zeros[from]);
      const width = bitLength(greatest) - low;
      const adder = from > 0 ? prices.adder(width + 1) : 0;
      const price = best[from].price + prices.table(2 ** bits, width) + adder;
      if (price < best[to].price) best[to] = { price, from };
    }
  }
  const { price } = best[digits.length];
  if (price === Infinity) return undefined;
  const groups: Digit[][] = [];
  for (let to = digits.length; to > 0; to = best[to].from)
    groups.unshift(digits.slice(best[to].from, to));
  return { price, groups };
}

function tableOf(digits: readonly Digit[]): Cell {
  let shares = [0n];
  digits.forEach(({ bits, codes, values }, at) => {
    // The top digit's unused codes take no words, as long as the address keeps its width.
    const count = at === 0 ? Math.max(codes[codes.length - 1], 2 ** (bits - 1)) + 1 : 2 ** bits;
    const byCode = indices(count).map((code) => values[Math.max(codes.indexOf(code), 0)]);
    shares = shares.flatMap((share) => byCode.map((value) => share + value));
  });
  return { inputs: digits.map(({ input }) => input).reverse(), rails: shares.map(() => 0), shares };
}
