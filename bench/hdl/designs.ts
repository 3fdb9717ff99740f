import { module, type Module, pipeline, sint, uint } from "@lutsmith/hdl";

/** A cubic by Horner's rule in 96-bit fixed point, with products of 192 bits. */
export function wideCubic(): Module {
  const format = { ...sint(96), fractionBits: 90 };
  const cubic = module("wide_cubic", (m) => {
    const x = m.input("x", format);
    const coefficients = [
      0x2b7e151628aed2a6abf7158n,
      -0x3243f6a8885a308d313198an,
      0x19e3779b97f4a7c15f39cc0n,
    ];
    const y = coefficients.reduce(
      (sum, code) => sum.mul(x).add(m.constant(code).scale(-90)).wrap(format),
      m.input("lead", format),
    );
    m.output("y", y);
  });
  return pipeline(cubic, { latency: 6 });
}

/** Little logic between wide ports, so that moving values in and out is most of the work. */
export function wideSum(): Module {
  const sum = module("wide_sum", (m) => {
    const [a, b] = [m.input("a", uint(128)), m.input("b", uint(128))];
    m.output("y", a.lt(b).select(a.add(b), a.xor(b)));
  });
  return pipeline(sum, { latency: 2 });
}
