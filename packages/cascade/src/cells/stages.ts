import type { Builder, Rom, Signal } from "@lutsmith/netlist";

/**
 * Pipeline registers that all advance on one enable, for a circuit with its own handshake.
 * Without an enable there are none, and the pipelining pass places its own.
 */
export class Stages {
  readonly isClocked: boolean;
  private readonly following = new Map<Signal, Signal>();

  constructor(
    private readonly m: Builder,
    private readonly enable?: Signal,
  ) {
    this.isClocked = enable !== undefined;
  }

  read(rom: Rom, address: Signal): Signal {
    return this.isClocked ? rom.readClocked(address, { enable: this.enable }) : rom.read(address);
  }

  delayed(signal: Signal, count: number): Signal {
    if (!this.isClocked || signal.range.min === signal.range.max) return signal;
    let late = signal;
    for (let stage = 0; stage < count; stage++) late = this.following.get(late) ?? this.after(late);
    return late;
  }

  private after(signal: Signal): Signal {
    const register = this.m.register("staged", signal, { reset: false });
    register.next(signal, { enable: this.enable });
    this.following.set(signal, register.value);
    return register.value;
  }
}
