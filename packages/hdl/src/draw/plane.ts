import type { HeatMap, PlaneMap, RectangleMap } from "@lutsmith/core";
import { AREA, Axis, extentOf, frame, HEIGHT, shortNumber, WIDTH } from "./axes.js";
import { escape, rounded, svg, tag } from "./markup.js";

/** From dark to light, so that the order survives printing in grey. */
const RAMP = [
  [48, 18, 92],
  [44, 92, 150],
  [32, 156, 140],
  [132, 204, 92],
  [250, 232, 80],
];
const SHADES = 48;
/** A finer grid is thinned to this many cells a side. */
const MAX_CELLS = 160;
const MAX_RECTANGLES = 50_000;

/** Gathers shapes by their shade, so that each shade is one path. */
class Painter {
  private readonly shapes = new Map<number, string[]>();

  constructor(private readonly extent: readonly [number, number]) {}

  /** −1 for what has no value. */
  shadeOf(value = NaN): number {
    const [min, max] = this.extent;
    return Number.isFinite(value) ? Math.round(((value - min) / (max - min)) * (SHADES - 1)) : -1;
  }

  add(shade: number, ...edges: [left: number, right: number, bottom: number, top: number]): void {
    const [left, right, bottom, top] = edges.map(rounded);
    const list = this.shapes.get(shade) ?? [];
    this.shapes.set(shade, list);
    list.push(`M${left} ${top}H${right}V${bottom}H${left}z`);
  }

  paths(style: string): string[] {
    return [...this.shapes].map(([shade, list]) =>
      tag("path", {
        d: list.join(""),
        fill: shade < 0 ? "#dbeafe" : colourOf(shade),
        class: style,
      }),
    );
  }

  legend({ valueLabel = "" }: PlaneMap): string {
    if (![...this.shapes.keys()].some((shade) => shade >= 0)) return "";
    const stops = RAMP.map((colour) => `rgb(${colour.join(" ")})`).join(",");
    const ramp = tag("i", { class: "ramp", style: `background:linear-gradient(90deg,${stops})` });
    const [min, max] = this.extent.map((end) => shortNumber(end));
    return tag("p", { class: "legend" }, `${escape(valueLabel)} &nbsp; ${min} ${ramp}${max}`);
  }
}

function colourOf(shade: number): string {
  const position = (shade / (SHADES - 1)) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(position), RAMP.length - 2);
  const mixed = RAMP[stop].map((low, channel) =>
    Math.round(low + (RAMP[stop + 1][channel] - low) * (position - stop)),
  );
  return `rgb(${mixed.join(" ")})`;
}

function thinned<T>(list: readonly T[]): T[] {
  const length = Math.min(list.length, MAX_CELLS);
  return Array.from(
    { length },
    (_, index) => list[Math.floor(((index + 0.5) * list.length) / length)],
  );
}

export function drawHeatMap(map: HeatMap): string {
  const { left, right, top, bottom } = AREA;
  const painter = new Painter(extentOf(map.values));
  const rows = thinned(map.values).map(thinned);
  const level = (row: number): number => bottom + ((top - bottom) * row) / rows.length;
  rows.forEach((values, row) => {
    const shades = values.map((value) => painter.shadeOf(value));
    const edge = (column: number): number => left + ((right - left) * column) / shades.length;
    for (let from = 0, to = 1; from < shades.length; to++) {
      if (shades[to] === shades[from]) continue;
      if (shades[from] >= 0)
        painter.add(shades[from], edge(from), edge(to), level(row), level(row + 1));
      from = to;
    }
  });
  const [x, y] = [new Axis([map.xRange], [left, right]), new Axis([map.yRange], [bottom, top])];
  return (
    svg(WIDTH, HEIGHT, map.title, [...frame(x, y, map), ...painter.paths("cells")]) +
    painter.legend(map)
  );
}

export function drawRectangles(map: RectangleMap): string {
  const { rectangles } = map;
  if (rectangles.length > MAX_RECTANGLES) {
    return tag("p", {}, `Its ${rectangles.length} regions are too many to draw.`);
  }
  const x = new Axis(
    rectangles.map((each) => each.x),
    [AREA.left, AREA.right],
  );
  const y = new Axis(
    rectangles.map((each) => each.y),
    [AREA.bottom, AREA.top],
  );
  const painter = new Painter(extentOf([rectangles.map(({ value }) => value ?? NaN)]));
  for (const each of rectangles) {
    painter.add(
      painter.shadeOf(each.value),
      x.at(each.x[0]),
      x.at(each.x[1]),
      y.at(each.y[0]),
      y.at(each.y[1]),
    );
  }
  return (
    svg(WIDTH, HEIGHT, map.title, [...frame(x, y, map), ...painter.paths("regions")]) +
    painter.legend(map)
  );
}
