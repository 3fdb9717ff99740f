import { InputError, ParseError } from "@lutsmith/base";
import type { Chart } from "../chart/chart.js";
import { readChart } from "./read.js";

/** A vertex of `defineChart`. Without `next` or `else`, the vertex after it follows. */
export type VertexDescription<Target extends string = string, Label extends string = string> =
  | {
      /** The value of each target, as an expression of the `.asm` format. */
      readonly do: Partial<Record<Target | `${Target}[${string}]`, string | number | bigint>>;
      readonly next?: Label | "end";
    }
  | { readonly if: string; readonly then: Label | "end"; readonly else?: Label | "end" }
  | { readonly call: string; readonly next?: Label | "end" };

/** A chart as an object. A bare number is a width. */
export interface ChartDescription<Target extends string = string, Label extends string = string> {
  readonly name?: string;
  readonly inputs?: Readonly<Record<string, number>>;
  /** Everything that a step can write. */
  readonly targets: Readonly<
    Record<
      Target,
      | { readonly kind: "output" | "wire"; readonly width?: number }
      | {
          readonly kind: "register" | "output register";
          readonly width?: number;
          readonly initial?: number | bigint;
        }
      | {
          readonly kind: "memory";
          readonly width: number;
          readonly words: number;
          readonly contents?: readonly (number | bigint)[];
        }
    >
  >;
  readonly units?: Readonly<Record<string, { readonly width: number; readonly value: string }>>;
  /** The vertices by their labels. The first is the start. */
  readonly vertices: Readonly<Record<Label, VertexDescription<NoInfer<Target>, NoInfer<Label>>>>;
  readonly subcharts?: Readonly<
    Record<string, Readonly<Record<string, VertexDescription<NoInfer<Target>>>>>
  >;
}

/**
 * Makes a chart from an object, in which the compiler checks labels and targets.
 *
 * @example
 * ```ts
 * defineChart({
 *   targets: { count: { kind: "output register", width: 8 } },
 *   vertices: { tick: { do: { count: "count + 1" }, next: "tick" } },
 * });
 * ```
 */
export function defineChart<Target extends string, Label extends string>(
  description: ChartDescription<Target, Label>,
): Chart {
  const { name = "chart", inputs = {}, units = {}, subcharts = {} } = description;
  const { targets, vertices } = description as unknown as ChartDescription;
  const lines = [
    "asm 1",
    `name ${name}`,
    ...Object.entries(inputs).map(([input, width]) => `input ${input} : ${width}`),
    ...Object.entries(targets).map(([target, each]) => {
      const size = "words" in each ? ` [${each.words}]` : "";
      const given =
        "words" in each ? each.contents?.join(", ") : "initial" in each ? each.initial : "";
      return `${each.kind} ${target} : ${each.width ?? 1}${size}${given ? ` = ${given}` : ""}`;
    }),
    ...Object.entries(units).map(
      ([unit, { width, value }]) => `unit ${unit} : ${width} = ${value}`,
    ),
    ...flowLines(vertices),
    ...Object.entries(subcharts).flatMap(([title, flow]) => [`chart ${title}`, ...flowLines(flow)]),
  ].map((line) => line.replace(/\s+/g, " "));
  const commented = lines.find((line) => /#|\/\//.test(line));
  if (commented) throw new InputError(`in "${commented}": a description cannot hold a comment`);
  try {
    return readChart(lines.join("\n"));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const problem = error.message.slice(error.message.indexOf(": ") + 2);
    const { line } = error.place;
    throw new InputError(line > 1 ? `in "${lines[line - 1]}": ${problem}` : problem);
  }
}

function flowLines(vertices: Readonly<Record<string, VertexDescription>>): string[] {
  return Object.entries(vertices).map(([label, vertex]) => {
    if ("if" in vertex) {
      return `${label}: if ${vertex.if} then ${vertex.then}${vertex.else ? ` else ${vertex.else}` : ""}`;
    }
    const arrow = vertex.next ? ` -> ${vertex.next}` : "";
    if ("call" in vertex) return `${label}: call ${vertex.call}${arrow}`;
    const transfers = Object.entries(vertex.do).flatMap(([target, value]) =>
      value === undefined ? [] : `${target} := ${value}`,
    );
    return `${label}: ${transfers.join(", ") || "nop"}${arrow}`;
  });
}
