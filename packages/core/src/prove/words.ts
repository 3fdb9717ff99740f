import type { Bdd, Manager } from "@lutsmith/dd";
import type { Node } from "@lutsmith/netlist";

/** One function for each bit, the lowest first. */
export type Word = readonly Bdd[];

/** The netlist's operations on words of BDDs. */
export class WordAlgebra {
  readonly zero: Bdd;
  readonly one: Bdd;

  constructor(readonly manager: Manager) {
    this.zero = manager.false;
    this.one = manager.true;
  }

  constant(width: number, code: bigint): Word {
    const word: Bdd[] = [];
    for (let rest = code; word.length < width; rest >>= 1n)
      word.push(rest & 1n ? this.one : this.zero);
    return word;
  }

  /** The shorter word is taken to have zeros above it. */
  equal(a: Word, b: Word): Bdd {
    const [long, short] = a.length < b.length ? [b, a] : [a, b];
    return this.manager.and(long.map((bit, at) => bit.xnor(short.at(at) ?? this.zero)));
  }

  less(a: Word, b: Word, { signed }: { readonly signed: boolean }): Bdd {
    return a.reduce((below, bit, at) => {
      const isSign = signed && at === a.length - 1;
      return bit.xor(b[at]).ite(isSign ? bit : b[at], below);
    }, this.zero);
  }

  choose(select: Bdd, ifOne: Word, ifZero: Word): Word {
    return ifOne.map((bit, at) => select.ite(bit, ifZero[at]));
  }

  /** The word at an address, by a tree of multiplexers with the highest address bit at its root. */
  lookUp(address: Word, wordAt: (address: number) => Word): Word {
    const from = (first: number, bit: number): Word => {
      if (bit < 0) return wordAt(first);
      const select = address[bit];
      if (select.isConstant) return from(first + (select.isTrue ? 2 ** bit : 0), bit - 1);
      const both = (): Word =>
        this.choose(select, from(first + 2 ** bit, bit - 1), from(first, bit - 1));
      return bit < 3 ? both() : this.manager.scope(both);
    };
    return from(0, address.length - 1);
  }

  operation({ kind, width, index, value }: Node, args: readonly Word[]): Word {
    const [a, b, c] = args;
    switch (kind) {
      case "constant":
        return this.constant(width, value);
      case "delay":
        return a;
      case "slice":
        return a.slice(index, index + width);
      case "concat":
        return args.flat();
      case "repeat":
        return Array<Bdd>(width).fill(a[0]);
      case "not":
        return a.map((bit) => bit.not());
      case "and":
      case "or":
      case "xor":
        return a.map((bit, at) => bit[kind](b[at]));
      case "add":
      case "sub":
        return this.sum(kind, a, b);
      case "mul":
      case "mulSigned":
        return this.product(kind, a, b);
      case "eq":
        return [this.equal(a, b)];
      case "lt":
      case "ltSigned":
        return [this.less(a, b, { signed: kind === "ltSigned" })];
      case "mux":
        return this.choose(a[0], b, c);
      case "shiftLeft":
        return this.shifted(a, b, -1, this.zero);
      case "shiftRight":
        return this.shifted(a, b, 1, this.zero);
      case "shiftRightSigned":
        return this.shifted(a, b, 1, a[width - 1]);
      default:
        throw new Error(`a ${kind} node is not a combinational operation`);
    }
  }

  private sum(kind: "add" | "sub", a: Word, b: Word): Word {
    let carry = this.zero;
    return a.map((bit, at) => {
      const differ = bit.xor(b[at]);
      const result = differ.xor(carry);
      if (at + 1 === a.length) return result;
      carry = kind === "add" ? differ.ite(carry, bit) : differ.ite(b[at], carry);
      return result;
    });
  }

  private product(kind: "mul" | "mulSigned", a: Word, b: Word): Word {
    const width = a.length + b.length;
    const fill = kind === "mul" ? this.zero : a[a.length - 1];
    return b.reduce(
      (total, factor, row) => {
        if (factor.isFalse) return total;
        const isSign = kind === "mulSigned" && row === b.length - 1;
        return this.manager.scope(() => {
          const term = total.map((_, at) => (at < row ? this.zero : (a.at(at - row) ?? fill)));
          const gated = term.map((bit) => bit.and(factor));
          return this.sum(isSign ? "sub" : "add", total, gated);
        });
      },
      this.constant(width, 0n),
    );
  }

  /** `direction` is where each bit comes from: 1 for above. */
  private shifted(value: Word, amount: Word, direction: 1 | -1, fill: Bdd): Word {
    return amount.reduce((word, select, bit) => {
      const moved = word.map((_, at) => {
        const source = at + direction * 2 ** bit;
        return source >= 0 && source < word.length ? word[source] : fill;
      });
      return this.choose(select, moved, word);
    }, value);
  }
}
