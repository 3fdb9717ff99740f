// A serial link with 8 data bits, no parity and one stop bit. `divisor` is the clocks in a bit.
import { type Builder, type Signal, uint } from "@lutsmith/netlist";

export const FRAME_BITS = 10;

/** Samples each bit in its middle. `valid` is high for one clock after a well-framed byte. */
export function describeReceiver(
  m: Builder,
  rx: Signal,
  divisor: Signal,
): { byte: Signal; valid: Signal } {
  const synchroniser = m.register("rx_synchroniser", uint(2), { initial: 3 });
  synchroniser.next(m.concat([rx, synchroniser.value.bit(0)]));
  const line = synchroniser.value.bit(1);
  const [left, timer] = [m.register("rx_bits_left", uint(4)), m.register("rx_timer", divisor)];
  const [byte, valid] = [m.register("rx_byte", uint(8)), m.register("rx_valid", uint(1))];
  const isIdle = left.value.eq(0);
  const samples = isIdle.not().and(timer.value.eq(1));
  const isGlitch = left.value.eq(FRAME_BITS).and(line);
  const isStop = left.value.eq(1);
  timer.next(
    isIdle.select(divisor.slice(1), samples.select(divisor, timer.value.sub(1))).wrap(divisor),
  );
  left.next(isIdle.select(FRAME_BITS, isGlitch.select(0, left.value.sub(1))).wrap(left.value), {
    enable: samples.or(isIdle.and(line.not())),
  });
  byte.next(m.concat([byte.value.slice(1), line]), { enable: samples.and(isStop.not()) });
  valid.next(samples.and(isStop).and(line));
  return { byte: byte.value, valid: valid.value };
}

/** Takes `byte` at a clock where `offered` is high and the line is free; `taken` tells when. */
export function describeTransmitter(
  m: Builder,
  { byte, offered }: { readonly byte: Signal; readonly offered: Signal },
  divisor: Signal,
): { tx: Signal; taken: Signal } {
  const frame = m.register("tx_frame", uint(9), { initial: 0x1ff });
  const [left, timer] = [m.register("tx_bits_left", uint(4)), m.register("tx_timer", divisor)];
  const isIdle = left.value.eq(0);
  const taken = isIdle.and(offered);
  const shifts = isIdle.not().and(timer.value.eq(1));
  const enable = taken.or(shifts);
  const [startBit, stopBit] = [m.constant(0, uint(1)), m.constant(1)];
  frame.next(isIdle.select(m.concat([startBit, byte]), m.concat([frame.value.slice(1), stopBit])), {
    enable,
  });
  left.next(isIdle.select(FRAME_BITS, left.value.sub(1)).wrap(left.value), { enable });
  timer.next(isIdle.or(shifts).select(divisor, timer.value.sub(1)).wrap(divisor));
  return { tx: frame.value.bit(0), taken };
}
