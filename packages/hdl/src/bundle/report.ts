import type { Clock, Core, Timing, Verification } from "@lutsmith/core";
import { type Estimate, type Resources, resourcesOf, type Target } from "@lutsmith/device";
import { DEVICES, estimateOf } from "@lutsmith/device/internal";
import type { Port } from "@lutsmith/netlist";

/** What outside tools measured on the Verilog. */
export interface Synthesis {
  /** The synthesiser and its version. */
  readonly tool: string;
  readonly target: Target;
  /** The commands that it ran. */
  readonly script: string;
  readonly luts: number;
  readonly flipFlops: number;
  /** In blocks of the family's smallest size. */
  readonly blockRams: number;
  readonly dsps: number;
  /** After place and route, between registers at every port. */
  readonly timing?: { readonly tool: string; readonly device: string; readonly fmaxMhz: number };
}

/** The contents of `report.json`. */
export interface Report extends Resources {
  /** The version of this format. */
  readonly format: 1;
  readonly top: string;
  readonly summary: string;
  readonly architecture: string;
  readonly ports: readonly Port[];
  readonly timing: Timing;
  /** Present if a target or a clock was asked for. */
  readonly clock?: Clock;
  /** What it will take of the target; for `generic`, of an AMD 7 series device. */
  readonly estimate?: Estimate;
  /** The bits of state and of pipeline registers, before synthesis. */
  readonly registerBits: number;
  readonly synthesis?: Synthesis;
  /** As {@link Verification}, with `cases` as a decimal string. */
  readonly verification: Omit<Verification, "cases"> & { readonly cases: string };
  readonly figures: Core["figures"];
  readonly notes: readonly string[];
  /** The command line that makes the bundle again. */
  readonly command?: string;
  /** The names of the bundle's other files. */
  readonly files: readonly string[];
  /** From the command line: a checksum of each, by which a later run knows it for its own. */
  readonly checksums?: Readonly<Record<string, string>>;
}

export function reportOf(core: Core, verification: Verification): Report {
  const { module, summary, architecture, timing, clock, figures, notes = [] } = core;
  return {
    format: 1,
    top: module.name,
    summary,
    architecture,
    ports: module.ports,
    timing,
    ...(clock && { clock }),
    estimate: estimateOf(module.netlist, DEVICES[clock?.target ?? "generic"]),
    ...resourcesOf(module),
    registerBits: module.netlist.nodes.reduce(
      (sum, { kind, width }) => sum + (kind === "state" || kind === "delay" ? width : 0),
      0,
    ),
    verification: { ...verification, cases: verification.cases.toString() },
    figures,
    notes,
    files: [],
  };
}
