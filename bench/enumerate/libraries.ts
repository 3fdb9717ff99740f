import { permutations } from "@lutsmith/permutations";
import { Permutation } from "js-combinatorics";
import obliterator from "obliterator";
import { printTable, printTarget } from "../table.js";

const RUNS = 5;
const UNRANKED = 50_000;

/** The best CPU ns for an object on each side. Both sides must reach the same checksum. */
function race(objects: number, ours: () => number, peer: () => number): [number, number] {
  const best: [number, number] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    const sums = [ours, peer].map((work, side) => {
      const before = process.cpuUsage();
      const sum = work();
      const { user, system } = process.cpuUsage(before);
      best[side] = Math.min(best[side], (1000 * (user + system)) / objects);
      return sum;
    });
    if (sums[0] !== sums[1]) throw new Error(`the checksums differ: ${sums.join(" and ")}`);
  }
  return best;
}

function upTo(n: number): number[] {
  return Array.from({ length: n }, (_, item) => item);
}

function raceIterating(source: number | number[]): [number, number] {
  return race(
    Number(permutations(10).count()),
    () => {
      let sum = 0;
      for (const items of permutations(source)) sum += items[9];
      return sum;
    },
    () => {
      let sum = 0;
      for (const items of obliterator.permutations(upTo(10), 10)) sum += items[9];
      return sum;
    },
  );
}

function raceUnranking(n: number): [number, number] {
  const [ours, peer] = [permutations(n), new Permutation(upTo(n))];
  const indices = Array.from(ours.samples(UNRANKED, { seed: 1 }), (items) => ours.rank(items));
  return race(
    UNRANKED,
    () => indices.reduce((sum, index) => sum + ours.unrank(index)[n >> 1], 0),
    () => indices.reduce((sum, index) => sum + (peer.at(index)?.[n >> 1] ?? NaN), 0),
  );
}

export function compareWithLibraries(): void {
  const races = [
    { task: "iterate permutations of 10", peer: "obliterator", ns: raceIterating(10), most: 1 },
    { task: "the same, of own items", peer: "obliterator", ns: raceIterating(upTo(10)), most: 1 },
    ...[10, 20, 32].map((n) => ({
      task: `unrank a permutation of ${n}`,
      peer: "js-combinatorics",
      ns: raceUnranking(n),
      most: 0.1,
    })),
  ];
  printTable(
    `Libraries: CPU ns for an object, best of ${RUNS}`,
    races.map(({ task, peer, ns: [ours, theirs] }) => ({
      task,
      Lutsmith: Math.round(ours),
      peer,
      "peer's": Math.round(theirs),
      "times faster": (theirs / ours).toFixed(1),
    })),
  );
  for (const { task, ns, most } of races)
    printTarget(`${task}, over the peer`, ns[0] / ns[1], most);
}
