import { InputError } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Core,
  type CoreOptions,
  type DirectedGraph,
  streamCore,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { identifierFrom } from "@lutsmith/netlist";
import { hasTimers, portsOf } from "./circuit/ports.js";
import { processorOf } from "./circuit/sequencer.js";
import { checkPowerOfTwo, PLC_OPTIONS } from "./options.js";
import { planOf, type PlcArchitecture } from "./plan/plan.js";
import { type Block, blocksOf } from "./program/blocks.js";
import type { Program } from "./program/program.js";
import { programSpecification } from "./specification.js";

/** Up to so many blocks, `auto` keeps the membership table in LUTs, and up to so many in block RAM. */
const AUTO_BLOCKS = { distributed: 64, blockRam: 512 };

/** The options of {@link plcController}. */
export interface PlcControllerOptions extends CoreOptions {
  /** `auto`, the default, detects changes in hardware, or is `cyclic`, the smallest, under `minimize`. */
  readonly architecture?: PlcArchitecture | "auto";
  /** The bits that share a row of the membership table: a power of two; 1 by default. */
  readonly groupSize?: number;
}

/**
 * A processor for one program, as a stream: each accepted input is one scan, and its result holds
 * the outputs after that scan.
 *
 * @example
 * ```ts
 * const { files } = await bundle(plcController(readProgram("A I0.0; = Q0.0")));
 * ```
 */
export function plcController(program: Program, options: PlcControllerOptions = {}): Core {
  const { architecture: wanted = "auto", groupSize = 1 } = options;
  checkCoreOptions(options);
  checkOptions(PLC_OPTIONS, options);
  checkPowerOfTwo("groupSize", groupSize);
  if (portsOf(program, "output").length === 0) throw new InputError("the program has no output");
  const blocks = blocksOf(program);
  const architecture = wanted === "auto" ? choose(blocks.length, options) : wanted;
  const plan = planOf(program, architecture);
  const steps = plan.tasks.reduce((total, task) => total + task.steps.length, 0);
  const longestScanClocks = 2 + steps + (architecture === "block-ram" ? plan.tasks.length : 0);
  const style = architecture === "block-ram" ? architecture : "distributed";
  const description = {
    module: processorOf(options.name ?? moduleName(program), program, plan, { style, groupSize }),
    latency: Math.max(longestScanClocks, plan.addresses.size + 1),
    specification: programSpecification(program),
    architecture,
    summary: `a programmable controller for ${program.instructions.length} instructions in ${blocks.length} blocks`,
    figures: {
      instructions: program.instructions.length,
      blocks: blocks.length,
      steps,
      longestScanClocks,
    },
    notes: [
      "Each accepted input is one scan. The outputs hold until the next scan ends.",
      `After a reset, in_ready stays low for ${plan.addresses.size} clocks while the memories are cleared.`,
      ...(hasTimers(program)
        ? [`Raise tick for one accepted input every ${program.tickMs} ms.`]
        : []),
      ...(groupSize > 1 && (architecture === "cyclic" || architecture === "software")
        ? [
            `The ${architecture} architecture has no change detector, so the group size is not used.`,
          ]
        : []),
    ],
    pictures: () => [triggerGraph(program, blocks)],
  };
  return streamCore(description, options);
}

function choose(blocks: number, { minimize }: CoreOptions): PlcArchitecture {
  if (minimize !== undefined) return "cyclic";
  if (blocks <= AUTO_BLOCKS.distributed) return "distributed";
  return blocks <= AUTO_BLOCKS.blockRam ? "block-ram" : "software";
}

function moduleName({ name, variables }: Program): string {
  const wish = identifierFrom(name.slice(0, 80));
  return variables.some((each) => each.name.toLowerCase() === wish.toLowerCase())
    ? `${wish}_plc`
    : wish;
}

function triggerGraph({ instructions }: Program, blocks: readonly Block[]): DirectedGraph {
  const bits = new Set(blocks.flatMap(({ triggers }) => triggers));
  const boxes = blocks.map(({ start, end }) => ({
    id: `block ${start}`,
    label: `lines ${instructions[start].line} to ${instructions[end - 1].line}`,
    shape: "box" as const,
  }));
  return {
    kind: "graph",
    title: "What triggers each block",
    direction: "right",
    nodes: [...[...bits].map((id) => ({ id })), ...boxes],
    edges: blocks.flatMap(({ triggers }, at) =>
      triggers.map((from) => ({ from, to: boxes[at].id })),
    ),
  };
}
