// A scan takes the inputs, runs the due tasks in their order, and offers the outputs. A task that
// becomes due after its turn waits for the next scan, as it would in a cyclic controller.
import { totalOf } from "@lutsmith/base";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import type { Plan } from "../plan/plan.js";
import type { Program } from "../program/program.js";
import { widthFor } from "./control-store.js";
import { buildDatapath, type Outcome } from "./datapath.js";
import { hasTimers, portsOf, TICK } from "./ports.js";
import { delayed, gated, hitsOf, type MemoryStyle } from "./watch.js";

export interface Detection {
  readonly style: MemoryStyle;
  readonly groupSize: number;
}

const BIT = uint(1);

export function processorOf(
  name: string,
  program: Program,
  plan: Plan,
  detection: Detection,
): Module {
  const { tasks, addresses } = plan;
  return module(name, (m) => {
    const ports = portsOf(program, "input").map(({ port }) => m.input(port, BIT));
    const tick = hasTimers(program) ? m.input(TICK, BIT) : m.constant(0, BIT);
    const [inValid, outReady] = [m.input("in_valid", BIT), m.input("out_ready", BIT)];
    const [busy, running, offering] = ["busy", "running", "offering"].map((each) =>
      m.register(each, BIT),
    );
    const { isClearing, clearAt } = clearing(m, addresses.size);
    const isReady = isClearing.or(busy.value).not().and(offering.value.not().or(outReady));
    const starts = isReady.and(inValid).named("scan_starts");
    const inputs = ports.map((port, index) => {
      const latch = m.register(`input${index}`, BIT);
      latch.next(port, { enable: starts });
      return latch.value;
    });

    const lengths = tasks.map(({ steps }) => steps.length);
    const entries = lengths.map((_, task) => totalOf(lengths.slice(0, task)));
    const pc = m.register("pc", uint(widthFor(totalOf(lengths) - 1)));
    const step = buildDatapath(m, plan, {
      pc: pc.value,
      isRunning: running.value,
      isClearing,
      clearAt,
      inputs,
    });
    const ends = running.value.and(step.isLast);
    // Block RAM reports a task's last change a clock late, so the choice of the next task waits.
    const isFree = running.value.not().or(detection.style === "block-ram" ? 0 : ends);
    const chooses = busy.value.and(isFree).named("chooses");

    const mask = uint(tasks.length);
    const watched = tasks.reduce(
      (bits, { cause }, at) => bits | (BigInt(typeof cause !== "string") << BigInt(at)),
      0n,
    );
    const due = m.register("due", mask, { initial: watched });
    const passed = m.register("passed", mask);
    const dueNow = due.value.or(hits(m, plan, step, detection));
    const waiting = dueNow.and(passed.value.not());
    const upToFirst = waiting.xor(waiting.sub(1).wrap(mask));
    const first = waiting.and(upToFirst).named("next_task");
    const finishes = chooses.and(waiting.eq(0)).named("scan_ends");
    const causes = {
      inputs: ports.length > 0 ? m.concat(ports).ne(m.concat(inputs)) : m.constant(0, BIT),
      tick,
      scan: m.constant(1, BIT),
    };
    const raised = m.concat(
      tasks.map(({ cause }) => (typeof cause === "string" ? causes[cause] : m.constant(0, BIT))),
    );
    due.next(dueNow.and(gated(chooses, first).not()).or(gated(starts, raised)));
    passed.next(starts.select(0, upToFirst), { enable: starts.or(chooses) });
    const entry = entries
      .map((at, task) => gated(first.bit(task), m.constant(at, uint(pc.value.width))))
      .reduce((a, b) => a.or(b));
    pc.next(chooses.select(entry, step.nextPc), {
      enable: chooses.or(running.value.and(ends.not())),
    });
    running.next(chooses.and(finishes.not()).or(running.value.and(ends.not())));
    busy.next(starts.or(busy.value.and(finishes.not())));
    offering.next(finishes.or(offering.value.and(outReady.not())));

    m.output("in_ready", isReady);
    m.output("out_valid", offering.value);
    for (const { name: variable, port } of portsOf(program, "output")) {
      mirror(m, port, { address: addresses.get(variable) ?? 0, step, finishes });
    }
  });
}

/** An output port: a copy of its bit of the image, which it shows when a scan ends. */
function mirror(
  m: Builder,
  port: string,
  { address, step, finishes }: { address: number; step: Outcome; finishes: Signal },
): void {
  const [image, shown] = ["image", "shown"].map((role) => m.register(`${port}_${role}`, BIT));
  const now = image.value.xor(step.differs.and(step.address.eq(address)));
  image.next(now);
  shown.next(now, { enable: finishes });
  m.output(port, shown.value);
}

function clearing(m: Builder, words: number): { isClearing: Signal; clearAt: Signal } {
  const format = uint(widthFor(words - 1));
  const [active, at] = [
    m.register("clearing", BIT, { initial: 1 }),
    m.register("clear_at", format),
  ];
  active.next(at.value.ne(words - 1), { enable: active.value });
  at.next(at.value.add(1).wrap(format), { enable: active.value });
  return { isClearing: active.value, clearAt: at.value };
}

/** The tasks that a change makes due. */
function hits(
  m: Builder,
  { tasks, addresses }: Plan,
  step: Outcome,
  { style, groupSize }: Detection,
): Signal {
  const rows = Array<bigint>(Math.ceil(addresses.size / groupSize)).fill(0n);
  tasks.forEach(({ cause }, task) => {
    for (const bit of typeof cause === "string" ? [] : cause) {
      rows[Math.floor((addresses.get(bit) ?? 0) / groupSize)] |= 1n << BigInt(task);
    }
  });
  const members = m.rom("membership", rows, uint(tasks.length));
  const differs = style === "block-ram" ? delayed(m, "differed", step.differs) : step.differs;
  const group = step.address.shiftRight(Math.log2(groupSize)).wrap(uint(widthFor(rows.length - 1)));
  return hitsOf(members, group, differs, style);
}
