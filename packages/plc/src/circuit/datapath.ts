// The processor's one step: read the microcode, and update a bit, a word and the result.
import { indices } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { ACTIONS, FIRST, NEVER, SECOND } from "../plan/microcode.js";
import type { Plan } from "../plan/plan.js";
import { MAX_COUNT } from "../program/program.js";
import { ControlStore, widthFor } from "./control-store.js";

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

export function buildDatapath(m: Builder, plan: Plan, control: Control): Outcome {
  const { pc, isRunning, inputs } = control;
  const { addresses, words } = plan;
  const code = new ControlStore(m, plan, pc);
  const address = code.field(
    "address",
    ({ bit = "" }) => addresses.get(bit),
    widthFor(addresses.size - 1),
  );
  const image = clearedMemory(m, "image", address, 1, control);
  const bit = image.word;
  const result = m.register("result", uint(1));
  const operation = code.field("result", (step) => step.result ?? FIRST, 4);
  result.next(applied(m, operation, result.value, bit), { enable: isRunning });
  const store = code.field("store", (step) => step.store ?? SECOND, 4);
  const when = code.field("when", (step) => step.when ?? NEVER, 4);
  const mismatch = result.value.xor(bit);
  let stored = applied(m, store, result.value, bit);
  if (words.size > 0) {
    stored = withWords(m, code, control, {
      bit,
      result: result.value,
      mismatch,
      store,
      when,
      stored,
    });
  }
  if (inputs.length > 0) {
    stored = code
      .is("input")
      .select(m.mux(address.wrap(uint(widthFor(inputs.length - 1))), inputs), stored);
  }
  image.write(stored, m.constant(1, uint(1)));

  const distance = code.field("distance", (step) => (step.action === "jump" ? step.operand : 0));
  const jumps = code.is("jump").and(applied(m, when, result.value, mismatch));
  return {
    address,
    differs: isRunning.and(stored.extend(uint(1)).xor(bit)).named("differs"),
    nextPc: pc.add(1).add(jumps.select(distance, 0)).wrap(uint(pc.width)),
    isLast: code.endsTask(),
  };
}

/** A step on one bit: its operands, the tables `store` and `when`, and the bit that it would store. */
type BitStep = Readonly<
  Record<"bit" | "result" | "mismatch" | "store" | "when" | "stored", Signal>
>;

/** The words of timers and counters. It gives the bit to store, which a step on a word decides. */
function withWords(m: Builder, code: ControlStore, control: Control, step: BitStep): Signal {
  const { words } = code.plan;
  const edge = m.register("edge", uint(1));
  edge.next(step.mismatch, { enable: control.isRunning });
  const preset = code.field("preset", ({ action, operand }) => (action === "load" ? operand : 0));
  const format = uint(Math.max(preset.width, code.has("up") ? widthFor(MAX_COUNT) : 1));
  const at = code.field("word", ({ bit = "" }) => words.get(bit), widthFor(words.size - 1));
  const { word, write } = clearedMemory(m, "words", at, format.width, control);
  const isStuck = code.is("up").select(word.eq(MAX_COUNT), word.eq(0)).extend(uint(1));
  const next = code.is("load").select(preset, word.add(code.is("up").select(1, -1)).wrap(format));
  const isWord = code.action.ge(ACTIONS.indexOf("load"));
  const acts = isWord
    .and(applied(m, step.when, step.result, edge.value))
    .and(code.is("load").or(isStuck.not()));
  write(next, acts);
  return isWord.select(
    acts.select(applied(m, step.store, next.ne(0), step.bit), step.bit),
    step.stored,
  );
}

/** A function of two bits, from its table of four. */
function applied(m: Builder, table: Signal, a: Signal, b: Signal): Signal {
  const index = m.concat([b, a]);
  return m
    .mux(
      index,
      indices(4).map((at) => table.bit(at)),
    )
    .extend(uint(1));
}

/** A RAM that is read and written at one address, and filled with zeros after a reset. */
function clearedMemory(
  m: Builder,
  name: string,
  at: Signal,
  width: number,
  { isClearing, clearAt, isRunning }: Control,
): { word: Signal; write: (data: Signal, enable: Signal) => void } {
  const ram = m.ram(name, { words: 2 ** at.width, format: uint(width) });
  const shared = isClearing.select(clearAt.wrap(uint(at.width)), at);
  return {
    word: ram.read(shared),
    write: (data, enable) => {
      ram.write(shared, isClearing.select(0, data), {
        enable: isClearing.or(isRunning.and(enable)),
      });
    },
  };
}
