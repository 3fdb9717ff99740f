import { instance } from "@viz-js/viz";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  fromDddmp,
  InputError,
  LimitError,
  load,
  Manager,
  ParseError,
  save,
  toDddmp,
  toDot,
} from "../src/index.js";
import { allFunctions, randomSource, range, tableOf } from "./support.js";

const VALUES = [3, -1, 4, 1, -5, 9, 2 ** 40, 6];
const fixture = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));

function everyKind(names = ["a", "é", "c"]) {
  const manager = new Manager({ variables: names });
  manager.setOrder([2, 0, 1]);
  return {
    bdd: manager.fromTable(tableOf(0x9b)),
    zdd: manager.zdd.fromSets([[], [0, 2], [1]]),
    mtbdd: manager.mtbdd.fromTable(VALUES),
    bmd: manager.bmd.fromTable(VALUES),
    evbdd: manager.evbdd.fromTable(VALUES),
    mdd: manager.mdd.fromTuples([
      [0, 4e9],
      [2, 1],
      [2, 3],
    ]),
  };
}

function expectEveryKind({ diagrams }) {
  const names = ["a", "é", "c"];
  expect([...diagrams].map(([name, { kind }]) => name === kind)).toEqual(range(6).map(() => true));
  expect([...diagrams.get("bdd").toTable(names)]).toEqual(tableOf(0x9b));
  expect([...diagrams.get("zdd").toBdd(names).toTable(names)]).toEqual([1, 0, 1, 0, 0, 1, 0, 0]);
  for (const kind of ["mtbdd", "bmd", "evbdd"])
    expect([...diagrams.get(kind).toTable(names)]).toEqual(VALUES);
  expect([...diagrams.get("mdd").tuples()]).toEqual([
    [0, 4e9],
    [2, 1],
    [2, 3],
  ]);
}

