// A product as a chain of rows on the carry chain, one LUT for each bit of a row. Columns below
// `dropped` are left out of every row, which saves up to half of them at a bounded loss.
import { formatFor, type Graph, type NodeId, Signal } from "@lutsmith/netlist";
import { rangeAround } from "@lutsmith/netlist/internal";

/** Bits, and how to read them. */
export interface Factor {
  readonly node: NodeId;
  readonly signed: boolean;
}

/** How a product is built. With two `bits` of the multiplier in a row, they are Booth's digits. */
export interface Rows {
  readonly bits: 1 | 2;
  readonly dropped: number;
}

/** About a · b / 2^`dropped`, as a signed number: never more, and less by at most {@link lossOfRows}. */
export function productInRows(graph: Graph, a: Factor, b: Factor, { bits, dropped }: Rows): NodeId {
  return bits === 1 ? addOrPass(graph, a, b, dropped) : boothRows(graph, a, b, dropped);
}

/** a · b to so many fraction bits, in rows that leave out the columns below those. `b` is signed. */
export function cutProduct(a: Signal, b: Signal, fractionBits: number, bits: 1 | 2): Signal {
  const { graph } = a;
  const whole = a.fractionBits + b.fractionBits;
  const rows = { bits, dropped: Math.max(whole - fractionBits, 0) };
  const corners = [a.range.min, a.range.max].flatMap((x) =>
    [b.range.min, b.range.max].map((y) => (x * y) >> BigInt(rows.dropped)),
  );
  const { min, max } = rangeAround(corners);
  const range = { min: min - BigInt(lossOfRows(b.width, rows)), max };
  const format = formatFor(range, whole - rows.dropped);
  return new Signal(
    graph,
    graph.resizeSigned(productInRows(graph, a, b, rows), format.width),
    format,
    range,
  );
}

/** For a signed multiplier of `width` bits. */
export function lossOfRows(width: number, { bits, dropped }: Rows): number {
  return Math.ceil(Math.min(width, dropped) / bits);
}

/** What the circuit gives for a signed multiplier of `width` bits, 31 at most. `unit` is 2^−dropped. */
export function valueOfRows(
  a: number,
  b: number,
  width: number,
  bits: 1 | 2,
  unit: number,
): number {
  let [sum, weight] = [0, unit];
  for (let at = 0; at < width; at += bits, weight *= 2 * bits) {
    const high = (b >> (at + bits - 1)) & 1;
    const isNegative = high === 1 && (bits === 2 || at === width - 1);
    const digit = bits === 1 ? high : Math.abs(((b >> at) & 1) + (((b << 1) >> at) & 1) - 2 * high);
    const row = Math.floor(a * digit * weight);
    // A row that is cut has lost the place of its carry in, so it is negated as ones' complement.
    sum += isNegative ? -row - Number(weight < 1) : row;
  }
  return sum;
}

/** Bits `low` up to `high` of a factor, which goes on with zeros or its sign. */
function bitsOf(graph: Graph, { node, signed }: Factor, low: number, high: number): NodeId {
  const long = signed ? graph.resizeSigned(node, high) : graph.resize(node, high);
  return graph.slice(long, low, high - low);
}

function gated(graph: Graph, kind: "and" | "xor", word: NodeId, bit: NodeId): NodeId {
  return graph.apply(kind, word, graph.make("repeat", graph.widthOf(word), [bit]));
}

/** Each row adds or passes, and that choice fits beside the sum in a LUT of four inputs. */
function addOrPass(graph: Graph, a: Factor, b: Factor, dropped: number): NodeId {
  const [width, count] = [Math.max(graph.widthOf(a.node), dropped + 1), graph.widthOf(b.node)];
  let sum: Factor = { node: graph.constant(1, 0n), signed: a.signed };
  for (let at = 0; at < count; at++) {
    const select = graph.slice(b.node, at, 1);
    const isNegative = b.signed && at === count - 1;
    const [done, cut] = [Math.max(at - dropped, 0), Math.max(dropped - at, 0)];
    const row = bitsOf(graph, a, cut, at === 0 && !isNegative ? width : width + 1);
    const before = bitsOf(graph, sum, done, done + graph.widthOf(row));
    const not = (node: NodeId): NodeId => graph.apply("not", node);
    // Inverters around a subtraction vanish in the LUTs of this row and the one before.
    const subtracted = (): NodeId =>
      cut > 0 ? graph.apply("add", before, not(row)) : not(graph.apply("add", not(before), row));
    const after =
      at === 0 && !isNegative
        ? gated(graph, "and", row, select)
        : graph.apply(
            "mux",
            select,
            isNegative ? subtracted() : graph.apply("add", before, row),
            before,
          );
    sum = {
      node: graph.concat([bitsOf(graph, sum, 0, done), after]),
      signed: a.signed || isNegative,
    };
  }
  return bitsOf(graph, sum, 0, graph.widthOf(sum.node) + Number(!sum.signed));
}

/**
 * A digit's multiple and the adder's own gate share a LUT of six inputs, if the sum so far is the
 * operand that enters the chain directly. Synthesis takes the narrower one for that, so the sum is
 * kept unsigned: it has its top bit inverted, and each row's two top bits carry that offset on.
 */
function boothRows(graph: Graph, a: Factor, b: Factor, dropped: number): NodeId {
  const width = Math.max(graph.widthOf(a.node) + Number(!a.signed), dropped) + 1;
  const count = graph.widthOf(b.node) + Number(!b.signed);
  const [zero, one] = [graph.constant(1, 0n), graph.constant(1, 1n)];
  const twice = { ...a, node: graph.concat([zero, a.node]) };
  const flipped = (word: NodeId): NodeId => {
    const top = graph.widthOf(word) - 1;
    return graph.concat([graph.slice(word, 0, top), graph.apply("not", graph.slice(word, top, 1))]);
  };
  // An exact product starts with one plain row, which needs no adder.
  const first = dropped === 0 && count > 1 ? 1 : 0;
  const plain = first
    ? gated(graph, "and", bitsOf(graph, a, 0, width + 1), graph.slice(b.node, 0, 1))
    : undefined;
  let sum =
    plain === undefined && dropped > 0 ? undefined : flipped(plain ?? graph.constant(width, 0n));
  for (let at = first; at < count; at += 2) {
    const [middle, sign] = [at, at + 1].map((bit) => bitsOf(graph, b, bit, bit + 1));
    const isOne = graph.apply("xor", middle, at > first ? bitsOf(graph, b, at - 1, at) : zero);
    const isTwo = graph.apply("and", graph.apply("xor", middle, sign), graph.apply("not", isOne));
    const [done, cut] = [Math.max(at - dropped, 0), Math.max(dropped - at, 0)];
    const multiple = graph.apply(
      "or",
      gated(graph, "and", bitsOf(graph, a, cut, width), isOne),
      gated(graph, "and", bitsOf(graph, twice, cut, width), isTwo),
    );
    const row = gated(graph, "xor", multiple, sign);
    const size = graph.widthOf(row);
    if (sum === undefined) {
      sum = flipped(graph.resizeSigned(row, size + 2));
      continue;
    }
    const carry = cut > 0 ? [] : [sign];
    const operands = [[graph.slice(sum, done, size)], [flipped(row), one]].map((parts) =>
      graph.resize(graph.concat([...carry, ...parts]), size + 2 + carry.length),
    );
    const total = graph.slice(graph.apply("add", ...operands), carry.length, size + 2);
    sum = graph.concat([graph.slice(sum, 0, done), total]);
  }
  return flipped(sum ?? zero);
}
