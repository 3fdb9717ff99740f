import { Random, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { testWith } from "../../../test-support/judges.js";
import { runOn } from "../../../test-support/tools.js";
import {
  findDifference,
  mapToLuts,
  mapToPal,
  minimize,
  minimizeWithPhases,
  palCircuit,
  readPla,
  writeBlif,
  writeEquations,
  writePla,
} from "../src/index.js";
import { countOnes, evaluateRows, expectTable, logicOf, tableOf } from "./functions.js";

const GOOD = ".i 3\n.o 2\n.ilb a b c\n.ob f g\n.type fd\n.p 2\n01- 1-\n110 01\n.e\n";

test.each([
  ["a title, bars and a touching comment", "my table\n.i 3\n.o 2\n01-|1-#one\n1 1 0\t01\n"],
  ["wrapped cubes, 2 and ~", ".o 2\n.i 3\n01\n2 12\n110\n~1\n"],
  ["hints", ".i 3\n.o 2\n.phase 01\n.pair 1 (0 1)\n01- 1-\n110 01"],
  ["UTF-16 and CRLF", Buffer.from(`\uFEFF${GOOD.replaceAll("\n", "\r\n")}`, "utf16le")],
])("reads %s", (_, source) => {
  const { on, dontCare } = readPla(source);
  expect([on.rows(), dontCare?.rows()]).toEqual([["01- 10", "110 01"], ["01- 01"]]);
});

test("the type says what 0 and - mean", () => {
  const read = (type: string) => readPla(`.i 2\n.o 1\n.type ${type}\n00 1\n01 0\n10 -\n`);
  expect([read("f").off, read("f").dontCare, read("fr").dontCare]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect([read("fdr").off?.rows(), read("fdr").dontCare?.rows()]).toEqual([["01 1"], ["10 1"]]);
  expect(minimize(read("r")).rows().sort()).toEqual(["-0 1", "1- 1"]);
});

test.each([
  [".i 3\n.o 1\n01 1\n011 1\n", /line 3: the cube has 3 values, or 7 if it runs on to line 4/],
  [".i 2\n.o 1\n011 1\n", /line 3: the cube has 4 values; .* ask for 3/],
  [".i 2\n.o 1\n0q 1\n", /line 3, column 2: found "q"/],
  [".i 2\n.o 1\n.type fr\n0- 1\n-1 0\n", /input 01, the output y0 is 1 on line 4 and 0 on line 5/],
  [".mv 3 1 4 2\n", /\.mv is for multi-valued/],
  ["", /expected \.i/],
  [".i 99999999\n.o 1\n", /the limit is 4096/],
])("explains the fault in %j", (text, message) => {
  expect(() => readPla(text)).toThrow(message);
});

test("too few names and a wrong count are warnings", () => {
  const onWarning = vi.fn();
  const pla = readPla(".i 1\n.o 2\n.ob a<7>\n.p 5\n1 11\n", { onWarning });
  expect([pla.outputNames, onWarning.mock.calls.length]).toEqual([["a<7>", "y1"], 2]);
});

test("names in a code page come with a warning", () => {
  const onWarning = vi.fn();
  const pla = readPla(Buffer.from(".i 1\n.o 1\n.ob é\n1 1\n", "latin1"), { onWarning });
  expect([pla.outputNames, onWarning.mock.calls.flat()]).toEqual([
    ["é"],
    [expect.stringMatching(/line 3.*UTF-8/)],
  ]);
});

test("a damaged file gives a function or a typed error", () => {
  const piece = fc.string({ unit: fc.constantFrom(..."01-~.\n #\\|9ioré"), maxLength: 4 });
  const property = fc.property(fc.nat(GOOD.length), fc.nat(5), piece, (at, cut, added) => {
    try {
      minimize(readPla(GOOD.slice(0, at) + added + GOOD.slice(at + cut)));
    } catch (error) {
      expect(["InputError", "ParseError", "LimitError"]).toContain((error as Error).name);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a written file has the same truth table under the same names", () => {
  const table = tableOf(3, (x) => ([0, 2, 3, 5, 7].includes(x) ? "1" : "0"));
  const pla = readPla(`.ilb C B A\n.ob 甲#\n${table.text}`);
  const again = readPla(writePla(minimize(pla), pla));
  expect([again.inputNames, again.outputNames]).toEqual([["C", "B", "A"], ["甲#"]]);
  expectTable(table, (point) => evaluateRows(again.on.rows(), 1, point));
});

testWith("berkeley-abc")("ABC finds every written format equal to the table", () => {
  const table = countOnes(6);
  const logic = logicOf(table);
  const written = {
    "a.pla": writePla(minimize(logic)),
    "b.blif": writeBlif(minimize(logic)),
    "c.eqn": writeEquations(minimize(logic)),
    "d.blif": writeBlif(mapToLuts(logic, { lutInputs: 4 }).network),
    "e.eqn": writeEquations(mapToPal(logic, { terms: 3, architecture: "tri-state" }).network),
  };
  for (const [name, text] of Object.entries(written)) {
    const { output } = runOn({ [name]: text, "t.pla": table.text }, [
      "berkeley-abc",
      "-c",
      `cec -n t.pla ${name}`,
    ]);
    expect(output, name).toMatch(/Networks are equivalent/);
  }
});

test.each([
  ["f", ".type f\n11 10\n0- 01\n", ["01", "01", "00", "10"], ["00", "00", "01", "11"]],
  ["fd", "11 10\n0- 01\n10 0-\n", ["01", "01", "0-", "10"], ["00", "00", "0-", "11"]],
  ["fr", ".type fr\n11 10\n00 01\n", ["01", "--", "--", "10"], ["00", "--", "--", "11"]],
])("#.phase complements a column of type %s, and says so", (_, rows, plain, phased) => {
  const valuesOf = ({ on, off, dontCare }) =>
    [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ].map((point) =>
      on
        .evaluate(point)
        .map((isOne, at) => {
          if (dontCare?.evaluate(point)[at]) return "-";
          if (isOne) return "1";
          return !off || off.evaluate(point)[at] ? "0" : "-";
        })
        .join(""),
    );
  const onWarning = vi.fn();
  expect(valuesOf(readPla(`.i 2\n.o 2\n#.phase is not used\n${rows}`))).toEqual(plain);
  expect(valuesOf(readPla(`.i 2\n.o 2\n#.phase 10\n${rows}`, { onWarning }))).toEqual(phased);
  expect(onWarning).toHaveBeenCalledWith(expect.stringMatching(/line 3: .* y1 are read as compl/));
  expect(() => readPla(`.i 2\n.o 2\n#.phase 101\n${rows}`)).toThrow(/3 values for 2 outputs/);
});

test("a cover that was written with phases reads back as the function", () => {
  const either = readPla(".i 4\n.o 2\n1--- 10\n-1-- 10\n--1- 10\n---1 10\n11-- 01\n");
  const { cover, inverted } = minimizeWithPhases(either);
  expect(inverted).toContain(true);
  expect(findDifference(either, readPla(writePla(cover, { inverted })).on)).toBeUndefined();
});

testWith("yosys", "berkeley-abc")(
  "Yosys reads the BLIF of wide sums and products, which ABC finds equal",
  () => {
    const random = new Random(5);
    const row = (odds) =>
      Array.from({ length: 30 }, () => (random.below(odds) ? "-" : random.pick(["0", "1"]))).join(
        "",
      );
    const rows = [
      `${row(1)} 100`,
      `${row(1)} 010`,
      ...Array.from({ length: 200 }, () => `${row(3)} 011`),
    ];
    const { on } = readPla(`.i 30\n.o 3\n${rows.join("\n")}`);
    const names = {
      inputNames: [...Array(30).keys()].map((at) => `i${at}`),
      outputNames: ["a", "b", "c"],
    };
    const { status, output } = runOn(
      { "f.blif": writeBlif(on, names), "f.pla": writePla(on, names) },
      ["yosys", "-q", "-p", "read_blif f.blif"],
      ["berkeley-abc", "-c", "cec f.pla f.blif"],
    );
    expect(status, output).toBe(0);
    expect(output).toContain("are equivalent");
  },
);

test("a table that leaves its output open everywhere still gives a core", async () => {
  expect((await verify(palCircuit(readPla(".i 2\n.o 1\n-- -\n"), { terms: 3 }))).cases).toBe(4n);
});
