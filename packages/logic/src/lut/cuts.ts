import { popCount } from "@lutsmith/base";
import type { Aig } from "./aig.js";

const CUTS_PER_NODE = 8;

interface Cut {
  readonly leaves: readonly number[];
  readonly signature: number;
  readonly flow: number;
}

/**
 * The inputs of the LUT at each node that needs one: priority cuts by area flow, then by exact
 * area (Mishchenko, Cho, Chatterjee and Brayton, 2007).
 */
export function chooseCuts(aig: Aig, size: number): Map<number, readonly number[]> {
  const { left, right, inputs, outputs } = aig;
  const count = left.length;
  const fanout = new Float64Array(count);
  for (const literal of [...left, ...right, ...outputs]) fanout[literal >> 1]++;
  const flow = new Float64Array(count);
  const uses = new Int32Array(count);
  const cuts: Cut[][] = [];
  const best: (readonly number[])[] = [];
  /** Adds or takes a use of each leaf, and returns the LUTs that come or go with that. */
  const use = (leaves: readonly number[], change: 1 | -1): number => {
    let area = 0;
    const pending = [...leaves];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node <= inputs || (uses[node] += change) !== (change > 0 ? 1 : 0)) continue;
      area++;
      for (const leaf of best[node]) pending.push(leaf);
    }
    return area;
  };
  const withOwn = (node: number): Cut[] => [
    { leaves: [node], signature: 1 << node, flow: 0 },
    ...(node > inputs ? cuts[node] : []),
  ];
  for (let pass = 0; pass < 2; pass++) {
    for (let node = inputs + 1; node < count; node++) {
      cuts[node] = merged(withOwn(left[node] >> 1), withOwn(right[node] >> 1), size, flow);
      best[node] = cuts[node][0].leaves;
      flow[node] = cuts[node][0].flow / Math.max(1, fanout[node]);
    }
    uses.fill(0);
    use(
      outputs.map((literal) => literal >> 1),
      1,
    );
    uses.forEach((now, node) => (fanout[node] = (fanout[node] + 2 * Math.max(1, now)) / 3));
  }
  for (let pass = 0; pass < 2; pass++) {
    for (let node = inputs + 1; node < count; node++) {
      if (uses[node] === 0) continue;
      use(best[node], -1);
      let least = Infinity;
      for (const { leaves } of cuts[node]) {
        const area = use(leaves, 1);
        use(leaves, -1);
        if (area < least) {
          least = area;
          best[node] = leaves;
        }
      }
      use(best[node], 1);
    }
  }
  return new Map(
    [...uses.keys()].filter((node) => uses[node] > 0).map((node) => [node, best[node]]),
  );
}

function merged(
  left: readonly Cut[],
  right: readonly Cut[],
  size: number,
  flows: Float64Array,
): Cut[] {
  const kept: Cut[] = [];
  for (const a of left) {
    for (const b of right) {
      const signature = a.signature | b.signature;
      if (popCount(signature) > size) continue;
      const leaves = a.leaves.slice();
      for (const leaf of b.leaves) if (!a.leaves.includes(leaf)) leaves.push(leaf);
      if (leaves.length > size) continue;
      let flow = 1 + leaves.length / 64;
      for (const leaf of leaves) flow += flows[leaf];
      let place = kept.length;
      while (place > 0 && kept[place - 1].flow > flow) place--;
      const isWithin = (cut: Cut): boolean =>
        !(cut.signature & ~signature) && cut.leaves.every((leaf) => leaves.includes(leaf));
      if (place >= CUTS_PER_NODE || kept.some(isWithin)) continue;
      kept.splice(place, 0, { leaves, signature, flow });
      if (kept.length > CUTS_PER_NODE) kept.pop();
    }
  }
  return kept;
}
