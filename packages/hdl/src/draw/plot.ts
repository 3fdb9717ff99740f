import type { Bars, Plot, Series } from "@lutsmith/core";
import { AREA, Axis, extentOf, frame, HEIGHT, shortNumber, WIDTH } from "./axes.js";
import { escape, rounded, shortened, svg, tag, textTag } from "./markup.js";

/** The palette of Okabe and Ito (2008), which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555"];
/** More marks than this would hide the curve, so they are drawn short. */
const MAX_FULL_MARKS = 80;

export function drawPlot(plot: Plot): string {
  const { series, xMarks = [], yLimits = [] } = plot;
  const margin = series.some(({ dots }) => dots) ? 0.08 : 0;
  const x = new Axis(
    series.map((each) => each.x),
    [AREA.left, AREA.right],
    { isLog: plot.xScale === "log", margin },
  );
  const heights = [yLimits, ...series.flatMap(({ y, yHigh = [] }) => [y, yHigh])];
  const y = new Axis(heights, [AREA.bottom, AREA.top], {
    isLog: plot.yScale === "log",
    margin: 0.06,
  });
  const markTop = xMarks.length > MAX_FULL_MARKS ? AREA.bottom - 14 : AREA.top;
  const marks = [...new Set(xMarks.map((mark) => rounded(x.at(mark))))]
    .filter((pixel) => pixel >= AREA.left && pixel <= AREA.right)
    .map((pixel) => `M${pixel} ${markTop}V${AREA.bottom}`);
  const limits = yLimits
    .map((limit) => rounded(y.at(limit)))
    .filter(Number.isFinite)
    .map((pixel) => `M${AREA.left} ${pixel}H${AREA.right}`);
  const chart = svg(WIDTH, HEIGHT, plot.title, [
    ...frame(x, y, plot),
    tag("path", { d: marks.join(""), class: "mark" }),
    ...series.map((each, index) => drawSeries(each, x, y, COLOURS[index % COLOURS.length])),
    tag("path", { d: limits.join(""), class: "limit" }),
  ]);
  const keys = series.map(({ name }, index) =>
    tag(
      "span",
      {},
      tag("i", { style: `background:${COLOURS[index % COLOURS.length]}` }),
      escape(name),
    ),
  );
  return chart + (keys.length > 1 ? tag("p", { class: "legend" }, keys.join(" ")) : "");
}

function drawSeries(series: Series, x: Axis, y: Axis, colour: string): string {
  const pointsOf = (heights: readonly number[]): (number[] | undefined)[] =>
    series.x.map((value, index) => {
      const point = [rounded(x.at(value)), rounded(y.at(heights[index]))];
      return point.every(Number.isFinite) ? point : undefined;
    });
  const points = pointsOf(series.y);
  if (series.dots) {
    return points
      .map((point, index) => (point ? drawDot(point, colour, series.labels?.[index]) : ""))
      .join("");
  }
  if (series.yHigh) {
    const outline = [...points, ...pointsOf(series.yHigh).reverse()].filter((point) => point);
    return tag("path", { d: pathThrough(outline), fill: colour, stroke: colour, class: "band" });
  }
  return tag("path", { d: pathThrough(points), stroke: colour, class: "curve" });
}

function drawDot([cx, cy]: readonly number[], colour: string, label: string | undefined): string {
  const dot = tag("circle", { cx, cy, r: 3.5, fill: colour });
  if (label === undefined) return dot;
  const isRight = cx > (AREA.left + 2 * AREA.right) / 3;
  const place = { x: cx + (isRight ? -6 : 6), y: cy - 5, "text-anchor": isRight ? "end" : "start" };
  return dot + textTag("text", shortened(label, 24), { ...place, class: "small" });
}

/** The pen lifts at a missing point. */
function pathThrough(points: readonly (readonly number[] | undefined)[]): string {
  return points
    .map((point, index) => (point ? `${points[index - 1] ? "L" : "M"}${point.join(" ")}` : ""))
    .join("");
}

export function drawBars({ title, valueLabel, bars }: Bars): string {
  const ROW = 22;
  const labels = bars.map(({ label }) => shortened(label, 26));
  const left = 12 + 7 * labels.reduce((longest, label) => Math.max(longest, label.length), 0);
  const [, largest] = extentOf([[0], bars.map(({ value }) => value)]);
  const rows = bars.flatMap(({ value, highlight, label }, row) => {
    const length = Number.isFinite(value)
      ? (Math.max(value, 0) / largest) * (WIDTH - left - 76)
      : 0;
    const y = 4 + row * ROW;
    const shown = Number.isSafeInteger(value) ? value.toLocaleString("en-US") : shortNumber(value);
    const shape = {
      x: left,
      y,
      width: length,
      height: ROW - 6,
      rx: 2,
      fill: COLOURS[highlight ? 1 : 0],
    };
    return [
      textTag("text", labels[row], { x: left - 6, y: y + 12, "text-anchor": "end" }),
      tag("rect", shape, textTag("title", label)),
      textTag("text", shown, { x: left + length + 6, y: y + 12 }),
    ];
  });
  const height = bars.length * ROW + 28;
  const caption = textTag("text", valueLabel, { x: left, y: height - 8, class: "title" });
  return svg(WIDTH, height, title, [...rows, caption]);
}
