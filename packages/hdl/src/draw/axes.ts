import { tag, textTag } from "./markup.js";

export const WIDTH = 480;
export const HEIGHT = 300;
export const AREA = { left: 66, right: 462, top: 10, bottom: 254 } as const;

const TICKS = 6;

/** The least and the greatest finite value. */
export function extentOf(lists: readonly (readonly number[])[]): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) {
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  if (min > max) return [0, 1];
  const spare = min === max ? Math.abs(min) / 8 || 1 : 0;
  return [min - spare, max + spare];
}

/** A number in few characters, exact enough to tell it from one that is `step` away. */
export function shortNumber(value: number, step = Math.abs(value) / 100): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  const digits = Math.min(
    15,
    Math.max(1, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step)) + 1),
  );
  const near = Number(value.toPrecision(digits));
  const text = size >= 1e6 || size < 1e-4 ? near.toExponential().replace("+", "") : String(near);
  return text.replaceAll("-", "−");
}

/** Maps values to pixels. */
export class Axis {
  private readonly low: number;
  private readonly high: number;

  constructor(
    lists: readonly (readonly number[])[],
    private readonly pixels: readonly [from: number, to: number],
    private readonly options: { readonly isLog?: boolean; readonly margin?: number } = {},
  ) {
    const [low, high] = extentOf(lists.map((list) => list.map((value) => this.linear(value))));
    const spare = (high - low) * (options.margin ?? 0);
    this.low = low - spare;
    this.high = high + spare;
  }

  at(value: number): number {
    const [from, to] = this.pixels;
    return from + ((this.linear(value) - this.low) / (this.high - this.low)) * (to - from);
  }

  ticks(): { pixel: number; label: string }[] {
    const { isLog } = this.options;
    const spansDecades = isLog && this.high - this.low >= 1.5;
    const [low, high] = [this.low, this.high].map((end) =>
      isLog && !spansDecades ? 10 ** end : end,
    );
    const rough = (high - low) / TICKS;
    const power = 10 ** Math.floor(Math.log10(rough));
    const round = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.9) ?? 10);
    const step = spansDecades ? Math.max(1, round) : round;
    const first = Math.ceil(low / step - 1e-9);
    const count = Math.min(Math.floor(high / step + 1e-9) - first + 1, 2 * TICKS);
    return Array.from({ length: count }, (_, index) => {
      const position = (first + index) * step;
      if (!spansDecades) return { pixel: this.at(position), label: shortNumber(position, step) };
      return { pixel: this.at(10 ** position), label: shortNumber(10 ** position) };
    });
  }

  private linear(value: number): number {
    return this.options.isLog ? Math.log10(value) : value;
  }
}

/** The grid, the ticks' labels and the axes' titles. */
export function frame(x: Axis, y: Axis, labels: { xLabel: string; yLabel: string }): string[] {
  const { left, right, top, bottom } = AREA;
  const centred = { "text-anchor": "middle" };
  return [
    ...x
      .ticks()
      .flatMap(({ pixel, label }) => [
        tag("line", { x1: pixel, x2: pixel, y1: top, y2: bottom, class: "grid" }),
        textTag("text", label, { x: pixel, y: bottom + 17, ...centred }),
      ]),
    ...y
      .ticks()
      .flatMap(({ pixel, label }) => [
        tag("line", { x1: left, x2: right, y1: pixel, y2: pixel, class: "grid" }),
        textTag("text", label, { x: left - 6, y: pixel + 4, "text-anchor": "end" }),
      ]),
    tag("rect", { x: left, y: top, width: right - left, height: bottom - top, class: "border" }),
    textTag("text", labels.xLabel, {
      x: (left + right) / 2,
      y: HEIGHT - 8,
      ...centred,
      class: "title",
    }),
    textTag("text", labels.yLabel, {
      transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)`,
      ...centred,
      class: "title",
    }),
  ];
}
