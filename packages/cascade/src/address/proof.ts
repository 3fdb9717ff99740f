// That no unregistered key gets an address, in two steps. The logic of each match is proved on BDDs
// with its memories cut out, so for any contents. Then each word that can give an address is traced
// back, through what that logic forces, to the only key that could read it.
import { CheckError, Pacer, type WorkOptions } from "@lutsmith/base";
import { type Proof, prove } from "@lutsmith/core";
import type { Bdd } from "@lutsmith/dd";
import { module, uint } from "@lutsmith/netlist";
import { buildMatch } from "./circuit.js";
import {
  gather,
  type Lookup,
  type Match,
  type Memory,
  spread,
  Tracer,
  type Wire,
  wireCount,
  ZERO,
} from "./network.js";

const UNKNOWN = -1;

export async function proveLookup(
  lookup: Lookup,
  addresses: ReadonlyMap<bigint, number>,
  work: WorkOptions,
): Promise<Proof> {
  const pacer = new Pacer(work);
  const [tracer, found] = [new Tracer(lookup), new Set<number>()];
  const bits = new Int8Array(wireCount(lookup));
  for (const [at, match] of lookup.matches.entries()) {
    await proveLogic(lookup, match, work);
    const memories = match.memories.map((index) => lookup.memories[index]);
    const source = memories.find(({ wires }) =>
      match.address.every((wire) => wire === ZERO || wires.includes(wire)),
    );
    if (!source || source.words.length !== 2 ** source.address.length)
      throw unproved("an address comes from no whole memory");
    const solver = new Solver(lookup.keyBits, memories, match, bits);
    for (let slot = 0; slot < source.words.length; slot++) {
      if (slot % 1024 === 0)
        await pacer.tick("proving", (at + slot / source.words.length) / lookup.matches.length);
      const key = solver.keyAt(source, slot);
      if (key === undefined) continue;
      tracer.trace(key, memories);
      const address = tracer.addressBy(match);
      if (address === 0) continue;
      if (address !== addresses.get(key))
        throw new CheckError(
          `the key 0x${key.toString(16)} gets the address ${address}, which is not its own`,
        );
      found.add(address);
    }
  }
  if (found.size !== addresses.size)
    throw new CheckError(`${addresses.size - found.size} registered keys get no address`);
  return {
    statement:
      "only registered keys get an address, each its own: the logic around the memories by BDDs, " +
      "before pipelining, and the words at power-up by tracing each back to its only key",
  };
}

function unproved(reason: string): CheckError {
  return new CheckError(`the address generator cannot be shown to refuse other keys: ${reason}`);
}

/** The netlist of a match addresses its memories and gates its result as the network says. */
async function proveLogic(lookup: Lookup, match: Match, work: WorkOptions): Promise<void> {
  const open = module("open_match", (m) => {
    const result = buildMatch(
      m,
      lookup,
      match,
      m.input("key", uint(lookup.keyBits)),
      (index, address) => {
        if (address.width > 0) m.output(`address_${index}`, address);
        return m.input(`word_${index}`, uint(lookup.memories[index].wires.length));
      },
    );
    m.output("result", result);
  });
  const places = new Map<Wire, readonly [string, number]>();
  for (let bit = 0; bit < lookup.keyBits; bit++) places.set(bit, ["key", bit]);
  for (const index of match.memories)
    lookup.memories[index].wires.forEach((wire, bit) => places.set(wire, [`word_${index}`, bit]));
  const order = [...match.address, ...match.equal.flat()].flatMap((wire) => {
    const place = places.get(wire);
    return place ? [place] : [];
  });
  await prove(
    open,
    {
      order,
      holds({ manager, inputs, outputs, equals }) {
        const valueOf = (wire: Wire): Bdd => {
          const place = places.get(wire);
          return place ? inputs[place[0]][place[1]] : manager.false;
        };
        const isHit = manager.and(match.equal.map(([a, b]) => valueOf(a).xnor(valueOf(b))));
        const conditions = {
          result: equals(
            outputs.result,
            match.address.map((wire) => valueOf(wire).and(isHit)),
          ),
        };
        const reads = match.memories
          .filter((index) => lookup.memories[index].address.length > 0)
          .map((index): [string, Bdd] => {
            const parities = lookup.memories[index].address.map((form) =>
              form.reduce((sum, wire) => sum.xor(valueOf(wire)), manager.false),
            );
            return [`address_${index}`, equals(outputs[`address_${index}`], parities)];
          });
        return { ...conditions, ...Object.fromEntries(reads) };
      },
    },
    work,
  );
}

