import { bitLength } from "@lutsmith/base";
import { type Builder, formatFor, type Signal, uint } from "@lutsmith/netlist";
import type { Storage } from "./storage.js";

/** The entry at an index, as an integer. */
export function readStorage(m: Builder, name: string, storage: Storage, index: Signal): Signal {
  const { coarse } = storage;
  const address = index.wrap(uint(bitLength(BigInt(storage.codes.length - 1))));
  const fine = readPlain(m, name, storage, address);
  if (!coarse) return fine;
  const base = readStorage(m, `${name}_coarse`, coarse.storage, address.slice(coarse.groupBits));
  if (fine.width <= coarse.zeros) return joined(m, base, fine, coarse.zeros);
  return joined(m, base.add(fine.slice(coarse.zeros)), fine.slice(0, coarse.zeros), coarse.zeros);
}

function readPlain(
  m: Builder,
  name: string,
  { codes, width, offset }: Storage,
  address: Signal,
): Signal {
  if (codes.every((code) => code === codes[0])) return m.constant(codes[0] + offset);
  if (offset === -(2 ** (width - 1)))
    return m
      .rom(
        name,
        Array.from(codes, (code) => code + offset),
      )
      .read(address);
  const word = m.rom(name, Array.from(codes)).read(address);
  return offset % 2 ** word.width === 0
    ? joined(m, m.constant(offset / 2 ** word.width), word, word.width)
    : word.add(offset);
}

/** high · 2^`lowBits` + low, by wiring alone. */
function joined(m: Builder, high: Signal, low: Signal, lowBits: number): Signal {
  const shift = BigInt(lowBits);
  const format = formatFor({
    min: high.range.min << shift,
    max: (high.range.max << shift) + low.range.max,
  });
  const bits = m.concat([low.wrap(uint(lowBits)), high]);
  return bits.reinterpret({ width: bits.width, signed: high.signed, fractionBits: 0 }).wrap(format);
}
