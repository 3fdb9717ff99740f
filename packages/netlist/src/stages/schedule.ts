import { InputError } from "@lutsmith/base";
import { type Netlist, stateSources } from "../graph/module.js";
import type { NodeId } from "../graph/node.js";
import { findGroups, type Groups } from "./groups.js";
import { sink } from "./sink.js";

/** The time that each node of a netlist takes. */
export interface Delays {
  readonly nodeNs: Float64Array;
  /** 1 where a node's result must go straight into a register, as a block RAM's does. */
  readonly registered: Uint8Array;
  /** When the output of such a register is valid. */
  readonly registeredNs: number;
  /**
   * 1 for the gated rows of a multiplier and the wiring after them. They hold far more bits than
   * their operands, so they go in the stage of their reader, whose time includes theirs.
   */
  readonly floating: Uint8Array;
  /** Whether other nodes too go later, where that saves registers. */
  readonly countsRegisters?: boolean | undefined;
}

/** The pipeline stage in which each node is computed. */
export interface Schedule {
  readonly stages: Int32Array;
  readonly registered: Uint8Array;
  readonly latency: number;
  /** The longest path through logic in any stage. */
  readonly logicNs: number;
}

/** Puts each node in the earliest stage in which its logic ends within a budget of time. */
export class Scheduler {
  private readonly groups: Groups;
  private readonly groupOf: Int32Array;
  private readonly registered: Uint8Array;
  private readonly inLoop: Uint8Array;
  private stages = new Int32Array();
  private readonly endNs: Float64Array;

  constructor(
    private readonly netlist: Netlist,
    private readonly delays: Delays,
  ) {
    this.groups = findGroups(netlist);
    this.groupOf = new Int32Array(netlist.nodes.length);
    this.inLoop = new Uint8Array(netlist.nodes.length);
    this.endNs = new Float64Array(netlist.nodes.length);
    this.registered = delays.registered.slice();
    this.eachGroup((members) => {
      for (const id of members) this.groupOf[id] = members[0];
      if (members.length === 1) return;
      for (const id of members) [this.registered[id], this.inLoop[id]] = [0, 1];
      if (members.some((id) => netlist.nodes[id].kind === "delay")) throw this.loopError(members);
    });
  }

  /** An operation or a feedback loop that takes longer than `budgetNs` gets a stage to itself. */
  schedule(budgetNs: number): Schedule {
    this.stages = new Int32Array(this.netlist.nodes.length);
    let logicNs = this.registered.includes(1) ? this.delays.registeredNs : 0;
    this.eachGroup((members) => {
      const stage = this.earliestStage(members);
      let endNs = this.place(members, stage);
      if (endNs > budgetNs) {
        const laterNs = this.place(members, stage + 1);
        endNs = laterNs < endNs ? laterNs : this.place(members, stage);
      }
      logicNs = Math.max(logicNs, endNs);
    });
    const { stages, registered } = this;
    const latency = this.netlist.outputs.reduce(
      (most, o) => Math.max(most, this.readyIn(o.node)),
      0,
    );
    const schedule = { stages, registered, latency, logicNs };
    if (this.delays.countsRegisters || this.delays.floating.includes(1))
      sink(this.netlist, this.delays, schedule, (id) => !this.inLoop[id]);
    return schedule;
  }

  private eachGroup(visit: (members: Int32Array) => void): void {
    const { order, starts } = this.groups;
    for (let group = 0; group + 1 < starts.length; group++) {
      visit(order.subarray(starts[group], starts[group + 1]));
    }
  }

  private readyIn(id: NodeId): number {
    return this.stages[id] + this.registered[id];
  }

  private earliestStage(members: Int32Array): number {
    let stage = 0;
    for (const id of members) {
      const node = this.netlist.nodes[id];
      for (const source of [...node.args, ...stateSources(this.netlist, node)]) {
        if (this.groupOf[source] === members[0]) continue;
        const isDelay = node.kind === "delay" && !this.registered[source];
        stage = Math.max(stage, this.readyIn(source) + (isDelay ? 1 : 0));
      }
    }
    return stage;
  }

  /** Puts a group in a stage, and returns when its logic ends. */
  private place(members: Int32Array, stage: number): number {
    const { nodeNs, registeredNs } = this.delays;
    let lastNs = 0;
    for (const id of members) {
      let startNs = 0;
      for (const arg of this.netlist.nodes[id].args) {
        if (this.readyIn(arg) !== stage) continue;
        startNs = Math.max(startNs, this.registered[arg] ? registeredNs : this.endNs[arg]);
      }
      this.stages[id] = stage;
      this.endNs[id] = startNs + (this.registered[id] ? 0 : nodeNs[id]);
      lastNs = Math.max(lastNs, this.endNs[id]);
    }
    return lastNs;
  }

  private loopError(members: Int32Array): InputError {
    const names = [...members].flatMap((id) => this.netlist.labels.get(id) ?? []).slice(0, 5);
    return new InputError(
      `a pipeline stage lies inside the feedback loop through ${names.join(", ")}; ` +
        `use a register there, or an instance with latency 0`,
    );
  }
}
