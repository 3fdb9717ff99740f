/** The position of a node in its module. A node's operands always come before it. */
export type NodeId = number;

/**
 * The operations of a netlist, all on plain bit vectors.
 *
 * | kind | operands | result |
 * |---|---|---|
 * | `constant` | | `value` |
 * | `input` | | the input port numbered `index` |
 * | `state` | | the register numbered `index` |
 * | `read` | address | a word of the memory numbered `index` |
 * | `delay` | a | the same sample of a, one pipeline stage later |
 * | `slice` | a | bits of a, from bit `index` up |
 * | `concat` | parts | the parts side by side, the first one lowest |
 * | `repeat` | one bit | that bit in every position |
 * | `not`, `and`, `or`, `xor`, `add`, `sub` | as wide as the result | modulo 2^width |
 * | `mul`, `mulSigned` | a, b | the whole product, as wide as both together |
 * | `eq`, `lt`, `ltSigned` | of one width | one bit |
 * | `mux` | select, a, b | a if select is 1, else b |
 * | `shiftLeft`, `shiftRight`, `shiftRightSigned` | a, amount | as wide as a |
 */
export const NODE_KINDS = [
  "constant",
  "input",
  "state",
  "read",
  "delay",
  "slice",
  "concat",
  "repeat",
  "not",
  "and",
  "or",
  "xor",
  "add",
  "sub",
  "mul",
  "mulSigned",
  "eq",
  "lt",
  "ltSigned",
  "mux",
  "shiftLeft",
  "shiftRight",
  "shiftRightSigned",
] as const;

/** One of {@link NODE_KINDS}. */
export type NodeKind = (typeof NODE_KINDS)[number];

/** All kinds share one shape, which keeps walks over large netlists fast. */
export interface Node {
  readonly kind: NodeKind;
  readonly width: number;
  readonly args: readonly NodeId[];
  readonly index: number;
  readonly value: bigint;
}

/** The `index` of a `delay` that is 0 at power-up. Any other is unknown until it fills. */
export const STARTS_AT_ZERO = 1;

/** Whether a node only rearranges bits, and so costs no logic and no time. */
export function isWiring({ kind }: Node): boolean {
  return kind === "constant" || kind === "slice" || kind === "concat" || kind === "repeat";
}

/** The value of a combinational operation whose operands are all constants. */
export function evaluate({ kind, width, index }: Node, operands: readonly Node[]): bigint {
  const [a, b, c] = operands.map((operand) => operand.value);
  const signed = (position: number): bigint =>
    BigInt.asIntN(operands[position].width, operands[position].value);
  const amount = (): bigint => (b < width ? b : BigInt(width));
  switch (kind) {
    case "delay":
      return a;
    case "slice":
      return a >> BigInt(index);
    case "concat":
      return operands.reduceRight((high, part) => (high << BigInt(part.width)) | part.value, 0n);
    case "repeat":
      return -a;
    case "not":
      return ~a;
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    case "add":
      return a + b;
    case "sub":
      return a - b;
    case "mul":
      return a * b;
    case "mulSigned":
      return signed(0) * signed(1);
    case "eq":
      return BigInt(a === b);
    case "lt":
      return BigInt(a < b);
    case "ltSigned":
      return BigInt(signed(0) < signed(1));
    case "mux":
      return a === 1n ? b : c;
    case "shiftLeft":
      return a << amount();
    case "shiftRight":
      return a >> amount();
    case "shiftRightSigned":
      return signed(0) >> amount();
    default:
      throw new Error(`a ${kind} node has no constant value`);
  }
}
