import type { Node } from "../graph/node.js";
import { OP, type WasmFunction } from "./wasm.js";

/** 64 bits of a value: the number of a local, or a constant. Bits above the width are zero. */
export type Limb = number | bigint;

/** A value as its limbs, the lowest first. */
export interface Value {
  readonly width: number;
  readonly limbs: readonly Limb[];
}

export function limbCount(width: number): number {
  return Math.ceil(width / 64);
}

export function limbsOf(width: number, bits: bigint): bigint[] {
  return Array.from({ length: limbCount(width) }, (_, limb) =>
    BigInt.asUintN(64, bits >> BigInt(64 * limb)),
  );
}

const DIRECT = { and: OP.and, or: OP.or, xor: OP.xor, add: OP.add, sub: OP.sub } as const;

/** Writes the code of combinational operations, exact at any width. */
export class LimbCoder {
  constructor(readonly code: WasmFunction) {}

  push(limb: Limb): WasmFunction {
    return typeof limb === "bigint" ? this.code.const64(limb) : this.code.get(limb);
  }

  /** Pushes a value of at most 64 bits, with its sign extended. */
  pushSigned({ limbs, width }: Value): WasmFunction {
    const spare = 64 - width;
    return this.push(limbs[0])
      .const64(spare)
      .op(OP.shiftLeft)
      .const64(spare)
      .op(OP.shiftRightSigned);
  }

  /** Builds a value from code that pushes each limb, and clears the bits above its width. */
  build(width: number, pushLimb: (limb: number) => unknown): Limb[] {
    return Array.from({ length: limbCount(width) }, (_, limb) => {
      pushLimb(limb);
      const bits = width - 64 * limb;
      if (bits < 64) this.code.const64((1n << BigInt(bits)) - 1n).op(OP.and);
      return this.code.save();
    });
  }

  operation({ kind, width, index }: Node, args: readonly Value[]): readonly Limb[] {
    const [a, b, c] = args;
    switch (kind) {
      case "slice":
        return this.build(width, (limb) => this.pushWindow(a, index + 64 * limb));
      case "concat":
        return this.concat(width, args);
      case "repeat":
        return this.build(width, () => this.binary(0n, OP.sub, a.limbs[0]));
      case "not":
        return this.build(width, (limb) => this.binary(a.limbs[limb], OP.xor, -1n));
      case "and":
      case "or":
      case "xor":
        return a.limbs.map((limb, at) => this.binary(limb, DIRECT[kind], b.limbs[at]).save());
      case "add":
      case "sub":
        return this.addOrSubtract(DIRECT[kind], a, b);
      case "mul":
        return width > 64
          ? this.wideProduct(a, b)
          : [this.binary(a.limbs[0], OP.mul, b.limbs[0]).save()];
      case "mulSigned":
        this.pushSigned(a);
        return this.build(width, () => this.pushSigned(b).op(OP.mul));
      case "eq":
        a.limbs.forEach((limb, at) => {
          this.binary(limb, OP.eq, b.limbs[at]);
          if (at > 0) this.code.op(OP.and32);
        });
        return [this.code.op(OP.widen).save()];
      case "lt":
        return [this.less(a.limbs, b.limbs)];
      case "ltSigned":
        return [this.less(this.withSignFlipped(a), this.withSignFlipped(b))];
      case "mux":
        return b.limbs.map((limb, at) => this.choose(a.limbs[0], limb, c.limbs[at]));
      case "shiftLeft":
      case "shiftRight":
      case "shiftRightSigned":
        return this.build(width, () => this.pushShifted(kind, a, b));
      default:
        throw new Error(`a ${kind} node is not a combinational operation`);
    }
  }

  choose(select: Limb, ifOne: Limb, ifZero: Limb): Limb {
    if (typeof select === "bigint") return select === 1n ? ifOne : ifZero;
    this.push(ifOne);
    this.push(ifZero);
    return this.push(select).op(OP.narrow, OP.select).save();
  }

  private binary(a: Limb, code: number, b: Limb): WasmFunction {
    this.push(a);
    return this.push(b).op(code);
  }

  /** Pushes the 64 bits from bit `low` up; `low` may be as small as −63. */
  private pushWindow({ limbs }: Value, low: number): WasmFunction {
    if (low < 0) return this.binary(limbs[0], OP.shiftLeft, BigInt(-low));
    const [limb, offset] = [low >> 6, low & 63];
    if (offset === 0) return this.push(limbs[limb]);
    this.binary(limbs[limb], OP.shiftRight, BigInt(offset));
    if (limb + 1 === limbs.length) return this.code;
    return this.binary(limbs[limb + 1], OP.shiftLeft, BigInt(64 - offset)).op(OP.or);
  }

