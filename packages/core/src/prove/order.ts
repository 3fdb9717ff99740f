import type { Netlist, Node, NodeKind } from "@lutsmith/netlist";

/** In these, bits of one weight meet. */
const ALIGNED = new Set<NodeKind>(["and", "or", "xor", "add", "sub", "eq", "lt", "ltSigned"]);
const NONE = -1;

/** For each bit of a value, the variable that it is or that it lies nearest to. */
type Anchors = readonly number[];

/**
 * Orders variables as the logic meets them, and interleaves words that meet bit by bit, which keeps
 * the BDDs of sums and comparisons small.
 */
export class VariableOrder {
  /** A linked list, which starts at `NONE`. */
  private readonly after = new Map([[NONE, NONE]]);
  private last = NONE;

  place(variable: number, behind = this.last): void {
    if (variable === NONE || this.after.has(variable)) return;
    this.after.set(variable, this.after.get(behind) ?? NONE);
    this.after.set(behind, variable);
    if (behind === this.last) this.last = variable;
  }

  /** `variablesOf` gives the variables of an `input` or a `state` node. */
  follow(netlist: Netlist, variablesOf: (node: Node) => Anchors): void {
    const anchors: Anchors[] = [];
    for (const node of netlist.nodes) {
      const isSource = node.kind === "input" || node.kind === "state";
      const args = node.args.map((arg) => anchors[arg]);
      anchors.push(isSource ? variablesOf(node) : this.meet(node, args));
    }
    for (const { node, next } of netlist.registers) this.interleave(anchors[next], anchors[node]);
  }

  /** The variables from the top down; those that no logic met come last. */
  list(count: number): number[] {
    for (let variable = 0; variable < count; variable++) this.place(variable);
    const order: number[] = [];
    for (let at = NONE; order.length < count; order.push(at)) at = this.after.get(at) ?? NONE;
    return order;
  }

  private meet({ kind, width, index }: Node, args: readonly Anchors[]): Anchors {
    const [a, b, c] = args;
    const all = (anchor: number): Anchors => Array<number>(width).fill(anchor);
    if (kind === "constant") return all(NONE);
    if (kind === "delay" || kind === "not") return a;
    if (kind === "slice") return a.slice(index, index + width);
    if (kind === "concat") return args.flat();
    if (kind === "repeat") return all(a[0]);
    if (ALIGNED.has(kind)) return this.interleave(a, b).slice(-width);
    if (kind === "mux") {
      this.place(a[0], b.length > 1 ? NONE : this.last);
      return this.interleave(b, c);
    }
    if (kind.startsWith("shift")) for (const variable of b) this.place(variable, NONE);
    for (const variable of args.flat()) this.place(variable);
    return kind.startsWith("shift") ? a : all(this.last);
  }

  /** A bit that meets only a constant stays unplaced, since it may meet a variable later. */
  private interleave(a: Anchors, b: Anchors): Anchors {
    let previous = this.last;
    return a.map((own, bit) => {
      const pair = [own, b[bit]];
      if (pair.includes(NONE)) return Math.max(own, b[bit]);
      previous = pair.find((variable) => this.after.has(variable)) ?? previous;
      for (const variable of pair.filter((each) => !this.after.has(each))) {
        this.place(variable, previous);
        previous = variable;
      }
      return previous;
    });
  }
}
