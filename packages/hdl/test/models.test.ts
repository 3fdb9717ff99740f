import { expect } from "vitest";
import { expectPass, testWith } from "../../../test-support/judges.js";
import { runOn } from "../../../test-support/tools.js";
import { bundle, module, pipelineCore, sint, streamCore, uint } from "../src/index.js";
import { described, filter, iterativeRoot, tableProduct } from "./cores.js";
import { randomCircuit } from "./random-circuit.js";

const WORDS = ["double", "lambda", "None", "self", "EOF", "INT8_MAX", "linux"];
const inC = (name) => (/^(char|double|EOF|INT8_MAX|linux)$/.test(name) ? `${name}_` : name);
const inPython = (name) => (/^(lambda|None|self)$/.test(name) ? `${name}_` : name);

/** The testbench's vectors, with each input beside the outputs that belong to it. */
function vectorsOf({ files, report }) {
  const cycles = files[`${report.top}_tb.vectors`]
    .trim()
    .split("\n")
    .map((line) => {
      let bits = BigInt(`0x${line}`);
      const take = (port) => {
        const code = (port.signed ? BigInt.asIntN : BigInt.asUintN)(port.width, bits);
        bits >>= BigInt(port.width);
        return port.direction === "in" || take({ width: 1, direction: "in" })[0][1]
          ? [[port, code]]
          : [];
      };
      const ports = report.ports.filter(({ name }) => name !== "clk");
      return ["in", "out"].map((way) => ports.filter((p) => p.direction === way).flatMap(take));
    });
  const latency = report.timing.kind === "pipeline" ? report.timing.latency : 0;
  return cycles.slice(latency).map(([, outputs], at) => [cycles[at][0], outputs]);
}

function runC({ files, report: { top } }, vectors) {
  const cells = (struct, [{ name, width, signed }, code]) => {
    const field = `${struct}.${inC(name)}`;
    if (width <= 64) return [[field, `(${signed ? "" : "u"}int64_t)${BigInt.asUintN(64, code)}u`]];
    return Array.from({ length: Math.ceil(width / 32) }, (_, limb) => [
      `${field}[${limb}]`,
      `${BigInt.asUintN(32, BigInt.asUintN(width, code) >> BigInt(32 * limb))}u`,
    ]);
  };
  const hasState = files[`${top}_model.h`].includes(`${top}_step`);
  const steps = vectors.flatMap(([inputs, outputs]) => [
    ...inputs.flatMap((each) => cells("in", each)).map(([field, code]) => `${field} = ${code};`),
    hasState ? `${top}_step(&state, &in, &out);` : `${top}_evaluate(&in, &out);`,
    ...outputs.flatMap((each) => cells("out", each)).map(([f, c]) => `assert(${f} == ${c});`),
  ]);
  const main = [
    `#include <assert.h>\n#include <stdio.h>\n#include "${top}_model.h"`,
    `int main(void) { ${top}_inputs in; ${top}_outputs out;`,
    hasState ? `${top}_state state; ${top}_init(&state);` : "",
    ...steps,
    'puts("PASS"); }',
  ];
  const strict =
    "-std=c99 -pedantic -Wall -Wextra -Werror -fsanitize=undefined -fno-sanitize-recover";
  return runOn(
    { ...files, "main.c": main.join("\n") },
    ["gcc", ...strict.split(" "), "-c", `${top}_model.c`],
    ["gcc", "-fsanitize=undefined", "main.c", `${top}_model.o`],
    ["./a.out"],
  );
}

function runPython({ files, report: { top } }, vectors) {
  const checks = vectors.map(([inputs, outputs]) => {
    const given = inputs.map(([{ name }, code]) => `${inPython(name)}=${code}`);
    const wanted = outputs.map(([{ name }, code]) => `"${name}": ${code}`);
    return `assert step(${given}).items() >= {${wanted}}.items()`;
  });
  const main = [
    `import ${top}_model as model`,
    'step = model.Model().step if hasattr(model, "Model") else model.evaluate',
    ...checks,
    'print("PASS")',
  ];
  return runOn({ ...files, "main.py": main.join("\n") }, ["python3", "main.py"]);
}

const keywords = described(
  module("keywords", (m) => {
    const inputs = WORDS.map((name) => m.input(name, sint(3)));
    m.input("idle", uint(70));
    m.output("char", m.sum(inputs));
  }),
  { kind: "function", expect: (given) => ({ char: WORDS.reduce((sum, w) => sum + given[w], 0n) }) },
  { summary: "coding: nonsense */ \\\n#error" },
);

const testModels = testWith("gcc", "python3");

testModels("the C and Python models give the testbench's vectors", async () => {
  for (const core of [
    ...[1, 2, 3].map((seed) =>
      pipelineCore(randomCircuit(seed, { stateful: seed % 3 > 0, operations: 90 }), {
        latency: seed % 4,
      }),
    ),
    pipelineCore(tableProduct(), { target: "ice40", mhz: 150 }),
    pipelineCore(keywords),
    streamCore(iterativeRoot()),
  ]) {
    const made = await bundle(core, { samples: 10, vectors: 25 });
    const vectors = vectorsOf(made).slice(0, 100);
    expect(vectors.filter(([, outputs]) => outputs.length > 0).length).toBeGreaterThan(20);
    expectPass(runC(made, vectors));
    expectPass(runPython(made, vectors));
  }
});

testModels("behind a stream interface, one call of a model is one accepted input", async () => {
  const plain = await bundle(pipelineCore(filter()), { samples: 10, vectors: 40 });
  const axis = await bundle(pipelineCore(filter(), { interface: "axis" }), {
    samples: 10,
    vectors: 9,
  });
  expectPass(runC(axis, vectorsOf(plain)));
  expectPass(runPython(axis, vectorsOf(plain)));
  const tooLarge = runPython(axis, [[[[{ name: "x" }, 32n]], []]]);
  expect(tooLarge.output).toContain("x takes codes from -32 to 31, not 32");
});
