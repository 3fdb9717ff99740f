import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@cfworker/json-schema";
import { isRefusal } from "@lutsmith/base";
import { toVerilog } from "@lutsmith/hdl";
import { binaryToRadix } from "@lutsmith/radix";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldsOf, fileOf, generate, GENERATORS, optionsOf, schemaOf } from "../src/index.js";

const read = (path) => fileOf(path, readFileSync(join(import.meta.dirname, "../../..", path)));
const requestsOf = ({ name, examples }) =>
  Object.values(examples).map((options) => ({
    generator: name,
    options: options.file ? { ...options, file: read(options.file) } : options,
  }));
const verilogOf = async (request) => toVerilog((await generate(request)).module);
const each = test.each(GENERATORS.map((generator) => [generator.name, generator]));

each("the examples of %s suit its schema, and nonsense does not", async (_name, generator) => {
  const validator = new Validator(schemaOf(generator), "2020-12");
  expect(requestsOf(generator)).not.toEqual([]);
  for (const request of requestsOf(generator)) {
    expect(validator.validate(request.options).errors).toEqual([]);
    expect(validator.validate({ ...request.options, name: 3 }).valid).toBe(false);
    await optionsOf(JSON.parse(JSON.stringify(request)));
  }
});

each("what %s hides from its help does nothing", async (_name, generator) => {
  const [request] = requestsOf(generator);
  const values = {
    minimize: "memory",
    lut: 3,
    latency: 2,
    mhz: 1,
    "max-dsps": 0,
    "max-rams": 0,
    target: "ice40",
    interface: "axis",
  };
  const hidden = fieldsOf(generator).filter(({ applies, isShared }) => isShared && !applies);
  const plain = hidden.length > 0 && (await verilogOf(request));
  for (const { name } of hidden) {
    const changed = { ...request, options: { ...request.options, [name]: values[name] } };
    const outcome = await verilogOf(changed).catch((error) => (isRefusal(error) ? plain : error));
    expect(outcome, name).toEqual(plain);
  }
});

test("a request makes the circuit that the library does", async () => {
  const options = { to: 10, bits: "9", arch: "shift-add", latency: 2, digits: undefined };
  expect(await verilogOf({ generator: "radix", options })).toEqual(
    toVerilog(binaryToRadix({ radix: 10, bits: 9, architecture: "shift-add", latency: 2 }).module),
  );
});

test("a file that is not UTF-8 travels as its bytes", async () => {
  const bytes = Buffer.from("\uFEFF7\r\n300\r\n", "utf16le");
  const file = JSON.parse(JSON.stringify(fileOf("keys.txt", bytes)));
  expect(file).toEqual({ name: "keys.txt", base64: bytes.toString("base64") });
  expect((await generate({ generator: "address", options: { file } })).figures.keys).toBe(2);
});

const sine = { formula: "sin(x)", x: "0..1", "in-frac": 4, "out-frac": 4 };
const filter = { design: "low-pass", taps: 5, cutoff: 0.1, "in-bits": 4 };
test.each([
  ["nfg", { ...sine, "in-frac": 1.5 }, "in-frac", /must be a whole number.*not 1.5/],
  ["nfg", { ...sine, x: undefined }, "x", /is missing/],
  ["nfg", { ...sine, saturate: "q4" }, "saturate", /q4/],
  ["nfg", { ...sine, formula: "sin(" }, "formula", /./],
  ["nfg", { ...sine, inFrac: 4 }, "inFrac", /did you mean "in-frac"/],
  ["nfg", { ...sine, lut: 99 }, "lut", /the limit is 8/],
  [
    "radix",
    { from: 10, digits: 3, arch: "bit-planes", "cell-inputs": 8 },
    "cell-inputs",
    /not with bit-planes/,
  ],
  [
    "weighted-sum",
    { weights: "1,2,9", arch: "split", "field-bits": 2 },
    "field-bits",
    /not with split/,
  ],
  [
    "weighted-sum",
    { weights: "1,2,9", arch: "tables", "low-bits": 2 },
    "low-bits",
    /not with tables/,
  ],
  ["fir", { ...filter, window: "hann", beta: 3 }, "beta", /Kaiser|kaiser/],
  ["fir", { ...filter, taps: undefined }, "design", /goes with "taps"/],
  [
    "address",
    { file: { text: "1\n2" }, arch: "cam", "cell-inputs": 4 },
    "cell-inputs",
    /not with cam/,
  ],
  ["address", { file: { base64: "%" } }, "file", /base 64/],
  ["fsm", { file: { name: "a.kiss2", text: ".i x" } }, "file", /a\.kiss2/],
])("%s with %j is refused by the option's name", async (generator, options, option, message) => {
  await expect(generate({ generator, options })).rejects.toMatchObject({
    option,
    message: expect.stringMatching(message),
  });
});

test("an unknown generator gets a suggestion", async () => {
  await expect(generate({ generator: "radx", options: {} })).rejects.toThrow(
    'did you mean "radix"',
  );
});

test("a changed request gives options or a refusal", async () => {
  const cases = GENERATORS.flatMap((generator) =>
    requestsOf(generator).flatMap((request) =>
      fieldsOf(generator).map(({ name }) => [request, name]),
    ),
  );
  const value = fc.oneof(
    fc.anything({ withBigInt: true, maxDepth: 2 }),
    fc.stringMatching(/^[-+0-9,.=usx^ ]{0,8}$/),
  );
  let refusals = 0;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...cases), value, async ([request, name], given) => {
      await optionsOf({ ...request, options: { ...request.options, [name]: given } }).catch(
        (error) => {
          if (!isRefusal(error)) throw error;
          refusals++;
        },
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(refusals).toBeGreaterThan(1000);
});
