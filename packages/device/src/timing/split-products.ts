import { formatFor, type Graph, type Node, type NodeId, Signal, uint } from "@lutsmith/netlist";
import { rangeAround } from "@lutsmith/netlist/internal";

/** A part of a product. The signal's binary point gives its weight. */
interface Term {
  readonly value: Signal;
  readonly isNegative: boolean;
}

/**
 * A product as a tree of adders that pipelining can cut: over products that each fit one hard
 * multiplier of these signed `widths`, or over rows of gates where there are none.
 */
export function splitProduct(
  graph: Graph,
  node: Node,
  args: readonly NodeId[],
  widths: readonly [number, number] | undefined,
): NodeId {
  const [wide, narrow] = factorsOf(graph, node, args);
  if (isConstant(narrow)) return wordOf(signedDigits(wide, narrow.range.min), node.width);
  return wordOf(widths ? blocks(wide, narrow, widths) : rows(wide, narrow), node.width);
}

export function isConstant({ range }: Signal): boolean {
  return range.min === range.max;
}

/** A constant comes second, and otherwise the narrower factor. */
export function factorsOf(graph: Graph, { kind }: Node, args: readonly NodeId[]): Signal[] {
  return args
    .map((arg) => factorOf(graph, arg, kind === "mulSigned"))
    .sort((a, b) => +isConstant(a) - +isConstant(b) || b.width - a.width);
}

/** The low bits of the terms' sum. */
export function wordOf(terms: readonly Term[], width: number): NodeId {
  const { value, isNegative } = sum(terms);
  return (isNegative ? value.neg() : value).wrap(uint(width)).node;
}

/** Without the zero that made an unsigned factor fit a signed multiplier. */
function factorOf(graph: Graph, id: NodeId, mayBeNegative: boolean): Signal {
  const width = graph.widthOf(id);
  const hasZeroOnTop = width > 1 && graph.valueOf(graph.slice(id, width - 1, 1)) === 0n;
  if (hasZeroOnTop) return new Signal(graph, graph.slice(id, 0, width - 1), uint(width - 1));
  return new Signal(graph, id, { width, signed: mayBeNegative, fractionBits: 0 });
}

function rows(wide: Signal, narrow: Signal): Term[] {
  const { graph } = wide;
  const range = rangeAround([wide.range.min, wide.range.max, 0n]);
  return Array.from({ length: narrow.width }, (_, bit) => {
    const gated = graph.apply("and", wide.node, narrow.bit(bit).repeat(wide.width).node);
    const value = new Signal(graph, gated, wide, range).scale(bit);
    return { value, isNegative: narrow.signed && bit === narrow.width - 1 };
  });
}

/** The non-adjacent form, which has the fewest digits that are not zero. */
export function signedDigits(factor: Signal, constant: bigint): Term[] {
  const terms: Term[] = [];
  for (let rest = constant, bit = 0; rest !== 0n; rest >>= 1n, bit++) {
    if ((rest & 1n) === 0n) continue;
    const digit = 2n - (rest & 3n);
    terms.push({ value: factor.scale(bit), isNegative: digit < 0n });
    rest -= digit;
  }
  return terms.length > 0 ? terms : [{ value: Signal.from(factor.graph, 0), isNegative: false }];
}

export function blocks(
  wide: Signal,
  narrow: Signal,
  [long, short]: readonly [number, number],
): Term[] {
  return piecesOf(wide, long)
    .flatMap((a) => piecesOf(narrow, short).map((b) => ({ value: a.mul(b), isNegative: false })))
    .sort((a, b) => b.value.fractionBits - a.value.fractionBits);
}

/** Pieces that fit a signed operand of `width` bits. All but the highest are unsigned. */
function piecesOf(factor: Signal, width: number): Signal[] {
  const pieces: Signal[] = [];
  let low = 0;
  for (; factor.width - low > width - (factor.signed ? 0 : 1); low += width - 1) {
    pieces.push(factor.slice(low, width - 1).scale(low));
  }
  return [...pieces, factor.truncate(-low)];
}

/** The terms come in rising order of weight. */
function sum(terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  const [low, high] = [sum(terms.slice(0, half)), sum(terms.slice(half))];
  if (low.isNegative && !high.isNegative)
    return { value: high.value.sub(low.value), isNegative: false };
  // The bits of the low part that lie under the high part need no adder.
  const { graph, fractionBits } = low.value;
  const under = low.value.wrap({ ...uint(fractionBits - high.value.fractionBits), fractionBits });
  const over = low.value.truncate(high.value.fractionBits);
  const upper = low.isNegative === high.isNegative ? over.add(high.value) : over.sub(high.value);
  const shift = BigInt(under.width);
  const range = { min: upper.range.min << shift, max: ((upper.range.max + 1n) << shift) - 1n };
  const format = formatFor(range, fractionBits);
  const node = graph.resize(graph.concat([under.node, upper.node]), format.width);
  return { value: new Signal(graph, node, format, range), isNegative: low.isNegative };
}
