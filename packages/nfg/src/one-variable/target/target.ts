import { clamp } from "@lutsmith/base";
import type { Span } from "@lutsmith/real/internal";
import { type Frame, frameOf } from "../../parts/frame.js";
import type { Curve } from "./curve.js";

/** The bound from analysis visits each period that was found from values. */
export const MAX_BOUNDED_PERIODS = 2 ** 8;

/** The least and the greatest acceptable output. */
export type Window = readonly [low: number, high: number];

export interface Terms extends Span {
  /** How far an output may be from the curve. The nearest integer is always acceptable. */
  readonly tolerance: number;
  /** The outputs that the port can carry. */
  readonly min: number;
  readonly max: number;
  /** Narrower windows at single inputs. */
  readonly pins: ReadonlyMap<number, Window>;
  /** 1 if outputs must never fall, −1 if they must never rise, else 0. */
  readonly direction: number;
}

/** What a planner must meet: a window of acceptable outputs at each input of a span. */
export class Target implements Terms {
  readonly first: number;
  readonly last: number;
  readonly tolerance: number;
  readonly min: number;
  readonly max: number;
  readonly pins: ReadonlyMap<number, Window>;
  readonly direction: number;

  constructor(
    readonly curve: Curve,
    private readonly terms: Terms,
  ) {
    this.first = terms.first;
    this.last = terms.last;
    this.tolerance = terms.tolerance;
    this.min = terms.min;
    this.max = terms.max;
    this.pins = terms.pins;
    this.direction = terms.direction;
  }

  get count(): number {
    return this.last - this.first + 1;
  }

  get frame(): Frame {
    return frameOf(this);
  }

  with(changes: Partial<Terms>): Target {
    return new Target(this.curve, { ...this.terms, ...changes });
  }

  /** A part that is planned by itself. Pins at its seams keep monotone parts in order. */
  part(first: number, last: number): Target {
    const pins = new Map<number, Window>();
    for (const [code, window] of this.pins)
      if (code >= first && code <= last) pins.set(code, window);
    const seam = (code: number, neighbour: number): void => {
      const level = clamp(
        Math.round((this.curve.at(code) + this.curve.at(neighbour)) / 2),
        this.min,
        this.max,
      );
      const [low, high] = pins.get(code) ?? [-Infinity, Infinity];
      const isCeiling = (neighbour - code) * this.direction > 0;
      pins.set(code, isCeiling ? [low, Math.min(high, level)] : [Math.max(low, level), high]);
    };
    if (this.direction !== 0 && first > this.first) seam(first, first - 1);
    if (this.direction !== 0 && last < this.last) seam(last, last + 1);
    return this.with({ first, last, pins });
  }

  /** The least acceptable output for a value of the curve, pins aside. */
  lowFor(value: number): number {
    const low = this.tolerance < 0.5 ? Math.round(value) : Math.ceil(value - this.tolerance);
    return low < this.min ? this.min : low;
  }

  highFor(value: number): number {
    const high = this.tolerance < 0.5 ? Math.round(value) : Math.floor(value + this.tolerance);
    return high > this.max ? this.max : high;
  }

  lowAt(code: number, value = this.curve.at(code)): number {
    const pin = this.pins.size > 0 ? this.pins.get(code) : undefined;
    return pin ? Math.max(pin[0], this.lowFor(value)) : this.lowFor(value);
  }

  highAt(code: number, value = this.curve.at(code)): number {
    const pin = this.pins.size > 0 ? this.pins.get(code) : undefined;
    return pin ? Math.min(pin[1], this.highFor(value)) : this.highFor(value);
  }
}
