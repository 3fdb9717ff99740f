import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { blocksOf, ProgramInterpreter, readProgram } from "../src/index.js";

const motor = readFileSync("examples/inputs/motor.stl", "utf8");

/** Q0.0 after each scan, for the levels of I0.0, with a tick before every scan. */
function response(text: string, levels: string): string {
  const plc = new ProgramInterpreter(readProgram(text));
  return [...levels].map((level) => plc.scan(level === "1" ? ["I0.0"] : [], 1).length).join("");
}

// The timing diagrams of STEP 7's five timers, for a long pulse and a short one.
test.each([
  ["SD", "00001100000000"],
  ["SS", "00001111111111"],
  ["SP", "01110000010000"],
  ["SE", "01110000011100"],
  ["SF", "01111111111110"],
])("the timer %s", (kind, expected) => {
  expect(response(`A I0.0; L S5T#30ms; ${kind} T1; A T1; = Q0.0`, "01111100010000")).toBe(expected);
});

test("edges, latches and jumps", () => {
  expect(response("A I0.0; FP M0.0; = Q0.0", "0110110")).toBe("0100100");
  expect(response("A I0.0; FN M0.0; = Q0.0", "0110110")).toBe("0001001");
  expect(response("A I0.0; S Q0.0", "0100")).toBe("0111");
  expect(response("A I0.0; JCN end; AN Q0.0; = Q0.0\nend: NOP 0", "1110010")).toBe("1011100");
});

test("a counter counts rising edges, and stops at 0", () => {
  const text = "SET; L C#2; S C1; A I0.0; CD C1; A C1; = Q0.0";
  expect(response(text, "0110101")).toBe("1111000");
});

test.each([
  ["A a; O b; A c", (a, b, c) => (a || b) && c],
  ["A a; O; A b; A c", (a, b, c) => a || (b && c)],
  ["A a; AN(; O b; O c; )", (a, b, c) => a && !(b || c)],
  ["A a; O; A(; X b; XN c; ); NOT", (a, b, c) => !(a || b === c)],
])("the logic of %s", (text, formula) => {
  const plc = new ProgramInterpreter(readProgram(`VAR_INPUT a, b, c; END_VAR\n${text}; = Q0.0`));
  for (let code = 0; code < 8; code++) {
    const bits = [1, 2, 4].map((bit) => (code & bit) !== 0);
    expect(plc.scan(["a", "b", "c"].filter((_, at) => bits[at])).length === 1).toBe(
      formula(...bits),
    );
  }
});

test("each block is triggered by what it reads", () => {
  expect(blocksOf(readProgram(motor)).map(({ triggers }) => triggers.join(" "))).toEqual([
    "Start Start_Up Stop",
    "Wanted BLK",
    "Wanted",
    "Preset",
    "Reset Starts",
    "Starts",
    "Wanted",
    "RunUp",
  ]);
});

test.each([
  ["A I0.0\n= I0.1", 'line 2: = cannot act on the input "I0.1"'],
  ["A pump", 'line 1: "pump" is not declared'],
  ["\n= Q0.0", "line 2: = needs a condition before it"],
  ["A I0.0\nSD T1", "line 2: SD needs a value"],
  ["L S5T#15ms", "whole ticks of 10 ms"],
  ["up: A I0.0\nJC up", "line 2: a jump must go forward"],
  ["A I0.0\nJC far", 'line 2: no label "FAR" follows'],
  ["A(\nA I0.0", "unfinished"],
  ["VAR_INPUT a : INT", '": BOOL"'],
  ["MOVB x", 'expected an instruction, but found "MOVB"'],
])("refuses %j", (text, message) => {
  expect(() => readProgram(text)).toThrow(message);
});

test("reads a file as Windows saves it, and names in quotes", () => {
  const saved = Buffer.from(
    `\uFEFF${motor.replaceAll("\n", "\r\n").replace("A  BLK", "a „blk“")}`,
    "utf16le",
  );
  expect(readProgram(saved)).toEqual(readProgram(motor));
});

test("a damaged program gives a result or a typed error", () => {
  const edit = fc.tuple(
    fc.nat(motor.length),
    fc.nat(12),
    fc.constantFrom("", "(", ")", ";", ":", "\n", "O\n", "#", "9"),
  );
  const outcome = (edits): string => {
    const text = edits.reduce(
      (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
      motor,
    );
    try {
      new ProgramInterpreter(readProgram(text)).scan([], 1);
      return "read";
    } catch (error) {
      return error.name;
    }
  };
  const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
    expect(["read", "InputError", "LimitError"]).toContain(outcome(edits));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
