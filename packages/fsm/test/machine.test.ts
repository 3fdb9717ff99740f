import {
  defineMachine,
  findDifference,
  MachineInterpreter,
  isMoore,
  type Machine,
  minimizeStates,
  readKiss2,
  removeUnreachable,
  toMealy,
  toMoore,
} from "@lutsmith/fsm";
import { expect, test } from "vitest";
import { bits, DETECTOR, generator, randomMachine } from "./machines.js";

function run(machine: Machine, inputs: Iterable<string>) {
  const interpreter = new MachineInterpreter(machine);
  return Array.from(inputs, (input) => interpreter.step(input));
}

/** By trying every sequence of up to `most` inputs, on machines with one input. */
function shortestFailure(a: Machine, b: Machine, most: number) {
  for (let length = 1; length <= most; length++) {
    for (let value = 0; value < 2 ** length; value++) {
      const [wanted, got] = [a, b].map((machine) => run(machine, bits(value, length)).join(""));
      if ([...wanted].some((bit, at) => bit !== "-" && bit !== got[at])) return length;
    }
  }
  return undefined;
}

test("the interpreter follows the table, and joins rows that overlap", () => {
  expect(run(DETECTOR, "1010100101").join("")).toBe("0010100001");
  expect(run(readKiss2("1- a * 1-\n-1 a a -0"), ["11", "10", "11"])).toEqual(["10", "1-", "--"]);
  expect(() => run(DETECTOR, ["2"])).toThrow("an input must be 1 of 0 and 1");
});

test("the builder takes the first branch that holds, and otherwise stays", () => {
  const gate = defineMachine({
    inputs: ["coin", "push"],
    outputs: ["open", "alarm"],
    reset: "locked",
    states: {
      free: { set: { open: 1 }, branches: [{ when: { push: 1 }, to: "locked" }] },
      locked: {
        branches: [
          { when: { coin: 1 }, to: "free" },
          { when: { push: 1 }, to: "locked", set: { alarm: 1 } },
        ],
      },
    },
  });
  expect(run(gate, ["01", "11", "00", "01", "00"])).toEqual(["01", "00", "10", "10", "00"]);
  const states = { a: { branches: [{ when: { og: 1 }, to: "a" }] } };
  expect(() => defineMachine({ inputs: ["go"], outputs: ["y"], reset: "a", states })).toThrow(
    'in the state "a", "og" is no input',
  );
});

test("a Moore machine is one cycle late, and converts back", () => {
  const moore = toMoore(DETECTOR);
  expect([isMoore(DETECTOR), isMoore(moore), moore.states.length]).toEqual([false, true, 4]);
  expect(run(moore, "101011").slice(1).join("")).toBe("00101");
  expect(minimizeStates(toMealy(moore)).states).toHaveLength(3);
  expect(() => toMealy(DETECTOR)).toThrow("this needs a Moore machine");
  for (let seed = 0; seed < 20; seed++) {
    const machine = randomMachine(seed, { open: 3 });
    expect(findDifference(machine, toMoore(machine), { latency: 1 })).toBeUndefined();
    expect(findDifference(machine, toMealy(toMoore(machine)))).toBeUndefined();
  }
});

test("unreachable states go", () => {
  expect(removeUnreachable(readKiss2(".r b\n- a b 0\n- b c 1\n- c b 0")).states).toEqual([
    "b",
    "c",
  ]);
});

test("a difference is as short as brute force finds it", () => {
  const lengths = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const a = randomMachine(seed, { states: 4, inputs: 1, outputs: 1 });
    const at = seed % a.transitions.length;
    const b = { ...a, transitions: a.transitions.with(at, { ...a.transitions[at], to: seed % 4 }) };
    const difference = findDifference(a, b);
    expect(difference?.inputs.length).toBe(shortestFailure(a, b, 8));
    if (difference) expect(run(b, difference.inputs).at(-1)).toBe(difference.actual);
    lengths.add(difference?.inputs.length);
  }
  expect(lengths.size).toBeGreaterThan(3);
});

test("filling a don't-care implements a table, but is not equivalent", () => {
  const [open, filled] = [readKiss2("- a a -"), readKiss2("- a a 1")];
  expect(findDifference(open, filled)).toBeUndefined();
  expect(findDifference(open, filled, { relation: "equivalent" })).toEqual({
    inputs: ["0"],
    expected: "-",
    actual: "1",
  });
});

test("minimisation reaches the number of distinct behaviours of a complete table", () => {
  for (let seed = 0; seed < 30; seed++) {
    const machine = randomMachine(seed, { states: 5, inputs: 1, outputs: 1, open: 0, moore: true });
    const behaviours = machine.states.map((_, reset) =>
      Array.from({ length: 32 }, (_, value) => run({ ...machine, reset }, bits(value, 5))).join(),
    );
    expect(minimizeStates(machine).states).toHaveLength(new Set(behaviours).size);
  }
});

test("minimisation may put a state in two classes", () => {
  // The state a agrees with b and with c, but a partition that joins it to one must join b and c.
  const split = readKiss2("0 a a -\n1 a b 0\n0 b c 0\n1 b a 0\n0 c b 1\n1 c a 0");
  expect(minimizeStates(split).states).toHaveLength(2);
  expect(shortestFailure(split, minimizeStates(split), 8)).toBeUndefined();
});

test("copies of four states, each with other entries left open, shrink back to four", () => {
  for (let seed = 0; seed < 15; seed++) {
    const below = generator(seed);
    const base = randomMachine(seed, { states: 4, outputs: 2, open: 0 });
    const transitions = [0, 4, 8].flatMap((offset) =>
      base.transitions.map(({ from, input, to, output }) => ({
        from: from + offset,
        input,
        to: below(8) === 0 ? undefined : to + 4 * below(3),
        output: output.replace(/./g, (bit) => (below(3) === 0 ? "-" : bit)),
      })),
    );
    const machine = { ...base, states: [..."abcdefghijkl"], transitions };
    const small = minimizeStates(machine);
    expect(findDifference(machine, small)).toBeUndefined();
    expect(small.states.length).toBeLessThanOrEqual(4);
  }
});

test("a table that is half open keeps its behaviour when states are joined", () => {
  let joined = 0;
  for (let seed = 0; seed < 25; seed++) {
    const machine = randomMachine(seed, { states: 12, inputs: 1, outputs: 1, open: 5 });
    const small = minimizeStates(machine);
    expect(shortestFailure(machine, small, 8), `seed ${seed}`).toBeUndefined();
    joined += removeUnreachable(machine).states.length - small.states.length;
  }
  expect(joined).toBeGreaterThanOrEqual(44);
});
