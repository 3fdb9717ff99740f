import { bitsFor, InputError, LimitError } from "@lutsmith/base";
import { checkCoreOptions, type Core, type DirectedGraph, machineCore } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { binary } from "@lutsmith/logic/internal";
import { identifierFrom } from "@lutsmith/netlist";
import { chartPictures, writeChart } from "./change/write.js";
import { type Chart, declared } from "./chart/chart.js";
import { namesIn } from "./chart/expression.js";
import { stepsOf, type StepTable } from "./chart/steps.js";
import { includeSubcharts } from "./chart/subcharts.js";
import { chartSpecification, proveSteps, STALLED } from "./check.js";
import { type Datapath, planDatapath } from "./circuit/connections.js";
import { type Control, controlOf } from "./circuit/control.js";
import { structureOf } from "./circuit/structural.js";
import { type Design, topOf } from "./circuit/top.js";
import { ASM_OPTIONS, type AsmOptions } from "./options.js";

/** A chart's circuit. */
export interface AsmCore extends Core {
  /** The multiplexers and the direct connections. */
  readonly connections: Datapath;
  /** The control unit's chart: the same graph, over the datapath's conditions and control signals. */
  readonly structuralChart: Chart;
}

/**
 * A datapath and a control unit for a chart. Checking or bundling the core runs it beside the
 * chart's interpreter.
 *
 * @example
 * ```ts
 * const chart = readChart("asm 1\noutput register n : 8\nn := n + 1\nnop");
 * (await asm(chart, { architecture: "moore" })).timing.latency; // 1
 * ```
 */
export async function asm(source: Chart, options: AsmOptions = {}): Promise<AsmCore> {
  checkCoreOptions(options);
  checkOptions(ASM_OPTIONS, options);
  const design = designOf(includeSubcharts(source));
  const { chart, datapath, structure } = design;
  const table = stepsOf(structure.chart);
  const control = await controlOf(table, options, hasClockedDecoders(design, options));
  const hasDatapath = structure.chart !== chart;
  const isControlProved = hasDatapath && (await proveControl(design, table, control, options));
  const core = machineCore(
    {
      module: topOf(options.name ?? moduleName(chart), design, control),
      latency: control.latency,
      specification: chartSpecification(chart, control),
      architecture: control.architecture,
      summary: `algorithmic state machine with ${chart.vertices.length} ${chart.vertices.length === 1 ? "vertex" : "vertices"}`,
      figures: {
        vertices: chart.vertices.length,
        states: table.steps.size,
        rows: [...table.steps.values()].flat().length,
        conditions: table.inputs.length,
        controlSignals: table.outputs.length,
        multiplexers: datapath.multiplexers.length,
        ...control.figures,
      },
      notes: [
        isControlProved && "The control unit was proved against the structural chart.",
        control.latency > 0 && `The outputs of a step show at a latency of ${control.latency}.`,
        control.architecture === "U2" &&
          `${STALLED} is high in an idle cycle. The inputs of the cycle before it were not looked at.`,
      ].filter((note) => typeof note === "string"),
      attachments: {
        ".asm": writeChart(source),
        ...(hasDatapath && { "_control.asm": writeChart(structure.chart) }),
      },
      pictures: () => [
        ...chartPictures(source),
        ...(hasDatapath ? [connectionPicture(datapath)] : []),
      ],
      ...(!hasDatapath && { prove: (module, work) => proveSteps(module, table, control, work) }),
    },
    options,
  );
  return { ...core, connections: datapath, structuralChart: structure.chart };
}

function designOf(chart: Chart): Design {
  const datapath = planDatapath(chart);
  return { chart, datapath, structure: structureOf(chart, datapath) };
}

function moduleName({ name, declarations }: Chart): string {
  const taken = ["clk", "rst", STALLED, ...declarations.keys()].map((each) => each.toLowerCase());
  let own = identifierFrom(name);
  while (taken.includes(own.toLowerCase())) own = identifierFrom(`top_${own}`);
  return own;
}

function hasClockedDecoders({ chart, structure }: Design, { decoders }: AsmOptions): boolean {
  const feedback = structure.conditions.find((test) =>
    [...namesIn(chart, test)].some((name) => /register|memory/.test(declared(chart, name).kind)),
  );
  if (feedback && decoders === "block-ram") {
    throw new InputError(
      `the condition ${feedback.text} reads stored data, which would come too late for decoders in block RAM`,
    );
  }
  return !feedback && decoders !== "luts";
}

/** False if the proof passes a limit. */
async function proveControl(
  { structure }: Design,
  table: StepTable,
  control: Control,
  options: AsmOptions,
): Promise<boolean> {
  try {
    await proveSteps(topOf("control", designOf(structure.chart), control), table, control, options);
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

function connectionPicture({ multiplexers, direct }: Datapath): DirectedGraph {
  const edges = [
    ...multiplexers.flatMap(({ name, targets, sources }) => [
      ...sources.map(({ value, code }) => ({
        from: `<${value.text}`,
        to: `=${name}`,
        label: binary(code, bitsFor(sources.length)),
      })),
      ...targets.map((target) => ({ from: `=${name}`, to: `>${target}` })),
    ]),
    ...[...direct].map(([target, { text }]) => ({
      from: `<${text}`,
      to: `>${target}`,
      style: "dashed" as const,
    })),
  ];
  const nodes = [...new Set(edges.flatMap(({ from, to }) => [from, to]))].map((id) => ({
    id,
    label: id.slice(1),
    shape: id.startsWith("=") ? ("ellipse" as const) : ("box" as const),
  }));
  return { kind: "graph", title: "Connections and select codes", nodes, edges, direction: "right" };
}
