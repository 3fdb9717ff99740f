import { LimitError } from "@lutsmith/base";
import { withBit } from "@lutsmith/logic/internal";
import { MAX_ROWS, MAX_SIGNALS } from "../../tables/machine/machine.js";
import { type Chart, declaredAs, END, transferText } from "./chart.js";

const MAX_WORK = 2 ** 24;

/** The conditions and the microoperations of a chart, by their texts. */
export interface Columns {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** One way through a clock cycle. */
export interface Step {
  readonly input: string;
  readonly output: string;
  /** The vertex that is done, or `undefined` in a wait and at the end. */
  readonly operation: number | undefined;
  /** The vertex at which the next step starts. */
  readonly to: number;
}

/** Every step of a chart without calls, by the vertex at which it starts. */
export interface StepTable extends Columns {
  readonly labels: readonly string[];
  readonly steps: ReadonlyMap<number, readonly Step[]>;
}

/** Whether a chart only tests one-bit inputs and raises one-bit outputs, and so needs no datapath. */
export function isControlOnly(chart: Chart): boolean {
  const ports = declaredAs(chart, "input", "output").filter(({ width }) => width === 1);
  return (
    ports.length === chart.declarations.size &&
    chart.vertices.every((vertex) =>
      vertex.kind === "operation"
        ? vertex.transfers.every(({ value }) => value.text === "1")
        : vertex.kind === "condition" && vertex.test.kind === "name",
    )
  );
}

/** Ports of a control chart in their declared order, and then the rest as it first appears. */
export function columnsOf(...charts: Chart[]): Columns {
  const ports = (kind: "input" | "output"): string[] =>
    charts
      .filter(isControlOnly)
      .flatMap((chart) => declaredAs(chart, kind).map(({ name }) => name));
  const [inputs, outputs] = [new Set(ports("input")), new Set(ports("output"))];
  for (const vertex of charts.flatMap(({ vertices }) => vertices)) {
    if (vertex.kind === "condition") inputs.add(vertex.test.text);
    if (vertex.kind === "operation")
      for (const each of vertex.transfers) outputs.add(transferText(each));
  }
  if (Math.max(inputs.size, outputs.size) > MAX_SIGNALS) {
    throw new LimitError(
      `the distinct conditions or microoperations pass the limit of ${MAX_SIGNALS}`,
    );
  }
  return { inputs: [...inputs], outputs: outputs.size > 0 ? [...outputs] : ["nop"] };
}

export function stepsOf(chart: Chart, columns: Columns = columnsOf(chart)): StepTable {
  const { vertices } = chart;
  const { inputs, outputs } = columns;
  const words = vertices.map((vertex) => {
    const done = new Set(vertex.kind === "operation" ? vertex.transfers.map(transferText) : []);
    return outputs.map((output) => Number(done.has(output))).join("");
  });
  const nothing = "0".repeat(outputs.length);
  const columnOf = new Map(inputs.map((input, at) => [input, at]));
  const steps = new Map<number, Step[]>([[0, []]]);
  let [rows, work] = [0, 0];
  for (const [from, own] of steps) {
    const path: number[] = [];
    const pending = [{ at: from, input: "-".repeat(inputs.length), depth: 0 }];
    for (let item = pending.pop(); item; item = pending.pop()) {
      const { at, input, depth } = item;
      path.length = depth;
      work += 1 + (depth >> 6);
      if (rows > MAX_ROWS || work > MAX_WORK) {
        throw new LimitError(
          `the paths through conditions pass the limit of ${MAX_ROWS}, at "${vertices[from].label}"; put a nop among them`,
        );
      }
      const vertex = at === END || path.includes(at) ? undefined : vertices[at];
      if (vertex?.kind === "condition") {
        const column = columnOf.get(vertex.test.text) ?? 0;
        path.push(at);
        for (const [bit, to] of [
          ["0", vertex.no],
          ["1", vertex.yes],
        ] as const) {
          if (input[column] !== "-" && input[column] !== bit) continue;
          pending.push({ at: to, input: withBit(input, column, bit), depth: depth + 1 });
        }
        continue;
      }
      const to = Math.max(0, vertex ? vertex.next : at);
      own.push({ input, output: vertex ? words[at] : nothing, operation: vertex && at, to });
      rows++;
      if (!steps.has(to)) steps.set(to, []);
    }
  }
  return { inputs, outputs, labels: vertices.map(({ label }) => label), steps };
}
