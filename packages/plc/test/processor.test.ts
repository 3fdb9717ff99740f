import { readFileSync } from "node:fs";
import { bundle, Simulator, verify } from "@lutsmith/hdl";
import { expect, test } from "vitest";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { changeDetector, plcController, readProgram } from "../src/index.js";

const ARCHITECTURES = ["cyclic", "software", "distributed", "block-ram"] as const;
const motor = readProgram(readFileSync("examples/inputs/motor.stl"), { tickMs: 1000 });

/** A program in which few variables are written from many places, so that blocks feed each other. */
function randomProgram(seed: number): string {
  let state = seed * 7919;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const pick = (list) => list[below(list.length)];
  const bits = ["Q0.0", "Q0.1", "Q0.2", "M0.0", "M0.1"].slice(0, 2 + below(4));
  const kinds = [0, 1].map(() => pick(["SD", "SS", "SP", "SE", "SF"]));
  const operands = [
    "I0.0",
    "I0.1",
    "I0.2",
    "I0.0",
    "I0.1",
    pick(bits),
    pick(bits),
    "T0",
    "T1",
    "C0",
  ];
  const check = (depth) => {
    const gate = pick(["A", "A", "AN", "O", "ON", "X", "XN"]);
    return depth < 2 && below(8) === 0
      ? `${gate}(; ${condition(depth + 1)}; )`
      : `${gate} ${pick(operands)}`;
  };
  const condition = (depth) => {
    let text = check(depth);
    for (let left = below(seed % 3 === 0 ? 9 : 3); left > 0; left--) {
      text += `; ${pick(["", "", "", "", "", "O;", "NOT;", `${pick(["FP", "FN"])} ${pick(bits)};`])} ${check(depth)}`;
    }
    return text;
  };
  const action = () => {
    const timer = below(2);
    const start = `L S5T#${1 + below(4)}0ms; ${kinds[timer]} T${timer}`;
    const plain = ["=", "=", "S", "R"].map((word) => `${word} ${pick(bits)}`);
    return pick([...plain, start, start, `R T${timer}`, "CU C0", "CD C0", "R C0", "L C#2; S C0"]);
  };
  const rung = () => `${condition(0)}; ${action()}; ${below(3) ? "" : action()}`;
  const lines = Array.from({ length: 2 + below(7) }, (_, at) =>
    below(6) ? rung() : `${condition(0)}; ${pick(["JC", "JCN"])} J${at}; ${rung()}\nJ${at}: NOP 0`,
  );
  return [...lines, "A T0; = Q1.0; A T1; = Q1.1; A C0; = Q1.2"].join("\n");
}

test.each(ARCHITECTURES)(
  "%s gives the cyclic scan's outputs for random programs",
  async (architecture) => {
    for (let seed = 1; seed <= Number(process.env.PLC_SEEDS ?? 25); seed++) {
      const text = randomProgram(seed);
      const core = plcController(readProgram(text), {
        architecture,
        groupSize: seed % 5 ? 1 : 4,
      });
      const outcome = await verify(core, { samples: 300, seed }).then(
        ({ method }) => method,
        String,
      );
      expect(outcome, text).toBe("sampled");
    }
  },
);

function clocksOfScans(architecture, scans) {
  const simulator = new Simulator(plcController(motor, { architecture }).module);
  const idle = { Start: 0, Stop: 1, BLK: 1, Preset: 0, Reset: 0, tick: 0, rst: 0, out_ready: 1 };
  return scans.map((inputs) => {
    while (simulator.step({ ...idle, ...inputs, in_valid: 1 }).in_ready === 0n);
    let clocks = 1;
    while (simulator.step({ ...idle, in_valid: 0 }).out_valid === 0n) clocks++;
    return clocks;
  });
}

test("a scan without changes runs no block, and a tick only the timer", () => {
  const scans = [{}, {}, {}, { tick: 1 }];
  expect(clocksOfScans("distributed", scans).slice(2)).toEqual([2, 3]);
  expect(clocksOfScans("software", scans)[2]).toBeLessThan(clocksOfScans("cyclic", scans)[2]);
});

for (const architecture of ARCHITECTURES) {
  testInHdl(`the ${architecture} processor runs in Icarus and GHDL`, async () => {
    const core = plcController(motor, { architecture });
    const { files, report } = await bundle(core, { samples: 500, vectors: 150 });
    expectGoodHdl(files, report.top);
  });
}

for (const memory of ["distributed", "block-ram"] as const) {
  testInHdl(`the change detector in ${memory} memory runs in Icarus and GHDL`, async () => {
    const core = changeDetector({ memory, groupSize: 2, width: 3, watchPoints: 5 });
    const { files, report } = await bundle(core, { samples: 2000, vectors: 200 });
    expectGoodHdl(files, report.top);
  });
}

test("the smallest programs and detectors work", async () => {
  for (const architecture of ARCHITECTURES) {
    for (const text of ["SET; = Q0.0", "AN Q0.0; = Q0.0", "A I0.0; R T1; = Q0.0"]) {
      const core = plcController(readProgram(text), { architecture, groupSize: 8 });
      expect((await verify(core, { samples: 50 })).cases).toBeGreaterThan(0n);
    }
  }
  expect((await verify(changeDetector({ groups: 1 }), { samples: 50 })).cases).toBeGreaterThan(0n);
  expect(() => changeDetector({ groups: 24 })).toThrow("must be a power of two, not 24");
});
