// A decision diagram in which every path meets every input. Its widths are the column
// multiplicities, and a run of its layers is one cell of a cascade.

/** The outputs of one cascade fit a 32-bit integer, with room for a carry. */
export const MAX_CHAIN_BITS = 30;

/** How the outputs along a path make the result: each bit comes from one layer, or they add up. */
export type Outputs = "bits" | "edges";

/** One input of a cascade. */
export interface Variable {
  readonly input: number;
  readonly bits: number;
  /** The codes that can occur. */
  readonly codes: readonly number[];
}

/** For each state before an input, a row with an entry for each of the input's codes. */
export interface Layer {
  readonly variable: Variable;
  readonly next: Int32Array;
  readonly out: Int32Array;
}

export interface Diagram {
  readonly layers: readonly Layer[];
  readonly outputs: Outputs;
  /** What every path gives. */
  readonly offset: number;
}

export function widthOf(layer: Layer | undefined): number {
  return layer ? layer.next.length / layer.variable.codes.length : 1;
}

/** Moves every output as early as it can go, merges equal states and drops idle inputs. */
export function reduce(raw: readonly Layer[], outputs: Outputs): Diagram {
  const layers: Layer[] = [];
  let below: Lifted | undefined;
  for (const layer of raw.toReversed()) {
    below = lift(below ? follow(layer, below) : layer, outputs);
    const { next, out, variable } = below.layer;
    const radix = variable.codes.length;
    const isIdle = next.every((to, edge) => out[edge] === 0 && to === next[edge - (edge % radix)]);
    if (isIdle) below = { ...below, states: below.states.map((state) => next[state * radix]) };
    else layers.push(below.layer);
  }
  return { layers: layers.reverse(), outputs, offset: below?.shed[0] ?? 0 };
}

/** Two neighbouring layers with their inputs exchanged. No other layer changes. */
export function exchange(upper: Layer, lower: Layer, outputs: Outputs): [Layer, Layer] {
  const [upperRadix, lowerRadix] = [upper, lower].map(({ variable }) => variable.codes.length);
  const next = new Int32Array(upper.next.length * lowerRadix);
  const out = new Int32Array(next.length);
  for (let row = 0, edge = 0; row < upper.next.length; row += upperRadix) {
    for (let code = 0; code < lowerRadix; code++) {
      for (let first = row; first < row + upperRadix; first++, edge++) {
        const second = upper.next[first] * lowerRadix + code;
        next[edge] = lower.next[second];
        out[edge] = upper.out[first] + lower.out[second];
      }
    }
  }
  const { layer, states, shed } = lift({ variable: upper.variable, next, out }, outputs);
  return [{ variable: lower.variable, next: states, out: shed }, layer];
}

/** A reduced layer, with the new number of each old state and the output that it passed up. */
interface Lifted {
  readonly layer: Layer;
  readonly states: Int32Array;
  readonly shed: Int32Array;
}

function follow({ variable, next, out }: Layer, { states, shed }: Lifted): Layer {
  return {
    variable,
    next: next.map((state) => states[state]),
    out: out.map((value, edge) => value + shed[next[edge]]),
  };
}

function lift(layer: Layer, outputs: Outputs): Lifted {
  const radix = layer.variable.codes.length;
  const shed = outputs === "bits" ? settledBits(layer.out, radix) : leastOutputs(layer.out, radix);
  const next = new Int32Array(layer.next.length);
  const out = new Int32Array(next.length);
  const states = new Int32Array(shed.length);
  const mask = 2 ** (33 - Math.clz32(shed.length)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const isSame = (a: number, b: number): boolean => {
    for (let code = 0; code < radix; code++) {
      if (next[a + code] !== next[b + code] || out[a + code] !== out[b + code]) return false;
    }
    return true;
  };
  let count = 0;
  for (let state = 0; state < shed.length; state++) {
    const row = count * radix;
    let hash = 0;
    for (let code = 0; code < radix; code++) {
      next[row + code] = layer.next[state * radix + code];
      out[row + code] = layer.out[state * radix + code] - shed[state];
      hash = Math.imul(
        Math.imul(hash ^ next[row + code], 0x9e3779b1) ^ out[row + code],
        0x85ebca6b,
      );
      hash ^= hash >>> 15;
    }
    let slot = hash & mask;
    while (slots[slot] >= 0 && !isSame(slots[slot] * radix, row)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = count++;
    states[state] = slots[slot];
  }
  const edges = count * radix;
  return {
    layer: { ...layer, next: next.slice(0, edges), out: out.slice(0, edges) },
    states,
    shed,
  };
}

/** In each row, the bits that this input changes in no row. */
function settledBits(out: Int32Array, radix: number): Int32Array {
  let varying = 0;
  for (let edge = 0; edge < out.length; edge++) varying |= out[edge] ^ out[edge - (edge % radix)];
  return new Int32Array(out.length / radix).map((_, state) => out[state * radix] & ~varying);
}

function leastOutputs(out: Int32Array, radix: number): Int32Array {
  return new Int32Array(out.length / radix).map((_, state) => {
    let least = out[state * radix];
    for (let code = 1; code < radix; code++) least = Math.min(least, out[state * radix + code]);
    return least;
  });
}
