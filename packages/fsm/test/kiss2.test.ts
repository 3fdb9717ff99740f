import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findDifference, MachineInterpreter, readKiss2, writeDot, writeKiss2 } from "@lutsmith/fsm";
import { expect, test, vi } from "vitest";
import { DETECTOR, generator, randomMachine } from "./machines.js";

const BLIF = `.model toggle
.inputs go \\
   stop
.outputs lamp
.start_kiss
.o 1 # a lamp
.i 2
.p 7
.r éteint
-1 * éteint -
10 allumé allumé 1
10 éteint allumé 0
00 éteint * 0
.end_kiss
.code éteint 0
.code allumé 1
.end
`;

test("a table inside BLIF keeps its names, codes and stars", () => {
  const onWarning = vi.fn();
  const machine = readKiss2(BLIF, { file: "a.blif", onWarning });
  expect(machine).toMatchObject({
    inputs: ["go", "stop"],
    outputs: ["lamp"],
    states: ["éteint", "allumé"],
  });
  expect(machine.transitions.map(({ from, to }) => [from, to].join())).toEqual([
    "0,0",
    "1,0",
    "1,1",
    "0,1",
    "0,",
  ]);
  expect(machine.codes.get("allumé")).toBe("1");
  expect(onWarning.mock.calls.flat()).toEqual(["a.blif, line 8: .p says 7, but there are 4 rows"]);
});

test.each([
  ["", ["a", "b"], 1],
  [".s 2", ["a", "b"], 0],
  [".s 3", ["a", "b", "ANY"], 0],
  [".r ANY", ["a", "b", "ANY"], 0],
])("after %j, a table with ANY has the states %j", (heading, states, warnings) => {
  const onWarning = vi.fn();
  const machine = readKiss2(`${heading}\n0 a b 0\n0 b ANY 0\n1 ANY a 1`, { onWarning });
  expect(machine.states).toEqual(states);
  expect(machine.transitions.filter(({ input }) => input === "1")).toHaveLength(
    states.includes("ANY") ? 1 : 2,
  );
  expect(onWarning).toHaveBeenCalledTimes(warnings);
});

test("encodings and line ends make no difference", () => {
  const crlf = BLIF.replaceAll("\n", "\r\n");
  for (const bytes of [Buffer.from(`\uFEFF${crlf}`, "utf16le"), Buffer.from(crlf, "latin1")]) {
    expect(readKiss2(bytes)).toEqual(readKiss2(BLIF));
  }
});

test("a table may have no inputs, or bits in groups", () => {
  expect(new MachineInterpreter(readKiss2(".i 0\n.o 1\na b 1\nb a 0")).step("")).toBe("1");
  expect(readKiss2(".i 3\n.o 2\n0 1- 0 1 1 0").transitions).toEqual([
    { from: 0, input: "01-", to: 1, output: "10" },
  ]);
});

test.each([
  [
    ".i 2\n.o 1\n1- a b 0\n\n-1 a a 0",
    'line 5: this row disagrees with line 3: in the state "a" with the input 11',
  ],
  ["1- * b 0\n11 a b 1", "line 2: this row disagrees with line 1"],
  [".i 2\n.o 1\n1 a b 0", 'line 3: the input "1" has 1 bits, not 2'],
  [".i 1\n.o 1\n1 a b 00", 'line 3: the output "00" has 2 bits, not 1'],
  [".i 1\n.o 1\n.r c\n1 a b 0", 'line 3: the reset state "c" is in no row'],
  [".i 1\n.o 1\n1 a 0", "line 3: a row has inputs, a state, a next state and outputs"],
  [".i 1\n.o 1", "there is no state table"],
  [".i 99999\n.o 1\n1 a b 0", "the limit is 1024"],
])("%j is refused", (text, message) => {
  expect(() => readKiss2(text)).toThrow(message);
});

test("a damaged file gives a machine or a typed error", () => {
  const below = generator(1);
  for (let round = 0; round < 2000; round++) {
    const at = below(BLIF.length);
    const text =
      BLIF.slice(0, at) + "01-* \n.#\\9x"[below(11)].repeat(below(3)) + BLIF.slice(at + below(6));
    try {
      new MachineInterpreter(readKiss2(text));
    } catch (error) {
      expect(String(error), text).toMatch(/^(Input|Limit)Error: (line \d+|.*the limit)/);
    }
  }
});

test("what is written reads back, whatever the names", () => {
  const states = ["a b", "a_b", "*", "#", ".e", "x\\"];
  const machine = { ...randomMachine(3), states, reset: 2 };
  const onWarning = vi.fn();
  const back = readKiss2(writeKiss2(machine), { onWarning });
  expect(onWarning).not.toHaveBeenCalled();
  expect(back.states).toHaveLength(6);
  expect(findDifference(machine, back, { relation: "equivalent" })).toBeUndefined();
});

test("DOT keeps names as text", () => {
  const dot = writeDot({ ...DETECTOR, states: ['"; x', "b\\", "c"] });
  expect(dot).toContain('s0 [label="\\"; x", peripheries=2];\n  s1 [label="b\\\\"];');
  expect(dot).toContain('s2 -> s1 [label="1 / 1"];');
});

const folder = process.env.LUTSMITH_BENCHMARKS ?? "";
test.skipIf(!existsSync(join(folder, "kiss2.tsv")))("the public files read as listed", () => {
  for (const line of readFileSync(join(folder, "kiss2.tsv"), "utf8").trim().split("\n").slice(1)) {
    const [name, ...counts] = line.split("\t");
    const { inputs, outputs, states } = readKiss2(
      readFileSync(join(folder, "kiss2", `${name}.kiss2`)),
    );
    expect([inputs.length, outputs.length, states.length], name).toEqual(
      counts.slice(0, 3).map(Number),
    );
  }
  for (const file of readdirSync(join(folder, "as-saved")).filter((name) =>
    /kiss|blif/.test(name),
  )) {
    expect(readKiss2(readFileSync(join(folder, "as-saved", file))).states.length).toBeGreaterThan(
      2,
    );
  }
});
