import type { Netlist, Node, NodeId } from "@lutsmith/netlist";

const OPERATORS = { and: "&", or: "|", xor: "^", add: "+", sub: "-", mul: "*" } as const;

export function isWide(width: number): boolean {
  return width > 64;
}

export function limbCount(width: number): number {
  return Math.ceil(width / 32);
}

/** A constant as an initialiser: a number, or a list of limbs. */
export function initialiser(value: bigint, width: number): string {
  if (!isWide(width)) return `0x${value.toString(16)}u`;
  const limbs = Array.from({ length: limbCount(width) }, (_, limb) =>
    initialiser(BigInt.asUintN(32, value >> BigInt(32 * limb)), 32),
  );
  return `{${limbs.join(", ")}}`;
}

/** The C statements that define a node's value: a `uint64_t`, or limbs if it is wider. */
export function statementsOf(netlist: Netlist, id: NodeId, source: string | undefined): string[] {
  const node = netlist.nodes[id];
  const widths = node.args.map((arg) => netlist.nodes[arg].width);
  if (isWide(node.width)) return wideStatements(node, `n${id}`, widths, source);
  const value = source ?? (widths.some(isWide) ? narrowed(node, widths) : narrow(node, widths));
  const isClean = node.width === 64 || node.kind === "constant";
  const mask = initialiser((1n << BigInt(node.width)) - 1n, 64);
  return [`const uint64_t n${id} = ${isClean ? value : `(${value}) & ${mask}`};`];
}

function narrow({ kind, args, index, value }: Node, widths: readonly number[]): string {
  const names = args.map((arg) => `n${arg}`);
  const [a, b, c] = names;
  const signed = (at: number): string => `to_signed(${names[at]}, ${widths[at]})`;
  switch (kind) {
    case "constant":
      return initialiser(value, 64);
    case "slice":
      return `${a} >> ${index}`;
    case "concat":
      return offsetsOf(widths)
        .map((low, at) => `${names[at]} << ${low}`)
        .join(" | ");
    case "repeat":
      return `0 - ${a}`;
    case "not":
      return `~${a}`;
    case "mulSigned":
      return `(uint64_t)${signed(0)} * (uint64_t)${signed(1)}`;
    case "eq":
      return `${a} == ${b}`;
    case "lt":
      return `${a} < ${b}`;
    case "ltSigned":
      return `${signed(0)} < ${signed(1)}`;
    case "mux":
      return `${a} ? ${b} : ${c}`;
    case "shiftLeft":
      return `shift_left(${a}, ${b})`;
    case "shiftRight":
      return `shift_right(${a}, ${b})`;
    case "shiftRightSigned":
      return `shift_signed(${signed(0)}, ${b})`;
    default:
      return `${a} ${OPERATORS[kind as keyof typeof OPERATORS]} ${b}`;
  }
}

/** A slice or a comparison of wide values. */
function narrowed({ kind, args: [a, b], index, width }: Node, [from]: readonly number[]): string {
  if (kind === "slice") return `wide_bits(n${a}, ${index}, ${width})`;
  const sign = initialiser(kind === "ltSigned" ? 1n << BigInt((from - 1) % 32) : 0n, 32);
  return `wide_order(n${a}, n${b}, ${sign}, ${limbCount(from)}) ${kind === "eq" ? "==" : "<"} 0`;
}

function wideStatements(
  node: Node,
  name: string,
  widths: readonly number[],
  source: string | undefined,
): string[] {
  const { kind, width, args, value } = node;
  const limbs = limbCount(width);
  if (kind === "constant") return [`const uint32_t ${name}[] = ${initialiser(value, width)};`];
  if (kind === "mux") return [`const uint32_t *${name} = n${args[0]} ? n${args[1]} : n${args[2]};`];
  const spare = 32 * limbs - width;
  return [
    `uint32_t ${name}[${limbs}] = {0};`,
    ...(source ? [`memcpy(${name}, ${source}, sizeof ${name});`] : fill(node, name, widths)),
    ...(spare > 0 ? [`${name}[${limbs - 1}] &= UINT32_MAX >> ${spare};`] : []),
  ];
}

function fill(node: Node, name: string, widths: readonly number[]): string[] {
  const { kind, width, args, index } = node;
  const limbs = limbCount(width);
  const operands = args.map((arg, at) =>
    isWide(widths[at])
      ? `n${arg}`
      : `(const uint32_t[]){(uint32_t)n${arg}, (uint32_t)(n${arg} >> 32)}`,
  );
  const [a, b] = operands;
  const each = (limb: string): string[] => [
    `for (int i = 0; i < ${limbs}; i++) ${name}[i] = ${limb};`,
  ];
  switch (kind) {
    case "slice":
      return [`wide_move(${name}, 0, ${a}, ${index}, ${width});`];
    case "concat":
      return offsetsOf(widths).map(
        (low, at) => `wide_move(${name}, ${low}, ${operands[at]}, 0, ${widths[at]});`,
      );
    case "repeat":
      return each(`n${args[0]} ? UINT32_MAX : 0`);
    case "not":
      return each(`~${a}[i]`);
    case "and":
    case "or":
    case "xor":
      return each(`${a}[i] ${OPERATORS[kind]} ${b}[i]`);
    case "add":
    case "sub":
      return [`wide_add(${name}, ${a}, ${b}, ${kind === "add" ? 0 : "UINT32_MAX"}, ${limbs});`];
    case "mul":
      return [
        `wide_mul(${name}, ${limbs}, ${a}, ${limbCount(widths[0])}, ${b}, ${limbCount(widths[1])});`,
      ];
    default:
      throw new Error(`a model has no statement for a wide ${kind} node`);
  }
}

function offsetsOf(widths: readonly number[]): number[] {
  let end = 0;
  return widths.map((width) => (end += width) - width);
}