/** Draws only conclusions that every key which passes a match must meet. */
class Solver {
  private readonly keyWires: readonly Wire[];
  private readonly inverses = new Map<Memory, Map<bigint, number>>();

  constructor(
    keyBits: number,
    private readonly memories: readonly Memory[],
    private readonly match: Match,
    private readonly bits: Int8Array,
  ) {
    this.keyWires = Array.from({ length: keyBits }, (_, bit) => bit);
  }

  /** The only key that could get an address from this word, if any could. */
  keyAt(source: Memory, slot: number): bigint | undefined {
    const { bits, memories } = this;
    if (source.words[slot] === 0n) return undefined;
    bits.fill(UNKNOWN, 0, this.keyWires.length);
    for (const { wires } of memories) bits.fill(UNKNOWN, wires[0], wires[0] + wires.length);
    spread(source.words[slot], bits, source.wires[0], source.wires.length);
    if (gather(bits, this.match.address) === 0n) return undefined;
    const slots = new Map([[source, slot]]);
    const backwards = memories.toReversed();
    for (let round = 0; round <= memories.length; round++) {
      for (const [a, b] of this.match.equal) {
        if (bits[a] === UNKNOWN) bits[a] = bits[b];
      }
      for (const memory of backwards) {
        const place = slots.get(memory) ?? this.locate(memory);
        if (place === undefined) continue;
        if (place < 0) return undefined;
        slots.set(memory, place);
        this.solveAddress(memory, place);
      }
      if (this.areKnown(this.keyWires)) return gather(bits, this.keyWires);
    }
    throw unproved(`more than one key may read word ${slot} of ${source.name}`);
  }

  /** Where a memory is read, by its address wires or by a word that it holds once; −1 if nowhere. */
  private locate(memory: Memory): number | undefined {
    const { address, wires, words } = memory;
    if (address.every((form) => this.areKnown(form))) {
      const place = address.reduce((sum, form, bit) => sum | (this.parityOf(form) << bit), 0);
      spread(words[Math.min(place, words.length - 1)], this.bits, wires[0], wires.length);
      return place;
    }
    if (!this.areKnown(wires) || words.length < 2 ** address.length) return undefined;
    let inverse = this.inverses.get(memory);
    if (!inverse) {
      const places = (inverse = new Map<bigint, number>());
      words.forEach((word, place) => places.set(word, places.has(word) ? NaN : place));
      this.inverses.set(memory, places);
    }
    const place = inverse.get(gather(this.bits, wires)) ?? -1;
    return Number.isNaN(place) ? undefined : place;
  }

  private solveAddress({ address }: Memory, place: number): void {
    address.forEach((form, bit) => {
      const open = form.filter((wire) => this.bits[wire] === UNKNOWN);
      if (open.length === 1) this.bits[open[0]] = this.parityOf(form) ^ ((place >> bit) & 1);
    });
  }

  /** Of the wires that are known. */
  private parityOf(form: readonly Wire[]): number {
    return form.reduce((parity, wire) => parity ^ Number(this.bits[wire] === 1), 0);
  }

  private areKnown(wires: readonly Wire[]): boolean {
    return wires.every((wire) => this.bits[wire] !== UNKNOWN);
  }
}
