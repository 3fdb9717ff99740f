// Finds where a function has no value in a range, and a part of the range where it has.
import { InputError } from "@lutsmith/base";
import { isKnown } from "../values/interval.js";
import { Undefined } from "../values/precise.js";
import type { RealFunction } from "../values/real-function.js";
import { describeCode, describeSpan, type Span } from "./range.js";

/** Interval arithmetic can doubt a sound formula everywhere, so the search has a budget. */
const MAX_BOXES = 4000;
const SAMPLES = 256;
const MAX_SHRINKS = 12;

/** A place without a value. Its `code` is not whole if it lies between two inputs. */
export interface Fault {
  readonly code: number;
  readonly cause: string;
}

export class Domain {
  constructor(
    private readonly source: RealFunction,
    private readonly fractionBits: number,
  ) {}

  /** Throws if the function has a pole or no value somewhere in the span. */
  check(span: Span): void {
    const fault = this.faultIn(span);
    if (fault) throw this.refusal(span, fault);
  }

  refusal(span: Span, fault: Fault): InputError {
    const x = fault.code / 2 ** this.fractionBits;
    const place = Number.isInteger(fault.code)
      ? `at x = ${describeCode(fault.code, this.fractionBits)}`
      : `near x = ${Number(x.toPrecision(9))}`;
    const sound = this.soundPart(span, fault);
    const advice = sound
      ? `the range ${describeSpan(sound, this.fractionBits)} would work`
      : "no part of the range was found where it has one";
    return new InputError(`${this.source.text} has no value ${place}: ${fault.cause}; ${advice}`);
  }

  faultAt(code: number): Fault | undefined {
    const x = code / 2 ** this.fractionBits;
    if (Number.isFinite(this.source.estimate([Float64Array.of(x)]).errors[0])) return undefined;
    try {
      this.source.measure({ point: [x], scale: 0 });
      return undefined;
    } catch (error) {
      if (!(error instanceof Undefined)) throw error;
      return { code, cause: causeOf(error, this.source) };
    }
  }

  private faultIn(span: Span): Fault | undefined {
    for (const code of samplesOf(span)) {
      const fault = this.faultAt(code);
      if (fault) return fault;
    }
    const boxes = [span];
    for (let next = 0; next < Math.min(boxes.length, MAX_BOXES); next++) {
      const { first, last } = boxes[next];
      if (this.isSound(first, last)) continue;
      const middle = first + Math.floor((last - first) / 2);
      const fault = last - first > 1 ? this.faultAt(middle) : this.poleAfter(first, last);
      if (fault) return fault;
      if (last - first > 1) boxes.push({ first, last: middle }, { first: middle, last });
    }
    return undefined;
  }

  private isSound(first: number, last: number): boolean {
    const box = { low: first / 2 ** this.fractionBits, high: last / 2 ** this.fractionBits };
    return !this.source.series || isKnown(this.source.series([box], 0)[0]);
  }

  /** Closes in on the doubtful point between two inputs, and sees whether values grow toward it. */
  private poleAfter(first: number, last: number): Fault | undefined {
    let [low, high] = [first, last];
    for (let step = 0; step < 40 && high - low > Math.abs(high) * 2 ** -48; step++) {
      const middle = (low + high) / 2;
      if (!this.isSound(low, middle)) high = middle;
      else if (!this.isSound(middle, high)) low = middle;
      else return undefined;
    }
    // At an input the function has a value, which the user may have given.
    if (low === first || high === last) return undefined;
    const nearby = [2 ** 12, 2 ** 8, 2 ** 4].map((gaps) =>
      Math.max(low - gaps * (high - low), first),
    );
    const fault = nearby.map((code) => this.faultAt(code)).find(Boolean);
    if (fault) return fault;
    const [far, near, nearest] = nearby.map((code) =>
      Math.abs(this.source.measure({ point: [code / 2 ** this.fractionBits], scale: 0 })),
    );
    const grows = near - far > far * 1e-3 && nearest - near > 0.8 * (near - far);
    const operation = this.source.doubtfulPart?.([
      { low: low / 2 ** this.fractionBits, high: high / 2 ** this.fractionBits },
    ]);
    return grows
      ? { code: low, cause: `${operation ?? this.source.text} has a pole there` }
      : undefined;
  }

  private soundPart(span: Span, found: Fault): Span | undefined {
    let part: Span | undefined = span;
    let fault: Fault | undefined = found;
    for (let round = 0; part && fault && round < MAX_SHRINKS; round++) {
      part = this.longestRun(part, fault);
      fault = part && this.faultIn(part);
    }
    return fault ? undefined : part;
  }

  /** The longest stretch of samples with values that keeps clear of a fault, grown to its ends. */
  private longestRun(span: Span, fault: Fault): Span | undefined {
    const codes = [...new Set([...samplesOf(span), fault.code])].sort((a, b) => a - b);
    let best: [from: number, to: number] | undefined;
    let from = 0;
    codes.forEach((code, to) => {
      if (code === fault.code || this.faultAt(code)) from = to + 1;
      else if (!best || code - codes[from] >= codes[best[1]] - codes[best[0]]) best = [from, to];
    });
    if (!best) return undefined;
    const [low, high] = best;
    return {
      first: low === 0 ? span.first : this.edge(codes[low], Math.floor(codes[low - 1])),
      last:
        high === codes.length - 1 ? span.last : this.edge(codes[high], Math.ceil(codes[high + 1])),
    };
  }

  /** The last input with a value on the way from `good` to `bad`. */
  private edge(good: number, bad: number): number {
    while (Math.abs(bad - good) > 1) {
      const middle = good + Math.trunc((bad - good) / 2);
      if (this.faultAt(middle)) bad = middle;
      else good = middle;
    }
    return good;
  }
}

/** Which operation has no value, and why. */
export function causeOf({ origin, fault }: Undefined, source: RealFunction): string {
  if (!source.series) return fault;
  return origin.within ? `${origin.text} is undefined there` : `${origin.text} is ${fault}`;
}

/** Evenly spread codes, the two ends among them. */
export function samplesOf({ first, last }: Span, steps = SAMPLES): number[] {
  const count = Math.min(steps, last - first);
  return Array.from(
    { length: count + 1 },
    (_, k) => first + Math.round((last - first) * (k / (count || 1))),
  );
}