const AS_SAVED = [
  (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => Buffer.from(text, "latin1"),
  (text) => text.replaceAll(" ", "\t").replaceAll("\n", " \n\n"),
];

describe("save and load", () => {
  test("keep every kind, the names and the order, however the file was saved", () => {
    const text = save(everyKind());
    for (const source of [text, ...AS_SAVED.map((resave) => resave(text))]) {
      const loaded = load(source);
      expectEveryKind(loaded);
      expect(loaded.manager.order().map((index) => loaded.manager.nameOf(index))).toEqual([
        "c",
        "a",
        "é",
      ]);
    }
  });

  test("a stored file of version 1 opens", () => {
    expectEveryKind(load(fixture("version-1.json")));
  });

  test("a manager with another order keeps it, and gains the missing variables", () => {
    const manager = new Manager({ variables: ["é", "other", "a"] });
    expectEveryKind(load(save(everyKind()), { manager }));
    expect([manager.order(), manager.nameOf(3)]).toEqual([[0, 1, 2, 3], "c"]);
  });

  test.each([
    [
      '"version": 1',
      '"version": 2',
      "x.json: the file has version 2; this release reads version 1",
    ],
    ['["value",9]', '["value",8]', "the checksum does not match"],
    ["[2,0,1]", "[2,0,0]", "list each of the 3 variables once"],
    ["[2,0,1]", "[1,0,2]", "is not above its children"],
    ["[2,0,1],", "[2,0,1]", "x.json, line 7, column 1: expected the JSON"],
  ])("%s changed to %s is refused", (from, to, message) => {
    const manager = new Manager();
    expect(() => load(save(everyKind()).replace(from, to), { manager, file: "x.json" })).toThrow(
      message,
    );
    expect(manager.variableCount).toBe(0);
  });
});

describe("DDDMP", () => {
  // The function is !(a ? c : !c) with c above a; b is unused. Node 2 is a, and node 3 is c ? a : !a.
  const header = (mode) =>
    `.ver DDDMP-2.0\n.mode ${mode}\n.varinfo 0\n.nnodes 3\n.nvars 3\n.nsuppvars 2\n.suppvarnames a c\n` +
    ".orderedvarnames c b a\n.ids 0 2\n.permids 2 0\n.nroots 1\n.rootids -3\n.rootnames f\n.nodes\n";
  const text = `${header("A")}1 T 1 0 0\n2 0 1 1 -1\n3 2 0 2 -2\n.end\n`;

  test("is written with plain high edges and one terminal, as CUDD needs", () => {
    const manager = new Manager({ variables: ["a", "b", "c"] });
    manager.setOrder(["c", "b", "a"]);
    expect(toDddmp(manager.variable("a").xor(manager.variable("c")))).toBe(text);
  });

  test.each(["a b c", "c b a"])("version 3 is read with .varnames %s", (names) => {
    const third = text.replace("2.0", "3.0").replace(".suppvar", `.varnames ${names}\n.suppvar`);
    const { manager, diagrams } = fromDddmp(third);
    expect(manager.order().map((index) => manager.nameOf(index))).toEqual(["c", "b", "a"]);
    expect(diagrams.get("f")?.toExpression()).toBe("!a & c | a & !c");
  });

  test("is read in text mode, without remarks, with two terminals, and in binary mode", () => {
    const binary = Buffer.concat([
      Buffer.from(header("B")),
      Buffer.from([0, 0, 0x64, 0x3f, 0, 0]),
      Buffer.from(".end\n"),
    ]);
    const twoTerminals = `${header("A").replace("nnodes 3", "nnodes 5").replace("-3", "5")}1 F 0 0\n2 T 0 0\n3 1 2 1\n4 1 1 2\n5 0 4 3\n.end`;
    for (const source of [
      text,
      `# remark\n${text}`,
      twoTerminals,
      binary,
      ...AS_SAVED.map((resave) => resave(text)),
    ]) {
      const { manager, diagrams } = fromDddmp(source);
      expect([manager.order(), diagrams.get("f").toExpression()]).toEqual([
        [2, 1, 0],
        "!a & c | a & !c",
      ]);
    }
  });

  test("carries every function of three variables into another order", () => {
    const { functions } = allFunctions([1, 2, 0]);
    const manager = new Manager({ variables: ["a", "b", "c"] });
    const { diagrams } = fromDddmp(toDddmp(functions), { manager });
    expect([...diagrams.values()].map((f) => [...f.toTable()])).toEqual(range(256).map(tableOf));
    expect(fromDddmp(toDddmp(manager.false)).diagrams.get("f").isFalse).toBe(true);
  });

  test.each([
    ["2 -2", "2 -3", "x, line 17: node 3 refers to 3, which is no earlier node"],
    [".end", "", "expected the file to end with .end"],
    [".nnodes 3", ".nnodes 4", "x, line 4: .nnodes is 4, but 3 nodes follow"],
    [".mode A", ".add\n.mode A", "holds an ADD"],
    [".nvars 3", ".nvars 2000000000", "the limit is 1048576"],
  ])("%j changed to %j is refused", (from, to, message) => {
    expect(() => fromDddmp(text.replace(from, to), { file: "x" })).toThrow(message);
  });

  test("a name with a space is refused", () => {
    expect(() => toDddmp(everyKind(["a b", "c", "d"]).bdd)).toThrow(InputError);
  });
});

test.each([
  ["JSON", load, Buffer.from(save(everyKind()).replace(/"checksum".*/, ""))],
  [
    "DDDMP text",
    fromDddmp,
    Buffer.from(toDddmp(allFunctions([1, 2, 0]).functions.slice(100, 110))),
  ],
])("mutated %s gives sound diagrams or a typed error", (_, read, good) => {
  const below = randomSource(5);
  const outcomes = range(1500).map(() => {
    const bytes = Buffer.from(good);
    bytes[below(bytes.length)] =
      below(4) > 0 ? '0123456789-,[]" \n'.charCodeAt(below(17)) : below(256);
    let loaded;
    try {
      loaded = read(below(10) > 0 ? bytes : bytes.subarray(0, below(bytes.length)));
    } catch (error) {
      if (error instanceof ParseError || error instanceof LimitError) return "refused";
      throw error;
    }
    loaded.manager.setOrder(loaded.manager.order().reverse());
    const again = load(save(loaded.diagrams), { manager: loaded.manager }).diagrams;
    return [...again].every(([name, each]) => each.equals(loaded.diagrams.get(name)))
      ? "read"
      : "unsound";
  });
  expect(new Set(outcomes)).toEqual(new Set(["read", "refused"]));
});

describe("DOT", () => {
  test("an EVBDD shows its weights, and a BDD its complemented edges", () => {
    const manager = new Manager({ variables: ["a"] });
    const text = toDot({ sum: manager.evbdd.fromTable([2, 7]), not: manager.variable("a").not() });
    expect(text.match(/n\d -> .*/g)).toEqual([
      'n0 -> n1 [label="2"];',
      'n1 -> n2 [style="dashed"];',
      'n1 -> n2 [label="5"];',
      'n3 -> n4 [arrowhead="odot"];',
      'n4 -> n2 [style="dashed"];',
      "n4 -> n5;",
    ]);
  });

  test("Graphviz shows every name as it was given", async () => {
    const names = ['say "a" \\N', "&lt;b> -> {", "変数\\"];
    const diagrams = everyKind(names);
    const shown = async (source) => {
      const svg = (await instance()).renderString(source, { format: "svg" });
      const entities = { quot: '"', amp: "&", lt: "<", gt: ">", "#45": "-" };
      return Array.from(svg.matchAll(/<text.*?>(.*?)<\/text>/g), ([, text]) =>
        text.replace(/&(.*?);/g, (_, name) => entities[name]),
      );
    };
    expect(await shown(toDot(diagrams))).toEqual(expect.arrayContaining([...names, "mdd", "[1]"]));
    expect(await shown(toDot(diagrams.evbdd.toEvmdd({ sizes: [1, 2] })))).toContain(
      `${names[0]} ${names[1]}`,
    );
  });
});
