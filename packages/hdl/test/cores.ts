// Small cores that several tests share.
import { module, sfixed, sint, ufixed, uint } from "../src/index.js";

export const described = (built, specification, more = {}) => ({
  module: built,
  specification,
  architecture: "direct",
  summary: "a test circuit",
  figures: {},
  ...more,
});

export const SQUARES = Array.from({ length: 16 }, (_, word) => word * word);

/** y = a² × b + 1, with the square from a table. */
export const tableProduct = (name = "table_product") =>
  described(
    module(name, (m) => {
      const square = m.rom("squares", SQUARES).read(m.input("a", uint(4)));
      m.output("y", square.mul(m.input("b", sfixed(3, 2))).add(1));
      m.output("half", square.scale(-1), ufixed(7, 1));
    }),
    { kind: "function", expect: ({ a, b }) => ({ y: a * a * b + 4n, half: a * a }) },
  );

export const filter = () =>
  described(
    module("filter", (m) => {
      const taps = [m.input("x", sint(6))];
      for (let tap = 1; tap < 4; tap++) {
        const register = m.register(`tap${tap}`, sint(6));
        register.next(taps[tap - 1]);
        taps.push(register.value);
      }
      const total = m.register("total", sint(12));
      const y = m.sum([3, -5, 7, 11].map((weight, tap) => taps[tap].mul(weight)));
      total.next(total.value.add(y).wrap(sint(12)));
      m.output("y", y);
      m.output("total", total.value);
    }),
    {
      kind: "machine",
      start() {
        let [history, total] = [[0n, 0n, 0n], 0n];
        return ({ x, rst }) => {
          const y = 3n * x - 5n * history[0] + 7n * history[1] + 11n * history[2];
          const outputs = { y, total };
          history = rst ? [0n, 0n, 0n] : [x, history[0], history[1]];
          total = rst ? 0n : BigInt.asIntN(12, total + y);
          return outputs;
        };
      },
    },
  );

/** A square root by counting up. `fault` breaks one rule of the handshake. */
export const iterativeRoot = (fault = "") =>
  described(
    module("root", (m) => {
      const [valid, ready] = [m.input("in_valid", uint(1)), m.input("out_ready", uint(1))];
      const x = m.input("x", uint(8));
      const busy = m.register("busy", uint(1), { reset: fault !== "ignores reset" });
      const held = m.register("held", uint(8));
      const root = m.register("guess", uint(4), { reset: fault !== "ignores reset" });
      const idle = busy.value.not();
      const above = root.value.add(1);
      const done = busy.value.and(above.mul(above).gt(held.value));
      const leaves =
        fault === "drops" ? done : fault === "repeats" ? m.constant(0, uint(1)) : done.and(ready);
      busy.next(idle.select(valid, leaves.not()));
      held.next(x, { enable: fault === "samples late" ? root.value.eq(0) : idle });
      root.next(idle.select(0, done.select(root.value, above.wrap(uint(4)))));
      m.output("in_ready", idle);
      m.output("out_valid", fault === "waits for ready" ? done.and(ready) : done);
      m.output("y", root.value);
    }),
    { kind: "function", expect: ({ x }) => ({ y: BigInt(Math.floor(Math.sqrt(Number(x)))) }) },
    { latency: 16 },
  );

export const reloadable = () =>
  module("reloadable", (m) => {
    const store = m.ram("store", { words: 16, format: uint(8) });
    const x = m.input("x", uint(4));
    store.write(x, m.input("data", uint(8)), { enable: m.input("write", uint(1)) });
    m.output("y", store.read(x).add(x));
  });
