import { Random } from "@lutsmith/base";
import { module, rangeOf, uint } from "../src/index.js";

const WIDTHS = [1, 1, 2, 3, 5, 8, 13, 31, 32, 33, 47, 53, 54, 63, 64, 65, 96, 128, 131];

const decode = ({ width, signed }, bits) => (signed ? BigInt.asIntN : BigInt.asUintN)(width, bits);
const raw = (signal, code) => BigInt.asUintN(signal.width, code);
const shift = (code, by) => code << BigInt(by);

/**
 * A seeded circuit that uses every operation, with a model of it in plain bigint arithmetic that
 * knows nothing of netlists. Each entry pairs a signal with a function that gives its code.
 */
export function randomCircuit(seed, { operations = 60, stateful = true } = {}) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const format = () => ({
    width: pick(WIDTHS),
    signed: random.below(2) === 1,
    fractionBits: random.below(9) - 2,
  });
  const pool = [];
  const updates = [];
  const powerUp = [];
  const inputs = {};
  const outputs = {};
  const add = (signal, model) => {
    const entry = { signal, model, code: 0n };
    pool.push(entry);
    return entry;
  };
  const any = () => pick(pool.filter(({ signal }) => signal.width > 0 && signal.width <= 200));
  const low = (width) => {
    const a = any();
    const target = { ...uint(width), fractionBits: a.signal.fractionBits };
    return add(a.signal.wrap(target).slice(0), () => BigInt.asUintN(width, a.code));
  };
  const at = (a, fractionBits) => shift(a.code, fractionBits - a.signal.fractionBits);
  const aligned = (a, b) =>
    [a, b].map((x) => at(x, Math.max(a.signal.fractionBits, b.signal.fractionBits)));
  const wrapped = (target) => {
    const a = any();
    return add(a.signal.wrap(target), () => decode(target, at(a, target.fractionBits)));
  };
  const binary = (name, model) => () => {
    const [a, b] = [any(), any()];
    add(a.signal[name](b.signal), () => BigInt(model(...aligned(a, b), a, b)));
  };
  const bitwise = (name, model) => () => {
    const a = wrapped(format());
    const b = wrapped(a.signal);
    add(a.signal[name](b.signal), () => model(a.code, b.code));
  };

  const built = module(`random_${seed}`, (m) => {
    const makers = [
      binary("add", (a, b) => a + b),
      binary("sub", (a, b) => a - b),
      binary("mul", (_a, _b, a, b) => a.code * b.code),
      binary("eq", (a, b) => a === b),
      binary("ne", (a, b) => a !== b),
      binary("lt", (a, b) => a < b),
      binary("le", (a, b) => a <= b),
      binary("gt", (a, b) => a > b),
      binary("ge", (a, b) => a >= b),
      bitwise("and", (a, b) => a & b),
      bitwise("or", (a, b) => a | b),
      bitwise("xor", (a, b) => a ^ b),
      (a = wrapped(format())) => add(a.signal.not(), () => decode(a.signal, ~a.code)),
      (a = any()) => add(a.signal.neg(), () => -at(a, Math.max(0, a.signal.fractionBits))),
      (a = any()) => {
        const result = a.signal.abs();
        add(result, () => (a.code < 0n ? -1n : 1n) * at(a, result.fractionBits));
      },
      (a = any(), by = low(1 + random.below(6))) =>
        add(a.signal.shiftLeft(by.signal), () => a.code << by.code),
      (a = any(), by = low(pick([2, 5, 7, 8, 40]))) =>
        add(a.signal.shiftRight(by.signal), () => a.code >> (by.code > 999n ? 999n : by.code)),
      (a = any(), b = any(), s = low(1)) =>
        add(s.signal.select(a.signal, b.signal), () => aligned(a, b)[s.code ? 0 : 1]),
      (a = any()) => {
        const from = random.below(a.signal.width + 1);
        const width = random.below(a.signal.width - from + 1);
        const part = add(a.signal.slice(from, width), () =>
          BigInt.asUintN(width, a.code >> BigInt(from)),
        );
        const b = any();
        add(
          m.concat([part.signal, b.signal]),
          () => part.code | shift(raw(b.signal, b.code), width),
        );
      },
      (a = low(1), count = pick(WIDTHS)) =>
        add(a.signal.repeat(count), () => BigInt.asUintN(count, -a.code)),
      (a = any(), bits = random.below(9) - 4) => add(a.signal.truncate(bits), () => at(a, bits)),
      (a = any(), bits = random.below(9) - 4) =>
        add(a.signal.round(bits), () => (at(a, bits + 1) + 1n) >> 1n),
      (a = any(), target = format()) => {
        const { min, max } = rangeOf(target);
        add(a.signal.saturate(target), () => {
          const code = at(a, target.fractionBits);
          return code < min ? min : code > max ? max : code;
        });
      },
      () => wrapped(format()),
      (code = random.within(rangeOf(format()))) => add(m.constant(code), () => code),
      (address = low(3), word = format()) => {
        const words = Array.from({ length: 5 + random.below(4) }, () =>
          random.within(rangeOf(word)),
        );
        add(
          m.rom("table", words, word).read(address.signal),
          () => words[Math.min(Number(address.code), words.length - 1)],
        );
      },
      (a = any(), b = any()) => {
        const inner = module("inner", (n) =>
          n.output("y", n.input("a", a.signal).sub(n.input("b", b.signal))),
        );
        add(m.instance(inner, { a: a.signal, b: b.signal }).y, () =>
          aligned(a, b).reduce((p, q) => p - q),
        );
      },
    ];

    for (const name of ["a", "b", "c", "d"]) {
      inputs[name] = format();
      add(m.input(name, inputs[name]), (values) => values[name]);
    }
    const closers = stateful ? [register(m), register(m), ram(m)] : [];
    for (let step = 0; step < operations; step++) {
      makers[step < makers.length ? (step + seed) % makers.length : random.below(makers.length)]();
      if (step === operations >> 1) for (const close of closers) close();
    }
    if (stateful) register(m)();
    pool.forEach((entry, position) => {
      if (entry.signal.width === 0 || (position % 3 !== 0 && position < pool.length - 4)) return;
      outputs[`y${position}`] = entry;
      m.output(`y${position}`, entry.signal);
    });
  });

  function register(m) {
    const target = { ...format(), fractionBits: 0 };
    const initial = random.within(rangeOf(target));
    const resets = random.below(3) > 0;
    const cell = m.register("state", target, { initial, reset: resets });
    let held;
    powerUp.push(() => (held = initial));
    add(cell.value, () => held);
    return (next = wrapped(target), enable = low(1)) => {
      cell.next(next.signal, { enable: enable.signal });
      updates.push(({ rst }) => (held = resets && rst ? initial : enable.code ? next.code : held));
    };
  }

  function ram(m) {
    const word = format();
    const contents = [random.within(rangeOf(word))];
    const cell = m.ram("store", { words: 4, format: word, contents });
    let words;
    powerUp.push(() => (words = [...contents, 0n, 0n, 0n]));
    for (const from of [low(2), low(2)])
      add(cell.read(from.signal), () => words[Number(from.code)]);
    return (to = low(2), data = wrapped(word), enable = low(1)) => {
      cell.write(to.signal, data.signal, { enable: enable.signal });
      updates.push(() => enable.code && (words[Number(to.code)] = data.code));
    };
  }

  const start = () => {
    for (const action of powerUp) action();
    return (values) => {
      for (const entry of pool) entry.code = entry.model(values);
      for (const update of updates) update(values);
      return Object.fromEntries(Object.entries(outputs).map(([name, entry]) => [name, entry.code]));
    };
  };
  return {
    module: built,
    specification: { kind: "machine", start },
    architecture: "random",
    summary: "a random circuit",
    figures: {},
  };
}
