import { resourcesOf, Simulator } from "@lutsmith/hdl";
import { expect } from "vitest";

/** Every legal input's value, and the circuit's output there in units of its last place. */
export function outputsOf(core) {
  const { min, max } = core.specification.ranges.x;
  const count = Number(max - min) + 1;
  const { latency } = core.timing;
  const codes = Float64Array.from(
    { length: count + latency },
    (_, k) => Number(min) + Math.min(k, count - 1),
  );
  const outputs = new Simulator(core.module).run({ x: codes }, codes.length).f.slice(latency);
  const step = 2 ** -portOf(core, "x").fractionBits;
  return { xs: codes.slice(0, count).map((code) => code * step), outputs };
}

export function portOf(core, name) {
  return core.module.ports.find((port) => port.name === name);
}

/** The largest error against a plain JavaScript function, which shares nothing with the reference. */
export function worstError(core, truth) {
  const { xs, outputs } = outputsOf(core);
  const scale = 2 ** portOf(core, "f").fractionBits;
  return xs.reduce((worst, x, k) => Math.max(worst, Math.abs(outputs[k] - truth(x) * scale)), 0);
}

export function expectFaithful(core, truth) {
  expect(worstError(core, truth)).toBeLessThan(1);
}

export function memoryBits(core) {
  return resourcesOf(core.module).memoryBits;
}

/** The normal distribution function by Simpson's rule, good to 10^-9. */
export function normal(x) {
  const steps = 400;
  let sum = 0;
  for (let k = 0; k <= steps; k++) {
    const weight = k === 0 || k === steps ? 1 : 2 + 2 * (k % 2);
    sum += weight * Math.exp(-(((k * x) / steps) ** 2) / 2);
  }
  return 0.5 + (sum * x) / (3 * steps * Math.sqrt(2 * Math.PI));
}
