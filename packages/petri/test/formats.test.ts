import { readFileSync } from "node:fs";
import { join } from "node:path";
import { picturePage } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  netPicture,
  defineNet,
  reachabilityGraph,
  readNet,
  writePnml,
  writePnsf2,
} from "../src/index.js";
import { randomNet, tankers, tankersText } from "./nets.js";

const pnml = (...lines: string[]) => ["<pnml><net id='n'>", ...lines, "</net></pnml>"].join("\n");
const NODES = "<place id='p'/><place id='q'/><transition id='t'/>";
const marked = (text) =>
  `<place id='p'><initialMarking><text>${text}</text></initialMarking></place>`;

test("nets survive both formats", () => {
  expect(readNet(writePnsf2(tankers))).toEqual(tankers);
  for (const net of [
    tankers,
    ...[1, 2, 3, 5, 7].flatMap((seed) => [randomNet(seed, "safe"), randomNet(seed, "any")]),
  ]) {
    expect(readNet(writePnml(net))).toEqual(net);
  }
});

test("PNSF2 has Mealy outputs and conditions with sums", () => {
  const net = readNet(
    ".inputs a b\n.outputs y\n.places p\n.transitions t\n.net\nt: p *\n (a + !b) |- p * y;\n.marking p",
  );
  expect(net.transitions[0]).toMatchObject({ guard: "a + !b", outputs: ["y"] });
  expect(readNet(writePnsf2(net))).toEqual(net);
});

test("names stay text", async () => {
  const name = '<script>"&é\n';
  const net = defineNet({ places: { [name]: 1 }, transitions: { t: { tests: [name] } } });
  expect(readNet(writePnml(net))).toEqual(net);
  expect(await picturePage({ title: "net", pictures: [netPicture(net)] })).not.toContain(
    "<script>",
  );
  expect(() => writePnsf2(net)).toThrow("PNSF2 cannot express the name");
});

test.each([
  [{ inhibitors: ["p"] }, 'the inhibitor arc of "t"'],
  [{ tests: ["p"] }, 'the test arc of "t"'],
  [{ consumes: { p: 2 } }, "the arc of weight 2"],
])("PNSF2 refuses %j", (t, message) => {
  expect(() => writePnsf2(defineNet({ places: { p: 1 }, transitions: { t } }))).toThrow(message);
});

test.each([
  [pnml("<place id='p'>"), /line 3.*malformed XML/],
  [pnml(NODES, "<arc source='p' target='x'/>"), /line 3.*"x", which is no place/],
  [pnml(NODES, "<arc source='p' target='q'/>"), /line 3.*two places/],
  [pnml(marked("-1")), /line 2.*at least 0, not -1/],
  [pnml(marked("1,000")), /line 2.*whole number/],
  [pnml(marked("Default,0,Red,1")), /coloured/],
  [pnml(NODES, "<place id='p'/>"), /line 3.*two nodes/],
  [pnml(NODES, "<arc source='p' target='t' type='timed'/>"), /timed-arc/],
  [pnml(NODES, "<arc source='p' target='t' type='reset'/>"), /"reset" arcs/],
  [pnml(NODES, "<transportArc source='p' target='q' transition='t'/>"), /timed-arc/],
  [pnml(NODES, "<resetArc source='p' target='t'/>"), /"reset" arcs/],
  [pnml("<transition id='t'><type><text>XOR</text></type></transition>"), /choice transitions/],
  [pnml(NODES, "<referencePlace id='r' ref='r'/><arc source='r' target='t'/>"), /circle/],
  [`<!DOCTYPE pnml [<!ENTITY e "1">]>${pnml(marked("&e;"))}`, /entity isn't defined/],
  [tankersText.replace("out1 * D", "out1 * F"), /line 13: "F" is not declared/],
  [tankersText.replace("|- home2;", "|- home2"), /line 23: expected ";"/],
])("refuses bad input %#", (text, message) => {
  expect(() => readNet(text)).toThrow(message);
});

test.each([
  "type='inhibitor'>",
  "><type value='inhibitor'/>",
  "><arctype><text>inhibitor</text></arctype>",
])("reads an inhibitor arc spelt %s", (spelling) => {
  const { transitions } = readNet(pnml(NODES, `<arc source='q' target='t' ${spelling}</arc>`));
  expect(transitions[0]).toMatchObject({ consumes: [], inhibitors: [{ place: 1, weight: 1 }] });
});

test("arcs may be named by their kind", () => {
  const arcs = [
    "<inputArc source='p' target='t' weight='2'/>",
    "<outputArc source='t' target='q'/>",
    "<inhibitorArc source='q' target='t'/>",
  ];
  expect(readNet(pnml(NODES, ...arcs)).transitions[0]).toMatchObject({
    consumes: [{ place: 0, weight: 2 }],
    produces: [{ place: 1, weight: 1 }],
    inhibitors: [{ place: 1, weight: 1 }],
  });
});

test("a capacity bounds its place", () => {
  const place = "<place id='p'><capacity><value>3</value></capacity></place>";
  const net = readNet(pnml(place, "<transition id='t'/><arc source='t' target='p'/>"));
  expect(reachabilityGraph(net).markings).toEqual([[0], [1], [2], [3]]);
});

const folder = process.env.LUTSMITH_BENCHMARKS;
test.skipIf(!folder).each([
  ["epnk-multi-mutex", "25 24"],
  ["epnk-reference-nodes", "1 2"],
  ["iopt-snoopy-root", "4 4"],
  ["pipe-default-marking", "3 3"],
  ["pipe-inhibitor", "1 1"],
  ["prom-running-example", "9 10"],
  ["tapaal-export-inhibitor", "5 4"],
  ["woped-subprocesses", "9 8"],
  ["pipe-coloured", "coloured"],
  ["tapaal-native", "timed-arc"],
])("%s, as its editor saved it", (name, expected) => {
  const read = () => readNet(readFileSync(join(folder, "as-saved", `${name}.pnml`)));
  if (/\d/.test(expected))
    expect(`${read().places.length} ${read().transitions.length}`).toBe(expected);
  else expect(read).toThrow(expected);
});

test.each([tankersText, writePnml(tankers)])(
  "damaged file %# gives a net or a typed error",
  (good) => {
    const edit = fc.tuple(
      fc.nat(good.length),
      fc.nat(9),
      fc.constantFrom("", "<", '"', "*", ";", "\n.", "-", "9", "("),
    );
    const property = fc.property(fc.array(edit, { maxLength: 2 }), (edits) => {
      try {
        readNet(
          edits.reduce(
            (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
            good,
          ),
        );
      } catch (error) {
        expect(["InputError", "LimitError"]).toContain(error.name);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);

test.each([
  [{}, "grammar/ptnet"],
  [{ inhibitors: ["q"] }, "extensions/inhibitorptnet"],
  [{ tests: ["q"] }, "grammar/pnmlcoremodel"],
])("PNML with the arcs %j declares the type %s, and reads back", (arcs, type) => {
  const net = defineNet({
    places: { p: 1, q: 0 },
    transitions: { t: { consumes: ["p"], ...arcs } },
  });
  expect(writePnml(net)).toContain(`type="http://www.pnml.org/version-2009/${type}"`);
  expect(readNet(writePnml(net)).transitions).toMatchObject(net.transitions);
});
