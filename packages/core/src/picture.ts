/** One line of a plot. */
export interface Series {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** With this, the series is the band between `y` and `yHigh`. */
  readonly yHigh?: readonly number[];
  /** Draws a dot at each point, in place of a line. */
  readonly dots?: boolean;
  /** A text beside each dot. */
  readonly labels?: readonly string[];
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
  /** Axes are linear by default. A logarithmic one leaves out values that are not above zero. */
  readonly xScale?: "linear" | "log";
  readonly yScale?: "linear" | "log";
}

/** What maps over two variables share. */
export interface PlaneMap {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** What the colours stand for. */
  readonly valueLabel?: string;
}

/** A value over two variables, on an even grid. */
export interface HeatMap extends PlaneMap {
  readonly kind: "heatmap";
  readonly xRange: readonly [min: number, max: number];
  readonly yRange: readonly [min: number, max: number];
  /** Rows from the lowest y up, each from the lowest x. NaN leaves a cell blank. */
  readonly values: readonly (readonly number[])[];
}

/** One region of a {@link RectangleMap}. */
export interface Rectangle {
  readonly x: readonly [min: number, max: number];
  readonly y: readonly [min: number, max: number];
  /** Gives it a colour. */
  readonly value?: number;
}

/** Regions of a plane, such as the segments of a function of two variables. */
export interface RectangleMap extends PlaneMap {
  readonly kind: "rectangles";
  readonly rectangles: readonly Rectangle[];
}

/** Named quantities side by side. */
export interface Bars {
  readonly kind: "bars";
  readonly title: string;
  readonly valueLabel: string;
  readonly bars: readonly {
    readonly label: string;
    /** From zero up. */
    readonly value: number;
    /** Sets it apart, as the one that was chosen. */
    readonly highlight?: boolean;
  }[];
}

/** A node of a {@link DirectedGraph}. */
export interface GraphNode {
  readonly id: string;
  /** The `id` by default; `\n` starts a new line. */
  readonly label?: string;
  /** An ellipse by default. A `bar` is a Petri net's transition, with its label beside it. */
  readonly shape?: "ellipse" | "circle" | "box" | "rounded" | "diamond" | "bar";
  /** Sets it apart, as the first state or a marked place. */
  readonly highlight?: boolean;
  /** Nodes with the same text here are drawn in one frame, which the text heads. */
  readonly group?: string | undefined;
}

/** An arrow between the nodes with these `id`s. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  /** `inhibitor` ends in a ring. */
  readonly style?: "solid" | "dashed" | "inhibitor";
}

/** A state graph, a flow chart or a Petri net. One too large to read is left out, with a note. */
export interface DirectedGraph {
  readonly kind: "graph";
  readonly title: string;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** The way that it flows; `down` by default. */
  readonly direction?: "down" | "right";
}

/** The data of a picture. The datasheet draws it. */
export type Picture = Plot | HeatMap | RectangleMap | Bars | DirectedGraph;
