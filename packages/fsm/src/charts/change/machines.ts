import { checkChoice } from "@lutsmith/base";
import { type Difference, findDifference } from "../../tables/machine/difference.js";
import { distinctNames, type Machine } from "../../tables/machine/machine.js";
import type { Chart } from "../chart/chart.js";
import { columnsOf, stepsOf, type StepTable } from "../chart/steps.js";
import { includeSubcharts } from "../chart/subcharts.js";
import { programOf } from "../microprogram/program.js";
import { joinedDeclarations } from "./combine.js";

/**
 * A chart's state table, with its conditions as inputs and its microoperations as outputs. The
 * Mealy machine takes one step of the chart in each cycle; the Moore machine shows it a cycle later.
 */
export function chartToMachine(chart: Chart, kind: "mealy" | "moore" = "mealy"): Machine {
  checkChoice("the kind of machine", kind, ["mealy", "moore"]);
  const table = stepsOf(includeSubcharts(chart));
  return kind === "mealy" ? mealyOf(table) : mooreOf(table);
}

/**
 * A shortest sequence of conditions on which a chart and another chart or a machine give different
 * microoperations, or `undefined`. Two charts are matched by their texts, a machine by its columns.
 * `latency` is the cycles by which the second is late: 1 for a Moore machine.
 */
export function findChartDifference(
  chart: Chart,
  other: Chart | Machine,
  { latency }: { readonly latency?: number } = {},
): Difference | undefined {
  if ("states" in other) return findDifference(chartToMachine(chart), other, { latency });
  // Equal texts mean equal work only if the names in them mean the same.
  joinedDeclarations([chart, other]);
  const charts = [chart, other].map(includeSubcharts);
  const [first, second] = charts.map((each) => mealyOf(stepsOf(each, columnsOf(...charts))));
  return findDifference(first, second, { latency });
}

export function mealyOf({ inputs, outputs, labels, steps }: StepTable): Machine {
  const stateOf = new Map([...steps.keys()].map((vertex, state) => [vertex, state]));
  const transitions = [...steps.values()].flatMap((own, from) =>
    own.map(({ input, output, to }) => ({ from, input, to: stateOf.get(to), output })),
  );
  return {
    inputs,
    outputs,
    states: [...steps.keys()].map((at) => labels[at]),
    reset: 0,
    transitions,
  };
}

function mooreOf(table: StepTable): Machine {
  const { instructions, branches, start } = programOf(table, "own");
  const transitions = instructions.flatMap(({ output, position }, from) =>
    branches[position].map(({ input, to }) => ({ from, input, to, output })),
  );
  const states = distinctNames(instructions.map(({ label }) => label));
  return { inputs: table.inputs, outputs: table.outputs, states, reset: start, transitions };
}
