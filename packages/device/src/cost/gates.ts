// Logic as gates of single bits, and a quick count of the LUTs that cover them.

/** A constant, a gate, or a bit that comes from elsewhere. An inverter is its input, since LUTs absorb it. */
export type Bit = number;

export const [ZERO, ONE]: readonly Bit[] = [0, 1];

const NONE: readonly Bit[] = [];

export class Gates {
  private readonly inputs: (readonly Bit[])[] = [NONE, NONE];
  private readonly roots: Bit[] = [];
  /** Gates that a LUT beside a carry cell holds, which only one reader can share. */
  private readonly fixed = new Set<Bit>();

  constructor(private readonly lutInputs: number) {}

  /** A bit that no LUT here makes. */
  source(): Bit {
    return this.inputs.push(NONE) - 1;
  }

  /** Any function of these bits. More than a LUT takes make a tree. */
  gate(bits: readonly Bit[]): Bit {
    const level = [...new Set(bits)].filter((bit) => bit > ONE);
    let next = 0;
    for (; level.length - next > this.lutInputs; next += this.lutInputs)
      level.push(this.inputs.push(level.slice(next, next + this.lutInputs)) - 1);
    return level.length === 1 ? level[0] : this.inputs.push(level.slice(next)) - 1;
  }

  /** A gate that reads its inputs as they are, and takes no logic in front of it in. */
  closedGate(bits: readonly Bit[]): Bit {
    const gate = this.inputs.push([...new Set(bits)].filter((bit) => bit > ONE)) - 1;
    this.fixed.add(gate);
    return gate;
  }

  isGate(bit: Bit): boolean {
    return this.inputs[bit].length > 0;
  }

  isClosed(bit: Bit): boolean {
    return this.fixed.has(bit);
  }

  /** These must exist as wires, because a port, a register or a block reads them. */
  keep(bits: readonly Bit[]): void {
    for (const bit of bits) this.roots.push(bit);
  }

  /** Each gate takes the cut of least area flow; the cover is what the kept bits then need. */
  countLuts(): number {
    const { inputs } = this;
    const readers = this.countReaders();
    const cuts = [...inputs];
    const flow = new Float64Array(inputs.length);
    const flowOf = (cut: readonly Bit[]): number =>
      cut.reduce((sum, leaf) => sum + flow[leaf], cut.length * 1e-3);
    const isKept = new Uint8Array(inputs.length);
    for (const root of this.roots) isKept[root] = 1;
    inputs.forEach((own, gate) => {
      if (own.length === 0 || readers[gate] === 0) return;
      const open = this.fixed.has(gate)
        ? NONE
        : own.filter((bit) => inputs[bit].length > 0 && !(this.fixed.has(bit) && readers[bit] > 1));
      let choices = [own];
      for (const bit of open) {
        const wider = choices.map((cut) => [
          ...new Set([...cut.filter((leaf) => leaf !== bit), ...cuts[bit]]),
        ]);
        choices = [...choices, ...wider.filter(({ length }) => length <= this.lutInputs)];
      }
      cuts[gate] = choices.reduce((best, cut) => (flowOf(cut) < flowOf(best) ? cut : best));
      flow[gate] = isKept[gate] ? 0 : (1 + flowOf(cuts[gate])) / readers[gate];
    });
    let luts = 0;
    for (let gate = inputs.length - 1; gate > ONE; gate--) {
      if (!isKept[gate] || cuts[gate].length === 0) continue;
      luts++;
      for (const leaf of cuts[gate]) isKept[leaf] = 1;
    }
    return luts;
  }

  private countReaders(): Int32Array {
    const readers = new Int32Array(this.inputs.length);
    for (const root of this.roots) readers[root]++;
    for (let gate = this.inputs.length - 1; gate > ONE; gate--) {
      if (readers[gate] > 0) for (const bit of this.inputs[gate]) readers[bit]++;
    }
    return readers;
  }
}
