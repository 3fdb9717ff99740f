import { describe, expect, test } from "vitest";
import { bundle, machineCore, module, pipelineCore, uint, verify, verifyPart } from "@lutsmith/hdl";

function coreOf(specification, { bits = 4, y = (x) => x, ...options } = {}) {
  const circuit = module("pair", (m) => {
    const x = m.input("x", uint(bits));
    m.output("y", y(x).wrap(uint(bits)));
    m.output("odd", x.bit(0));
  });
  const make = specification.start ? machineCore : pipelineCore;
  const kind = specification.start ? "machine" : "function";
  const description = { architecture: "wire", summary: "x", figures: {} };
  return make(
    { ...description, module: circuit, specification: { kind, ...specification } },
    options,
  );
}

describe("a check that never constrains an output is refused", () => {
  const onlyY = ({ x }) => ({ y: x });

  test.each([
    ["nothing expected", { expect: () => ({}) }, {}, /"y", "odd"/],
    ["one left out", { expect: onlyY }, {}, /of "odd" in/],
    [
      "no bit cared for",
      { expect: ({ x }) => ({ y: x, odd: { value: 0n, care: 0n } }) },
      {},
      /"odd"/,
    ],
    [
      "every code allowed",
      { expect: ({ x }) => ({ y: x, odd: { min: 0n, max: 1n } }) },
      {},
      /"odd"/,
    ],
    ["only a screen", { expect: onlyY, screen: () => ({ undecided: [] }) }, {}, /"odd"/],
    ["samples", { expect: onlyY, screen: () => ({ undecided: [] }) }, { bits: 40 }, /"odd"/],
    ["AXI4-Stream", { expect: onlyY }, { interface: "axis" }, /of "odd" in/],
    ["a machine", { start: () => onlyY }, {}, /of "odd" in/],
  ])("with %s", async (_, specification, options, names) => {
    await expect(bundle(coreOf(specification, options), { samples: 100 })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(names),
    });
  });

  test("also where others run the check", async () => {
    const spread = async (inputs) => ({ cases: inputs });
    await expect(verify(coreOf({ expect: onlyY }), { spread })).rejects.toThrow(/"odd"/);
  });

  test("unless the output is free, or one input constrains it", async () => {
    const once = ({ x }) => ({ y: x, odd: x === 9n ? 1n : undefined });
    for (const specification of [{ expect: onlyY, free: ["odd"] }, { expect: once }])
      expect((await verify(coreOf(specification))).method).toBe("exhaustive");
    await expect(verify(coreOf({ expect: onlyY, free: ["od"] }))).rejects.toThrow(/frees "od"/);
  });
});

describe("a monotone output", () => {
  const near = {
    expect: ({ x }) => ({ y: { min: x - 2n, max: x + 2n }, odd: x & 1n }),
    monotone: { y: "rising" },
  };
  const dip = (at) => (x) => x.eq(at).select(x.sub(2), x);

  test.each([7, 8192])("that steps back at %i fails without a screen", async (at) => {
    await expect(verify(coreOf(near, { bits: 14, y: dip(at) }))).rejects.toThrow(
      `not monotone: y is ${at - 1} for x = ${at - 1}, and ${at - 2} for x = ${at}`,
    );
  });

  test("is held across the seam of two parts, and in its own direction", async () => {
    await expect(verifyPart(coreOf(near, { y: dip(8) }), 8n, 16n)).rejects.toThrow(/not monotone/);
    expect(await verifyPart(coreOf(near), 8n, 16n)).toEqual({ cases: 8n });
    await expect(verify(coreOf({ ...near, monotone: { y: "falling" } }))).rejects.toThrow(
      /not monotone/,
    );
  });
});
