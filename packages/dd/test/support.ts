import { Manager } from "../src/index.js";

export const range = (length) => Array.from({ length }, (_, index) => index);

/** The bits of an index, most significant first. */
export const bitsOf = (index, width) =>
  range(width).map((at) => ((index >> (width - 1 - at)) & 1) === 1);

export const indexOf = (bits) => bits.reduce((index, bit) => index * 2 + Number(bit), 0);

/** A seeded source of whole numbers below a bound (Park and Miller). */
export function randomSource(seed) {
  let state = (seed * 7919 + 12345) % 2147483647;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}

export function shuffled(items, below) {
  const rest = [...items];
  return items.map(() => rest.splice(below(rest.length), 1)[0]);
}

/** All 256 functions of three variables; bit i of a function's number is its value at index i. */
export function allFunctions(order = [0, 1, 2]) {
  const manager = new Manager({ variables: ["a", "b", "c"] });
  manager.setOrder(order);
  const functions = range(256).map((mask) => manager.fromTable(tableOf(mask)));
  return { manager, functions };
}

export const tableOf = (mask) => range(8).map((index) => (mask >> index) & 1);

/** The number of the three-variable function with these values. */
export const maskOf = (valueAt) =>
  range(8).reduce((mask, index) => mask | (Number(valueAt(index)) << index), 0);

/** x0 x(n) + x1 x(n+1) + …: exponential in the declared order, and linear when pairs are adjacent. */
export function pairs(manager, count) {
  let sum = manager.false;
  for (let at = 0; at < count; at++) {
    const previous = sum;
    sum = manager.scope(() => previous.or(manager.variable(at).and(manager.variable(at + count))));
    previous.dispose();
  }
  return sum;
}
