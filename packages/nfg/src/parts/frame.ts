import { bitLength } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { type Span, VARIABLES } from "@lutsmith/real/internal";
import type { Contract } from "../request/statement.js";
import { roundestWithin } from "./integers.js";

/** The low bits that tell the inputs of a span apart: `code − base`, which has `bits` bits. */
export interface Frame {
  readonly base: number;
  readonly bits: number;
}

/** The base is as round as can be, so that taking it away costs little or nothing. */
export function frameOf({ first, last }: Span): Frame {
  const bits = bitLength(last - first);
  return { base: roundestWithin(last - 2 ** bits + 1, first), bits };
}

/** A code's distance from a frame's base. */
export function inFrame(code: Signal, { base, bits }: Frame): Signal {
  return code
    .wrap(uint(bits))
    .sub(base % 2 ** bits)
    .wrap(uint(bits));
}

/** Declares the input ports, and returns x and y in their frames. Without a y, it has no bits. */
export function framedInputs(
  m: Builder,
  { inputs, spans, inFrac }: Pick<Contract, "inputs" | "spans" | "inFrac">,
): [x: Signal, y: Signal] {
  const [x, y = m.concat([])] = inputs.map((format, axis) =>
    inFrame(m.input(VARIABLES[axis], format).scale(inFrac), frameOf(spans[axis])),
  );
  return [x, y];
}

/** Declares the output port for an integer code. */
export function outputCode(m: Builder, { output }: Pick<Contract, "output">, code: Signal): void {
  m.output("f", code.scale(-output.fractionBits).wrap(output));
}

/** An offset's bits as a position from −1 to 1. */
export function centred(m: Builder, offset: Signal): Signal {
  const { width } = offset;
  if (width === 0) return m.constant(-1);
  const bits = m.concat([offset.slice(0, width - 1), offset.bit(width - 1).not()]);
  return bits.reinterpret({ width, signed: true, fractionBits: width - 1 }).named("position");
}
