import { bundle, toVerilog, verify } from "@lutsmith/hdl";
import { expect, test } from "vitest";
import { expectGoodHdl, expectPass, testInHdl } from "../../../test-support/judges.js";
import { icarus } from "../../../test-support/tools.js";
import { initialMarking, petriController, defineNet, readNet, step } from "../src/index.js";
import { philosophers, randomNet, tankers, tankersText } from "./nets.js";

const ARCHITECTURES = ["one-hot", "encoded", "linked"] as const;

// Both tankers start; the first crosses while the second waits. Inputs, then outputs after the edge.
const CYCLE = [
  ["Start1 Start2", "R1 R2"],
  ["D E", ""],
  ["D E", "R1 W1"],
  ["B E", "L1 W1"],
  ["D E", "L1"],
  ["E", "L1 R2 W2"],
  ["A B", "L2 W2"],
  ["E", "L2"],
  ["C", ""],
];

function cycleBench(): string {
  const bits = (names, high) =>
    `${names.length}'b${names.map((n) => Number(high.split(" ").includes(n))).join("")}`;
  const { inputs, outputs } = tankers;
  const steps = [...CYCLE, ...CYCLE].map(
    ([high, active]) =>
      `{${inputs}} = ${bits(inputs, high)}; #1 clk = 1; #1 clk = 0; if ({${outputs}} !== ${bits(outputs, active)}) $fatal;`,
  );
  const ports = ["clk", ...inputs, ...outputs].map((name) => `.${name}(${name})`);
  return `module tankers_tb; reg clk = 0; reg ${inputs}; wire ${outputs};
    tankers dut(.rst(1'b0), ${ports}); initial begin ${steps.join("\n")} $display("PASS"); end endmodule`;
}

for (const [at, architecture] of ARCHITECTURES.entries()) {
  testInHdl(`the ${architecture} tankers are proved, and go through a full cycle`, async () => {
    const core = await petriController(tankers, {
      architecture,
      excitation: ["t", "d", "jk"][at],
    });
    expect(core.figures.flipFlops).toBe([15, 6, 8][at]);
    expect(core.conflicts).toEqual([]);
    const { files, report } = await bundle(core, { samples: 500, vectors: 200 });
    expect(report.verification.method).toBe("proved");
    expectGoodHdl(files, "tankers");
    expectPass(icarus({ ...toVerilog(core.module), "tankers_tb.v": cycleBench() }, "tankers"));
  });
}

test.each(ARCHITECTURES)(
  "%s circuits of random nets follow the token game",
  async (architecture) => {
    for (let seed = 1; seed <= Number(process.env.PETRI_SEEDS ?? 18); seed++) {
      const excitation = ["d", "t", "jk"][(seed >> 1) % 3];
      const core = await petriController(randomNet(seed, "safe"), {
        architecture,
        excitation,
      });
      expect((await verify(core, { samples: 300 })).method).toBe("proved");
    }
  },
);

test("a net without signals has enable and marking", async () => {
  const core = await petriController(philosophers(20));
  expect(core.module.ports.map(({ name }) => name)).toEqual(["clk", "rst", "enable", "marking"]);
  expect((await verify(core, { samples: 200 })).method).toBe("proved");
});

test("the proof rejects the circuit of a slightly different net", async () => {
  const other = readNet(tankersText.replace("back2 * C", "back2 * C * !A"));
  const [right, wrong] = await Promise.all(
    [tankers, other].map((net) => petriController(net, { architecture: "linked" })),
  );
  await expect(right.prove(wrong.module, {})).rejects.toThrow(/fails its proof.*back2/);
});

test("a conflict is reported, and the earlier transition wins", async () => {
  const net = defineNet({
    inputs: ["a", "b"],
    outputs: ["took"],
    places: { start: 1, left: 0, right: 0 },
    transitions: {
      first: { consumes: ["start"], produces: ["left"], guard: "a", outputs: ["took"] },
      second: { consumes: ["start"], produces: ["right"], guard: "b" },
    },
  });
  expect((await petriController(net)).conflicts).toEqual([
    { winner: "first", loser: "second", place: "start" },
  ]);
  expect(step(net, initialMarking(net), ["a", "b"])).toEqual({
    fired: ["first"],
    outputs: ["took"],
    marking: [0, 1, 0],
  });
});

test("an unsafe net is refused with its witness", async () => {
  const net = defineNet({
    places: { a: 1, b: 1, c: 0 },
    transitions: {
      s: { consumes: ["a"], produces: ["c"] },
      t: { consumes: ["b"], produces: ["c"] },
    },
  });
  await expect(petriController(net)).rejects.toThrow('"c" holds 2 tokens after s, t');
});
