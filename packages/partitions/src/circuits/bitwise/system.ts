import { bitLength, InputError } from "@lutsmith/base";
import { type Core, machineCore } from "@lutsmith/core";
import { type Builder, module, type Signal, uint } from "@lutsmith/netlist";
import { describeEngine, type EngineState } from "./datapath.js";
import { checkedClocks, type EngineOptions } from "./engine.js";
import { checkEngines, replyDigits } from "./protocol.js";
import { type SystemPlan, systemSpecification } from "./system-model.js";
import { describeReceiver, describeTransmitter } from "./uart.js";

/** The size of a system of bitwise engines. */
export interface SystemOptions extends EngineOptions {
  /** The number of engines that work side by side; 2 by default. */
  readonly engines?: number;
}

const code = (character: string): number => character.charCodeAt(0);

/**
 * Bitwise engines for the partitions of n, with a controller behind the serial pins `rx` and `tx`.
 * `divisor` is the number of clocks in a bit, at least 4. `working` is high while an engine runs.
 * `partitionSystemRequest` makes the text to send, and `readPartitionSystemReply` reads the answer.
 */
export function partitionSystemCircuit(n: number, options: SystemOptions = {}): Core {
  const { engines = 2 } = options;
  const clocks = checkedClocks(n, options);
  checkEngines(n, engines);
  if ((options.interface ?? "plain") !== "plain") {
    throw new InputError("the system talks through its serial link, so its interface is plain");
  }
  const plan = { n, engines, clocks, digits: replyDigits(n, clocks) };
  return machineCore(
    {
      module: module(options.name ?? "partition_system", (m) => {
        describeSystem(m, plan);
      }),
      specification: systemSpecification(plan),
      architecture: "bitwise",
      summary: `${engines} engines that count partitions of ${n}, behind a serial link`,
      figures: { engines, clocksPerPartition: clocks, replyDigits: plan.digits },
      notes: ["Tie divisor to the clock rate over the baud rate. Frames are 8N1."],
    },
    options,
  );
}

function describeSystem(m: Builder, plan: SystemPlan): void {
  const divisor = m.input("divisor", uint(16));
  const { byte, valid } = describeReceiver(m, m.input("rx", uint(1)), divisor);
  const [counting, replying] = [m.register("counting", uint(1)), m.register("replying", uint(1))];
  const listens = valid.and(counting.value.or(replying.value).not());
  const start = listens.and(byte.eq(code("G")));
  const { isDigit, nibble } = decodeDigit(byte);
  const engines = describeEngines(m, plan, { start, write: listens.and(isDigit), nibble });
  const working = m.concat(engines.map((engine) => engine.busy)).ne(0);
  const events = [working, ...engines.map((engine) => engine.valid)];
  const { tx, isSent } = describeReply(m, plan, {
    start,
    events,
    offered: replying.value,
    divisor,
  });
  counting.next(start.or(working));
  replying.next(counting.value.and(working.not()).or(replying.value.and(isSent.not())));
  m.output("tx", tx);
  m.output("working", working);
}

function decodeDigit(byte: Signal): { isDigit: Signal; nibble: Signal } {
  const within = (low: string, high: string): Signal => byte.ge(code(low)).and(byte.le(code(high)));
  const isLetter = within("a", "f").or(within("A", "F"));
  const nibble = byte.slice(0, 4).add(byte.bit(6).select(9, 0)).wrap(uint(4));
  return { isDigit: isLetter.or(within("0", "9")), nibble };
}

/** The engines' own word registers form the chain that the digits shift through. */
function describeEngines(
  m: Builder,
  plan: SystemPlan,
  { start, write, nibble }: Readonly<Record<"start" | "write" | "nibble", Signal>>,
): EngineState[] {
  const { n } = plan;
  let entering = nibble;
  const words = (word: Signal, last: Signal): { word: Signal; last: Signal } => {
    const shifted = m.concat([entering, last, word]);
    entering = shifted.slice(2 * n);
    return { last: shifted.slice(0, n), word: shifted.slice(n, n) };
  };
  return Array.from({ length: plan.engines }, () =>
    describeEngine(m, plan, { start, write, words }),
  ).reverse();
}

/** A counter for each event. They form one shift register, whose top digit is sent next. */
function describeReply(
  m: Builder,
  { digits }: SystemPlan,
  given: Readonly<Record<"start" | "offered" | "divisor", Signal>> & {
    readonly events: readonly Signal[];
  },
): { tx: Signal; isSent: Signal } {
  const { start, events, offered, divisor } = given;
  const format = uint(4 * digits);
  const counters = events.map(() => m.register("count", format));
  const tops = [
    ...counters.map(({ value }) => value.slice(format.width - 4)),
    m.constant(0, uint(4)),
  ];
  const column = m.register("column", uint(bitLength(digits)));
  const field = m.register("field", uint(bitLength(events.length - 1)));
  const [endsField, isLastField] = [column.value.eq(digits), field.value.eq(events.length - 1)];
  const digit = tops[0].add(tops[0].lt(10).select(code("0"), code("A") - 10));
  const byte = endsField.select(isLastField.select(code("\n"), code(" ")), digit).wrap(uint(8));
  const { tx, taken } = describeTransmitter(m, { byte, offered }, divisor);
  const shifts = taken.and(endsField.not());
  counters.forEach((counter, at) => {
    const next = shifts.select(m.concat([tops[at + 1], counter.value]), counter.value.add(1));
    counter.next(start.select(0, next).wrap(format), { enable: start.or(shifts).or(events[at]) });
  });
  column.next(endsField.select(0, column.value.add(1)).wrap(column.value), { enable: taken });
  const advances = taken.and(endsField);
  field.next(isLastField.select(0, field.value.add(1)).wrap(field.value), { enable: advances });
  return { tx, isSent: advances.and(isLastField) };
}
