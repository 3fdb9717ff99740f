// The processor's one step: read the microcode, and update a bit, a word and the result.
import { bitLength } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { ACTIONS, FIRST, NEVER, SECOND, type Step } from "../plan/microcode.js";
import type { Plan } from "../plan/plan.js";
import { MAX_COUNT } from "../program/program.js";

/** What the sequencer tells the datapath. */
export interface Control {
  readonly pc: Signal;
  readonly isRunning: Signal;
  /** After a reset, the memories are cleared one address at a time. */
  readonly isClearing: Signal;
  readonly clearAt: Signal;
  /** The inputs of this scan. */
  readonly inputs: readonly Signal[];
}

/** What the step does. */
export interface Outcome {
  readonly address: Signal;
  /** Whether the bit at that address changes. */
  readonly differs: Signal;
  readonly nextPc: Signal;
  readonly isLast: Signal;
}

export function widthFor(most: number): number {
  return Math.max(1, bitLength(BigInt(most)));
}

export function buildDatapath(
  m: Builder,
  { tasks, addresses, words }: Plan,
  control: Control,
): Outcome {
  const { pc, isRunning, isClearing, clearAt, inputs } = control;
  const steps = tasks.flatMap((task) => task.steps);
  const column = (name: string, values: readonly number[], width?: number): Signal => {
    const format = uint(width ?? widthFor(values.reduce((a, b) => Math.max(a, b))));
    return m.rom(`code_${name}`, values, format).read(pc);
  };
  const field = (
    name: string,
    valueOf: (step: Step) => number | undefined,
    width?: number,
  ): Signal =>
    column(
      name,
      steps.map((step) => valueOf(step) ?? 0),
      width,
    );
  const apply = (table: Signal, a: Signal, b: Signal): Signal =>
    m
      .mux(
        m.concat([b, a]),
        [0, 1, 2, 3].map((at) => table.bit(at)),
      )
      .extend(uint(1));
  const action = field("action", (step) => ACTIONS.indexOf(step.action ?? "logic"), 3);
  const is = (name: (typeof ACTIONS)[number]): Signal =>
    steps.some((step) => step.action === name)
      ? action.eq(ACTIONS.indexOf(name))
      : m.constant(0, uint(1));
  const memory = (
    name: string,
    at: Signal,
    width: number,
  ): [Signal, (data: Signal, enable: Signal) => void] => {
    const ram = m.ram(name, { words: 2 ** at.width, format: uint(width) });
    const shared = isClearing.select(clearAt.wrap(uint(at.width)), at);
    const write = (data: Signal, enable: Signal): void => {
      ram.write(shared, isClearing.select(0, data), {
        enable: isClearing.or(isRunning.and(enable)),
      });
    };
    return [ram.read(shared), write];
  };

  const address = field(
    "address",
    ({ bit = "" }) => addresses.get(bit),
    widthFor(addresses.size - 1),
  );
  const [bit, writeBit] = memory("image", address, 1);
  const result = m.register("result", uint(1));
  result.next(
    apply(
      field("result", (step) => step.result ?? FIRST, 4),
      result.value,
      bit,
    ),
    { enable: isRunning },
  );
  const store = field("store", (step) => step.store ?? SECOND, 4);
  const when = field("when", (step) => step.when ?? NEVER, 4);
  const mismatch = result.value.xor(bit);
  let stored = apply(store, result.value, bit);

  if (words.size > 0) {
    const edge = m.register("edge", uint(1));
    edge.next(mismatch, { enable: isRunning });
    const preset = field("preset", (step) => (step.action === "load" ? step.operand : 0));
    const counts = steps.some((step) => step.action === "up");
    const format = uint(Math.max(preset.width, counts ? widthFor(MAX_COUNT) : 1));
    const at = field("word", ({ bit: name = "" }) => words.get(name), widthFor(words.size - 1));
    const [word, writeWord] = memory("words", at, format.width);
    const isStuck = is("up").select(word.eq(MAX_COUNT), word.eq(0)).extend(uint(1));
    const next = is("load").select(preset, word.add(is("up").select(1, -1)).wrap(format));
    const isWord = action.ge(ACTIONS.indexOf("load"));
    const acts = isWord
      .and(apply(when, result.value, edge.value))
      .and(is("load").or(isStuck.not()));
    writeWord(next, acts);
    stored = isWord.select(acts.select(apply(store, next.ne(0), bit), bit), stored);
  }
  if (inputs.length > 0) {
    stored = is("input").select(
      m.mux(address.wrap(uint(widthFor(inputs.length - 1))), inputs),
      stored,
    );
  }
  writeBit(stored, m.constant(1, uint(1)));

  const distance = field("distance", (step) => (step.action === "jump" ? step.operand : 0));
  const jumps = is("jump").and(apply(when, result.value, mismatch));
  const lasts = tasks.flatMap((task) =>
    task.steps.map((_, at) => Number(at === task.steps.length - 1)),
  );
  return {
    address,
    differs: isRunning.and(stored.extend(uint(1)).xor(bit)).named("differs"),
    nextPc: pc.add(1).add(jumps.select(distance, 0)).wrap(uint(pc.width)),
    isLast: column("last", lasts),
  };
}
