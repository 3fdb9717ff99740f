import { indices, modulo } from "@lutsmith/base";
import type { FunctionSpecification } from "@lutsmith/core";
import type { Range, Values } from "@lutsmith/netlist";
import { cornerValues } from "../corners.js";
import { type Moduli, valueOfResidues } from "./reference.js";

export function portOf(position: number): string {
  return `r${position}`;
}

function residuesOf({ moduli }: Moduli, value: bigint): Values {
  return Object.fromEntries(moduli.map((modulus, at) => [portOf(at), modulo(value, modulus)]));
}

function cornersOf({ moduli, product, basis }: Moduli, range: Range): bigint[] {
  const cofactors = moduli.map((modulus) => product / modulus);
  return cornerValues(range, [...moduli, ...cofactors, ...basis, product / 2n]);
}

export function forwardSpecification(system: Moduli, range: Range): FunctionSpecification {
  return {
    kind: "function",
    corners: cornersOf(system, range).map((value) => ({ value })),
    expect: ({ value }) => residuesOf(system, value),
  };
}

export function reverseSpecification(system: Moduli, checkDigits: boolean): FunctionSpecification {
  const { moduli } = system;
  const ports = indices(moduli.length).map(portOf);
  const ranges = Object.fromEntries(
    ports.map((port, at) => [port, { min: 0n, max: moduli[at] - 1n }]),
  );
  const corners = cornersOf(system, system).map((value) => residuesOf(system, value));
  const expect = (inputs: Values): Values => ({
    value: valueOfResidues(
      system,
      ports.map((port) => inputs[port]),
    ),
  });
  if (!checkDigits) return { kind: "function", ranges, corners, expect };
  // A power of two has no unused code.
  const excesses = moduli.flatMap((modulus, at) =>
    (modulus & (modulus - 1n)) === 0n ? [] : [{ [ports[at]]: modulus }],
  );
  return {
    kind: "function",
    corners: [...corners, ...excesses],
    sample(random) {
      const legal = residuesOf(system, random.within(system));
      return { ...legal, ...excesses.at(random.below(4 * excesses.length + 1)) };
    },
    expect: (inputs) =>
      ports.some((port, at) => inputs[port] >= moduli[at])
        ? { invalid: 1n }
        : { ...expect(inputs), invalid: 0n },
  };
}
