// Logic that watches a machine: for illegal codes, and for faults.
import { indices } from "@lutsmith/base";
import { buildLogic, Cover, mapToLuts } from "@lutsmith/logic";
import { valueOf } from "@lutsmith/logic/internal";
import { type Builder, type Register, type Signal, uint } from "@lutsmith/netlist";

const MAX_MAPPED_BITS = 10;
const MAX_COUNTER_BITS = 16;
const SIGNATURE_BITS = 32;
/** x^32 + x^22 + x^2 + x + 1, which is primitive. */
const SIGNATURE_TAPS = [0, 1, 2, 22];

/** What a self-test must find. Without a signature, the circuit shows its own on a port. */
export interface SelfTestPlan {
  readonly signature?: bigint;
}

export function parity(m: Builder, bits: readonly Signal[]): Signal {
  if (bits.length <= 1) return bits.at(0) ?? m.constant(0, uint(1));
  const half = bits.length >> 1;
  return parity(m, bits.slice(0, half)).xor(parity(m, bits.slice(half)));
}

/** Whether the state bits, the highest first, are none of the codes. */
export function isIllegal(m: Builder, state: readonly Signal[], codes: readonly string[]): Signal {
  const legal = [...new Set(codes)];
  if (legal.length === 2 ** state.length) return m.constant(0, uint(1));
  if (legal.length === state.length && legal.every((code) => /^0*10*$/.test(code))) {
    const { any, several } = ones(m, state);
    return any.not().or(several).named("illegal");
  }
  if (state.length <= MAX_MAPPED_BITS) {
    const rows = legal.map((code) => `${code} 1`);
    const { network } = mapToLuts({ on: Cover.from(state.length, 1, rows) });
    return buildLogic(m, network, state, "legal")[0].not().named("illegal");
  }
  const word = m.concat(state.toReversed());
  const matches = legal.map((code) => word.eq(valueOf(code)));
  return m.concat(matches).eq(0).named("illegal");
}

function ones(m: Builder, bits: readonly Signal[]): { any: Signal; several: Signal } {
  if (bits.length === 1) return { any: bits[0], several: m.constant(0, uint(1)) };
  const [a, b] = [ones(m, bits.slice(0, bits.length >> 1)), ones(m, bits.slice(bits.length >> 1))];
  return { any: a.any.or(b.any), several: a.several.or(b.several).or(a.any.and(b.any)) };
}

/** The clock edges that a self-test of logic with so many inputs takes. */
export function selfTestCycles(inputs: number): number {
  return 2 ** Math.min(inputs, MAX_COUNTER_BITS) + 1;
}

/**
 * While `test` is high, a counter takes the place of the inputs and the state, and a signature
 * register folds in every word that the memories give.
 */
export class SelfTest {
  readonly isOn: Signal;
  private phase: { readonly hasBegun: Signal; readonly isDone: Signal } | undefined;
  private readonly signature: Register;

  constructor(
    private readonly m: Builder,
    private readonly plan: SelfTestPlan,
  ) {
    this.isOn = m.input("test", uint(1));
    this.signature = m.register("test_signature", uint(SIGNATURE_BITS));
  }

  /** The signals, with patterns in their place during a test. */
  drive(signals: readonly Signal[]): Signal[] {
    const { m, isOn } = this;
    const width = Math.min(signals.length, MAX_COUNTER_BITS);
    const counter = m.register("test_counter", uint(width + 2));
    const { value } = counter;
    const isDone = value.eq(selfTestCycles(signals.length));
    counter.next(isOn.select(isDone.select(value, value.add(1).wrap(uint(width + 2))), 0));
    this.phase = { hasBegun: value.ne(0), isDone };
    return signals.map((signal, at) => {
      // The state bits come last, and get counter bits of their own. Further inputs get mixtures.
      const place = signals.length - 1 - at;
      const [low, turn] = [place % width, Math.floor(place / width) % width];
      const own = value.bit(low);
      return isOn.select(turn === 0 ? own : own.xor(value.bit((low + turn) % width)), signal);
    });
  }

  /** Call it after `drive`, with the registers that show the responses. */
  watch(responses: readonly Signal[]): void {
    const { m, isOn, signature, phase } = this;
    if (!phase) return;
    const top = signature.value.bit(SIGNATURE_BITS - 1);
    const shifted = indices(SIGNATURE_BITS).map((at) =>
      parity(m, [
        ...(at > 0 ? [signature.value.bit(at - 1)] : []),
        ...(SIGNATURE_TAPS.includes(at) ? [top] : []),
        ...responses.filter((_, place) => place % SIGNATURE_BITS === at),
      ]),
    );
    const running = phase.isDone.select(signature.value, m.concat(shifted));
    signature.next(isOn.and(phase.hasBegun).select(running, 0));
    m.output("test_done", phase.isDone);
    if (this.plan.signature === undefined) m.output("test_result", signature.value);
    else m.output("test_pass", phase.isDone.and(signature.value.eq(this.plan.signature)));
  }
}
