import { indices } from "@lutsmith/base";
import type { Network } from "@lutsmith/logic";
import { valueOf, withBit } from "@lutsmith/logic/internal";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import type { Slot, UnitPlan } from "./plan.js";
import { FieldTable, logicOn } from "./words.js";

/** A control unit whose outputs come from registers, and so exist before its inputs. */
export interface OpenUnit {
  readonly y: Signal;
  /** For U2: high in an idle cycle. */
  readonly stalled?: Signal;
  readonly close: (conditions: readonly Signal[]) => void;
}

/** The mapped logic of a plan. */
export interface UnitLogic {
  readonly addressing: Network;
  readonly transformer?: Network | undefined;
}

/** The control memory, behind its converter if there is one. */
interface Store {
  readonly y: Signal;
  readonly isLast: Signal;
  readonly isExtra: Signal;
  readonly extraCode: Signal;
  readonly classCode: Signal;
  readonly read: (code: Signal) => void;
}

export function buildUnit(m: Builder, plan: UnitPlan, logic: UnitLogic): OpenUnit {
  const isAhead = plan.clocked && !!plan.choices.decoder;
  const store = storeOf(m, plan, isAhead);
  return {
    y: store.y,
    ...(plan.choices.identity === "extra word" && { stalled: store.isExtra.extend(uint(1)) }),
    close(conditions) {
      (isAhead ? decodedSequencer : countingSequencer)(m, plan, logic, store, conditions);
    },
  };
}

/** The counter takes the next code at the edge at which the control memory reads its word. */
function countingSequencer(
  m: Builder,
  plan: UnitPlan,
  logic: UnitLogic,
  store: Store,
  x: readonly Signal[],
): void {
  const { bits, choices, start } = plan;
  const code = m.register("counter", uint(bits.code), { initial: start.code });
  const hasRegister = choices.identity === "chain" && !choices.sharing;
  const chain = hasRegister
    ? m.register("chain", uint(bits.chain), { initial: start.chain })
    : undefined;
  const transformed = logic.transformer
    ? [logicOn(m, logic.transformer, [code.value], "transformer")]
    : [];
  const classCode = [store.isExtra, store.extraCode, ...transformed, store.classCode];
  const identity = chain ? [chain.value] : identityOf(plan, code.value, classCode);
  let target = logicOn(m, logic.addressing, [...x, ...identity], "addressing");
  chain?.next(target.slice(bits.code), { enable: store.isLast });
  if (choices.decoder) {
    const words = new Map([...plan.entries].map(([at, slot]) => [at, { code: slot.code }]));
    const decoder = new FieldTable(m, "decoder", { code: bits.code }, words);
    target = decoder.read(decoderAddress(m, plan, target, store.classCode)).code;
  }
  const counted = code.value.slice(0, bits.counter).add(1).wrap(uint(bits.counter));
  const next = store.isLast.select(
    target.slice(0, bits.code),
    m.concat([counted, code.value.slice(bits.counter)]),
  );
  code.next(next);
  store.read(next);
}

/**
 * The decoder's read register holds the entry for as long as its chain runs. The memory behind it
 * is a cycle late, so each of its words tells whether the instruction after it ends the chain.
 */
function decodedSequencer(
  m: Builder,
  plan: UnitPlan,
  logic: UnitLogic,
  store: Store,
  x: readonly Signal[],
): void {
  const { bits } = plan;
  const fieldsOf = ({
    code,
    isLast,
    classCode,
  }: Slot): Record<"code" | "isLast" | "classCode", number | boolean> => ({
    code,
    isLast,
    classCode,
  });
  const words = new Map([...plan.entries].map(([at, slot]) => [at, fieldsOf(slot)]));
  const table = new FieldTable(
    m,
    "decoder",
    { code: bits.code, isLast: 1, classCode: bits.stored },
    words,
  );
  const { word: entry, read } = table.clocked(fieldsOf(plan.start), { reset: true });
  const entered = m.register("entered", uint(1), { initial: 1 });
  const counter = m.register("counter", uint(bits.counter), { reset: false });
  const place = entered.value.select(entry.code.slice(0, bits.counter), counter.value);
  const code = m.concat([place, entry.code.slice(bits.counter)]);
  const isLast = entered.value.select(entry.isLast, store.isLast);
  const number = logicOn(
    m,
    logic.addressing,
    [...x, ...identityOf(plan, code, [entry.classCode])],
    "addressing",
  );
  read(decoderAddress(m, plan, number, entry.classCode), isLast);
  entered.next(isLast);
  counter.next(place.add(1).wrap(uint(bits.counter)));
  store.read(code);
}

