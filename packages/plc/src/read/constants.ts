import { InputError, LimitError, quote } from "@lutsmith/base";
import { MAX_COUNT } from "../program/program.js";

const MAX_TICKS = 2 ** 24 - 1;
const UNIT_MS = [3_600_000, 60_000, 1000, 1];

/** What `L` loads: a count, or a time in ticks. */
export interface Constant {
  readonly kind: "counter" | "timer";
  readonly value: number;
}

/** Reads `C#5`, `5`, `S5T#1m30s` or `T#200ms`. */
export function constantOf(text: string, tickMs: number): Constant {
  const count = /^(?:C#)?(\d+)$/i.exec(text);
  if (count) {
    if (Number(count[1]) <= MAX_COUNT) return { kind: "counter", value: Number(count[1]) };
    throw new InputError(`a counter holds at most ${MAX_COUNT}, not ${quote(text)}`);
  }
  const time = /^(?:S5TIME|S5T|TIME|T)#(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?(?:(\d+)ms)?$/i.exec(
    text.replaceAll("_", ""),
  );
  if (!time)
    throw new InputError(`expected a constant such as C#5 or S5T#5s, but found ${quote(text)}`);
  const ms = UNIT_MS.reduce((total, unit, at) => total + unit * Number(time.at(at + 1) ?? 0), 0);
  if (ms / tickMs > MAX_TICKS)
    throw new LimitError(`${quote(text)} is more than the limit of ${MAX_TICKS} ticks`);
  if (ms > 0 && ms % tickMs === 0) return { kind: "timer", value: ms / tickMs };
  throw new InputError(`${quote(text)} must be one or more whole ticks of ${tickMs} ms`);
}
