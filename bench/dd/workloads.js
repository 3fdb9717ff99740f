// One workload in a process of its own, so that its peak memory can be read. Prints one JSON object.
import { Manager } from "@lutsmith/dd";

/** @typedef {import("@lutsmith/dd").Bdd} Bdd */

const INITIAL_NODES = 1_000_000;

/** @type {(old: Bdd, next: Bdd) => Bdd} */
function replace(old, next) {
  old.dispose();
  return next;
}

/** @type {(n: number, a: number, b: number) => boolean} */
function attacks(n, a, b) {
  const rows = Math.abs(Math.floor(a / n) - Math.floor(b / n));
  const columns = Math.abs((a % n) - (b % n));
  return a !== b && (rows === 0 || columns === 0 || rows === columns);
}

/** @param {number} n */
function queens(n) {
  const manager = new Manager({ variables: n * n, initialNodes: INITIAL_NODES });
  const queen = manager.variables();
  let board = manager.true;
  for (let row = 0; row < n; row++) {
    let some = manager.false;
    for (let column = 0; column < n; column++) {
      some = replace(some, some.or(queen[row * n + column]));
    }
    board = replace(board, board.and(some));
    some.dispose();
  }
  for (let square = 0; square < n * n; square++) {
    let safe = manager.true;
    for (let other = 0; other < n * n; other++) {
      if (attacks(n, square, other)) safe = replace(safe, safe.andNot(queen[other]));
    }
    safe = replace(safe, queen[square].implies(safe));
    board = replace(board, board.and(safe));
    safe.dispose();
  }
  return board.count();
}

/** @param {number} n */
function multiplier(n) {
  const manager = new Manager({ variables: 2 * n, initialNodes: INITIAL_NODES });
  const input = manager.variables();
  const product = input.map(() => manager.false);
  for (let row = 0; row < n; row++) {
    let carry = manager.false;
    for (let column = 0; column < n; column++) {
      const at = row + column;
      const term = input[column].and(input[n + row]);
      const half = product[at].xor(term);
      product[at] = replace(product[at], half.xor(carry));
      carry = replace(carry, half.ite(carry, term));
      term.dispose();
      half.dispose();
    }
    product[row + n] = carry;
  }
  // Weighted by position, the counts of ones add up to the sum of all products.
  return product.reduce((total, bit, position) => total + (bit.count() << BigInt(position)), 0n);
}

const [name, size] = process.argv.slice(2);
const idleBytes = process.memoryUsage.rss();
const start = process.cpuUsage();
const answer = (name === "queens" ? queens : multiplier)(Number(size));
const { user, system } = process.cpuUsage(start);
const megabytes = process.resourceUsage().maxRSS / 1024 - idleBytes / 2 ** 20;
console.log(JSON.stringify({ answer: String(answer), seconds: (user + system) / 1e6, megabytes }));