function identityOf({ choices, bits }: UnitPlan, code: Signal, classCode: Signal[]): Signal[] {
  if (choices.identity === "chain") return [code.slice(bits.counter)];
  return choices.identity === "address" || choices.identity === "low bits"
    ? [code.slice(0, bits.identity)]
    : classCode;
}

function decoderAddress(
  m: Builder,
  { choices }: UnitPlan,
  number: Signal,
  classCode: Signal,
): Signal {
  return choices.decoder === "branch" ? m.concat([number, classCode]) : number;
}

function storeOf(m: Builder, plan: UnitPlan, isAhead: boolean): Store {
  const { bits, slots, start, outputs, borrowed } = plan;
  const hasLateMemory = plan.clocked && !!plan.choices.converter;
  const ends = new Set(slots.filter(({ isLast }) => isLast).map(({ code }) => code));
  const flagOf = ({ code }: Slot): boolean => ends.has(isAhead ? code + 1 : code);
  const widths = {
    y: Math.max(outputs, bits.extra),
    isLast: hasLateMemory ? 0 : 1,
    isExtra: Math.min(1, bits.extra),
    classCode: isAhead ? 0 : bits.stored - borrowed.length,
  };
  const wordOf = (slot: Slot): Record<keyof typeof widths, number | bigint | boolean> => ({
    y: valueOf(
      slot.isLast
        ? borrowed.reduce(
            (y, column, bit) => withBit(y, column, `${(slot.classCode >> bit) & 1}`),
            slot.output,
          )
        : slot.output,
    ),
    isLast: flagOf(slot),
    isExtra: slot.isExtra,
    classCode: slot.classCode >> borrowed.length,
  });
  const memory = new FieldTable(
    m,
    "control_memory",
    widths,
    new Map(slots.map((slot) => [slot.address, wordOf(slot)])),
  );
  // Only the first stage is reset, so the steps that are already on their way still show.
  const { word, read } = memory.clocked(wordOf({ ...start, output: "0".repeat(outputs) }), {
    reset: !plan.clocked,
  });
  const columnAt = (column: number): Signal => word.y.bit(outputs - 1 - column);
  const shown = indices(outputs).map((column) => {
    if (bits.extra > 0) return columnAt(column).and(word.isExtra.not());
    return borrowed.includes(column) ? columnAt(column).and(word.isLast.not()) : columnAt(column);
  });
  const store = {
    y: m.concat(shown.reverse()),
    isLast: word.isLast,
    isExtra: word.isExtra,
    extraCode: word.y.slice(0, bits.extra),
    classCode: m.concat([...borrowed.map(columnAt), word.classCode]),
    read,
  };
  if (!plan.choices.converter) return store;
  const entries = new Map(
    slots.map((slot) => [slot.code, { address: slot.address, isLast: flagOf(slot) }]),
  );
  const converter = new FieldTable(
    m,
    "converter",
    { address: bits.address, isLast: Number(hasLateMemory) },
    entries,
  );
  if (!hasLateMemory)
    return {
      ...store,
      read: (code) => {
        read(converter.read(code).address);
      },
    };
  const first = converter.clocked(
    { address: start.address, isLast: flagOf(start) },
    { reset: !isAhead },
  );
  read(first.word.address);
  return { ...store, isLast: first.word.isLast, read: first.read };
}
