// The whole conversion table as two-level logic. The paper sets the don't-cares to 0; here they
// help the product terms grow.
import { bitLength, indices, LimitError, modulo } from "@lutsmith/base";
import { type Signal, uint } from "@lutsmith/netlist";
import type { Fabric } from "../fabric/fabric.js";
import { signalOf, wiresOf, type Word, wordOf } from "../fabric/word.js";
import type { Moduli } from "./reference.js";

const MAX_INPUTS = 15;
const UNUSED = -1;

/** The inputs that equal `value` outside the `free` bits. */
interface Cube {
  readonly value: number;
  readonly free: number;
}

/** The `width` low bits of the value, in two's complement. */
export function byAndOr(
  fabric: Fabric,
  residues: readonly Word[],
  system: Moduli,
  width: number,
): Word {
  const { m } = fabric;
  const inputs = wiresOf(residues);
  if (inputs > MAX_INPUTS) {
    throw new LimitError(`the residues have ${inputs} bits; and-or's limit is ${MAX_INPUTS}`);
  }
  const table = tableOf(system, inputs, width);
  const address = m.concat(residues.map((word) => signalOf(m, word)));
  // Terms share the decoding of each half of the inputs.
  const matches = ({ value, free }: Cube, low: number, count: number): Signal => {
    const care = (~free >> low) & (2 ** count - 1);
    const part = address.slice(low, count).and(m.constant(care, uint(count)));
    return part.eq((value >> low) & care);
  };
  const half = inputs >> 1;
  const bits = indices(width).map((bit) => {
    const cubes = coverOf(table, bit, inputs);
    fabric.spend((2 * cubes.length) / (fabric.lutInputs - 1));
    const terms = cubes.map((cube) =>
      matches(cube, 0, half).and(matches(cube, half, inputs - half)),
    );
    return m.concat(terms).ne(0);
  });
  return wordOf(m.concat(bits));
}

function tableOf({ moduli, min, max }: Moduli, inputs: number, width: number): Int32Array {
  const table = new Int32Array(2 ** inputs).fill(UNUSED);
  for (let value = min; value <= max; value++) {
    const address = moduli.reduceRight(
      (high, modulus) => (high << BigInt(bitLength(modulus - 1n))) | modulo(value, modulus),
      0n,
    );
    table[Number(address)] = Number(BigInt.asUintN(width, value));
  }
  return table;
}

/** Grows each uncovered one into a prime implicant. */
function coverOf(table: Int32Array, bit: number, inputs: number): Cube[] {
  // An unused address has every bit set, so a cube may hold it.
  const isAllowed = (address: number): boolean => ((table[address] >> bit) & 1) === 1;
  const covered = new Uint8Array(table.length);
  const cubes: Cube[] = [];
  table.forEach((entry, value) => {
    if (entry === UNUSED || covered[value] || !isAllowed(value)) return;
    let [members, free] = [[value], 0];
    for (let mask = 1; mask < 2 ** inputs; mask *= 2) {
      const mirrored = members.map((member) => member ^ mask);
      if (mirrored.every(isAllowed)) [members, free] = [[...members, ...mirrored], free | mask];
    }
    for (const member of members) covered[member] = 1;
    cubes.push({ value, free });
  });
  return cubes;
}
