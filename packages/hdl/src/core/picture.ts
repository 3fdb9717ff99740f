/** One line of a plot. */
export interface Series {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** With this, the series is the band between `y` and `yHigh`. */
  readonly yHigh?: readonly number[];
}

/** Curves over one axis. */
export interface Plot {
  readonly kind: "plot";
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
  /** Positions to mark on the x axis, such as segment boundaries. */
  readonly xMarks?: readonly number[];
  /** Levels to draw as limits, such as an error bound. */
  readonly yLimits?: readonly number[];
}

/** The data of a picture. The datasheet draws it. */
export type Picture = Plot;
