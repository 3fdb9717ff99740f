// Our side of loops.c, with the same arguments and output. It runs the built packages in a process
// of its own, as a user's program would.
import {
  bitwisePartitions,
  integerPartitions,
  partitionStatistics,
  setPartitions,
} from "@lutsmith/partitions";
import { permutations } from "@lutsmith/permutations";

const PASSES = 4;
const [name, n] = [process.argv[2], Number(process.argv[3])];
const sum = new Int32Array(1);

/** @type {(items: ArrayLike<number>, length: number) => void} */
const addLength = (_, length) => {
  sum[0] += length;
};
/** @type {(items: ArrayLike<number>, length: number) => void} */
const addLastItem = (items, length) => {
  sum[0] += items[length - 1];
};
/** @type {(pieces: ArrayLike<number>) => void} */
const addTopPiece = (pieces) => {
  sum[0] += pieces[0];
};

/** @type {Record<string, () => bigint>} */
const LOOPS = {
  integer() {
    const family = integerPartitions(n);
    family.visit(addLength);
    return family.count();
  },
  statistics() {
    const { count, byParts } = partitionStatistics(n);
    const total = byParts.reduce((all, each, parts) => all + each * BigInt(parts), 0n);
    sum[0] = Number(BigInt.asIntN(32, total));
    return count;
  },
  set: () => sumLastItems(setPartitions(n)),
  permutations: () => sumLastItems(permutations(n)),
  bitwise() {
    const words = bitwisePartitions(n);
    words.visit(addTopPiece);
    return words.count();
  },
};

/** @param {import("@lutsmith/partitions").Family} family */
function sumLastItems(family) {
  family.visit(addLastItem);
  return family.count();
}

for (let pass = 0; pass < PASSES; pass++) {
  sum[0] = 0;
  const before = process.cpuUsage();
  const objects = LOOPS[name]();
  const { user, system } = process.cpuUsage(before);
  console.log(`${objects} ${sum[0] >>> 0} ${(user + system) / 1e6}`);
}
