// The system as its host sees it. Counts come from ranks, not from stepping.
import type { Random } from "@lutsmith/base";
import type { Expectation, MachineSpecification } from "@lutsmith/core";
import type { Values } from "@lutsmith/netlist";
import { type BitwisePartitions, bitwisePartitions } from "../../integer/bitwise.js";
import { shortRun } from "./engine.js";
import { requestFor } from "./protocol.js";
import { FRAME_BITS } from "./uart.js";

/** The clocks from the middle of a stop bit until the engines show that they run. */
const START_DELAY = 4;
/** The clocks from the end of a run to the first start bit. */
const REPLY_DELAY = 2;
/** With more bits of words than this, one request at full speed is long enough for a run. */
const LARGE_SYSTEM_BITS = 1024;

export interface SystemPlan {
  readonly n: number;
  readonly engines: number;
  readonly clocks: number;
  /** The hexadecimal digits of each number in a reply. */
  readonly digits: number;
}

export function systemSpecification(plan: SystemPlan): MachineSpecification {
  const bits = bitwisePartitions(plan.n);
  return {
    kind: "machine",
    start() {
      let model = new SystemModel(plan, bits);
      return (inputs) => {
        const shown = model.step(inputs);
        if (inputs.rst === 1n) model = new SystemModel(plan, bits);
        return shown;
      };
    },
    scenario: (random) => conversation(plan, random),
  };
}

/** The level of the line in one bit of a character's frame. */
function levelOf(character: string, bit: number): bigint {
  return BigInt((((character.charCodeAt(0) | 0x300) << 1) >> bit) & 1);
}

class SystemModel {
  private cycle = 0;
  private frame: { start: number; levels: number } | undefined;
  private chain = 0n;
  private run = { from: 0, to: 0, reply: "" };

  constructor(
    private readonly plan: SystemPlan,
    private readonly bits: BitwisePartitions,
  ) {}

  step({ rx, divisor }: Values): Expectation {
    const bitClocks = Number(divisor);
    const { from, to, reply } = this.run;
    const sinceReply = this.cycle - to - REPLY_DELAY;
    const frameClocks = FRAME_BITS * bitClocks + 1;
    const character = sinceReply < 0 ? undefined : reply.at(Math.floor(sinceReply / frameClocks));
    const tx = character
      ? levelOf(character, Math.floor((sinceReply % frameClocks) / bitClocks))
      : 1n;
    const working = BigInt(from <= this.cycle && this.cycle < to);
    const received = this.receive(Number(rx), bitClocks);
    if (received !== undefined && sinceReply >= (reply.length - 1) * frameClocks)
      this.obey(received);
    this.cycle++;
    return { tx, working };
  }

  private receive(level: number, bitClocks: number): string | undefined {
    if (!this.frame && level === 0) this.frame = { start: this.cycle, levels: 0 };
    if (!this.frame) return undefined;
    const bit = (this.cycle - this.frame.start - (bitClocks >> 1)) / bitClocks;
    if (!Number.isInteger(bit)) return undefined;
    const levels = (this.frame.levels |= level << bit);
    const isStop = bit === FRAME_BITS - 1;
    if (isStop || (bit === 0 && level === 1)) this.frame = undefined;
    return isStop && level === 1 ? String.fromCharCode((levels >> 1) & 0xff) : undefined;
  }

  private obey(character: string): void {
    const { n, engines, clocks, digits } = this.plan;
    if (/[\da-f]/i.test(character)) {
      this.chain = BigInt.asUintN(2 * n * engines, (this.chain << 4n) | BigInt(`0x${character}`));
    }
    if (character !== "G") return;
    const rankAt = (word: number): bigint =>
      this.bits.rank(BigInt.asUintN(n, this.chain >> BigInt(n * (2 * engines - 1 - word))));
    const counts = Array.from(
      { length: engines },
      (_, at) => Number(rankAt(2 * at + 1) - rankAt(2 * at)) + 1,
    );
    const duration = clocks * Math.max(...counts);
    const fields = [duration, ...counts].map((value) =>
      value.toString(16).toUpperCase().padStart(digits, "0"),
    );
    const from = this.cycle + START_DELAY;
    this.run = { from, to: from + duration, reply: `${fields.join(" ")}\n` };
  }
}

/** Requests for short runs, among glitches, stray characters and a reset. */
function* conversation(plan: SystemPlan, random: Random): Iterable<Values> {
  const { n, engines, clocks, digits } = plan;
  const isLarge = n * engines > LARGE_SYSTEM_BITS;
  const bitClocks = isLarge ? 4 : 4 + random.below(4);
  function* hold(rx: bigint, cycles: number, rst = 0n): Iterable<Values> {
    for (let cycle = 0; cycle < cycles; cycle++) yield { rst, rx, divisor: BigInt(bitClocks) };
  }
  function* send(text: string): Iterable<Values> {
    for (const character of text) {
      for (let bit = 0; bit < FRAME_BITS; bit++) yield* hold(levelOf(character, bit), bitClocks);
      yield* hold(1n, random.below(2));
    }
  }
  yield* send("7");
  yield* hold(1n, 1, BigInt(random.below(2)));
  for (let round = 0; round < (isLarge ? 1 : 2); round++) {
    const shares = Array.from({ length: engines }, () => shortRun(n, random));
    const request = requestFor(n, shares);
    yield* hold(0n, 1);
    yield* hold(1n, bitClocks);
    yield* send(`${round === 0 ? request : request.toUpperCase()}G`.replace("G", "\r\ng:@G"));
    const longest = Math.max(...shares.map(({ length }) => length));
    yield* hold(1n, longest * clocks + (engines + 1) * (digits + 1) * (FRAME_BITS * bitClocks + 1));
  }
}
