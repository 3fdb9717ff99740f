// A map that is linear in each input is known from its values on the powers of x.
import { CheckError, LimitError, Pacer, type WorkOptions } from "@lutsmith/base";
import { isMultilinear, type Proof } from "@lutsmith/core";
import { type Module, Simulator } from "@lutsmith/netlist";
import type { Field } from "../field.js";

/** Proves a multiplier, with the inputs a and b, or a squarer, with a alone. */
export async function proveOnBasis(
  module: Module,
  field: Field,
  work: WorkOptions,
): Promise<Proof> {
  if (!isMultilinear(module))
    throw new LimitError("the netlist is not linear in each input by its form alone");
  const { degree } = field;
  const isProduct = module.ports.some(({ name }) => name === "b");
  const powers = [1n];
  while (powers.length < 2 * degree) powers.push(field.multiply(powers[powers.length - 1], 2n));
  const simulator = new Simulator(module);
  const pacer = new Pacer(work);
  const a = [...powers.slice(0, degree), ...Array<bigint>(module.latency).fill(0n)];
  for (let j = 0; j < (isProduct ? degree : 1); j++) {
    await pacer.tick("proving", j / degree);
    const [outputs] = Object.values(
      simulator.run(isProduct ? { a, b: a.map(() => powers[j]) } : { a }, a.length),
    );
    for (let i = 0; i < degree; i++) {
      if (BigInt(outputs[i + module.latency]) === powers[i + (isProduct ? j : i)]) continue;
      throw new CheckError(
        `"${module.name}" fails its check: x^${i} times x^${isProduct ? j : i} is wrong`,
      );
    }
  }
  const cases = (isProduct ? degree ** 2 : degree).toLocaleString("en-US");
  return {
    statement: `the netlist is linear in each input, and right on all ${cases} ${isProduct ? "products" : "squares"} of basis elements`,
  };
}