  private concat(width: number, parts: readonly Value[]): Limb[] {
    let first = 0;
    let firstOffset = 0;
    return Array.from({ length: limbCount(width) }, (_, limb) => {
      const low = 64 * limb;
      while (firstOffset + parts[first].width <= low) firstOffset += parts[first++].width;
      let offset = firstOffset;
      for (let part = first; part < parts.length && offset < low + 64; part++) {
        this.pushWindow(parts[part], low - offset);
        if (part > first) this.code.op(OP.or);
        offset += parts[part].width;
      }
      return this.code.save();
    });
  }

  private addOrSubtract(code: number, a: Value, b: Value): Limb[] {
    let carry: Limb = 0n;
    return this.build(a.width, (limb) => {
      const own = a.limbs[limb];
      const partial = this.binary(own, code, b.limbs[limb]).save();
      const total = limb === 0 ? partial : this.binary(partial, code, carry).save();
      if (limb + 1 < a.limbs.length) {
        for (const [before, after] of [
          [own, partial],
          [partial, total],
        ]) {
          if (code === OP.add) this.binary(after, OP.lt, before);
          else this.binary(before, OP.lt, after);
        }
        carry = this.code.op(OP.or32, OP.widen).save();
      }
      this.push(total);
    });
  }

  /** Long multiplication on 32-bit digits, whose products and carries fit a limb. */
  private wideProduct(a: Value, b: Value): Limb[] {
    const LOW = 0xffffffffn;
    const digitsOf = ({ limbs, width }: Value): Limb[] =>
      Array.from({ length: Math.ceil(width / 32) }, (_, digit) =>
        (digit & 1
          ? this.binary(limbs[digit >> 1], OP.shiftRight, 32n)
          : this.binary(limbs[digit >> 1], OP.and, LOW)
        ).save(),
      );
    const [left, right] = [digitsOf(a), digitsOf(b)];
    const zeroLocal = (): number => this.code.const64(0).save();
    const digits = Array.from({ length: left.length + right.length + 1 }, zeroLocal);
    const total = zeroLocal();
    left.forEach((factor, row) => {
      right.forEach((digit, column) => {
        this.binary(factor, OP.mul, digit)
          .get(digits[row + column])
          .op(OP.add);
        if (column > 0) this.binary(total, OP.shiftRight, 32n).op(OP.add);
        this.code.set(total);
        this.binary(total, OP.and, LOW).set(digits[row + column]);
      });
      this.binary(total, OP.shiftRight, 32n).set(digits[row + right.length]);
    });
    return this.build(a.width + b.width, (limb) =>
      this.binary(digits[2 * limb + 1], OP.shiftLeft, 32n)
        .get(digits[2 * limb])
        .op(OP.or),
    );
  }

  private withSignFlipped({ limbs, width }: Value): Limb[] {
    const top = limbs.length - 1;
    return limbs.with(top, this.binary(limbs[top], OP.xor, 1n << BigInt((width - 1) & 63)).save());
  }

  private less(a: readonly Limb[], b: readonly Limb[]): Limb {
    this.binary(a[0], OP.lt, b[0]);
    for (let limb = 1; limb < a.length; limb++) {
      this.binary(a[limb], OP.eq, b[limb]).op(OP.and32);
      this.binary(a[limb], OP.lt, b[limb]).op(OP.or32);
    }
    return this.code.op(OP.widen).save();
  }

  /** The machine takes an amount modulo 64, so larger amounts need their own case. */
  private pushShifted(
    kind: "shiftLeft" | "shiftRight" | "shiftRightSigned",
    value: Value,
    amount: Value,
  ): WasmFunction {
    const isSigned = kind === "shiftRightSigned";
    if (isSigned) this.pushSigned(value);
    else this.push(value.limbs[0]);
    this.push(amount.limbs[0]).op(OP[kind]);
    if (amount.width <= 6) return this.code;
    if (isSigned) this.pushSigned(value).const64(63).op(OP.shiftRightSigned);
    else this.push(0n);
    return this.binary(amount.limbs[0], OP.lt, 64n).op(OP.select);
  }
}
