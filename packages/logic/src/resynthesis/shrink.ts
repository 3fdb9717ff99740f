import { type Pacer, Random } from "@lutsmith/base";
import { checkGraph } from "./check.js";
import type { LutGraph } from "./graph.js";
import { split } from "./lut.js";
import { Simulation } from "./simulation.js";
import { SupportSearch } from "./support.js";

const TRIES_PER_VISIT = 4;
const SPARE_SIGNALS = 16;
const TEMPERATURE = 0.18;
const SPLIT_SHARE = 0.1;

/**
 * Makes a network of LUTs smaller by a random walk. Each step gives one LUT other inputs, using all
 * that the table leaves open and all that later LUTs hide (as in Mishchenko, Brayton, Jiang and
 * Jang, 2011). LUTs and flip-flops that lose their last reader go.
 */
export class Shrinker {
  /** The cheapest graph so far that is known to be right. */
  best: LutGraph;
  private graph: LutGraph;
  private checked: LutGraph;
  private readonly random: Random;
  private readonly simulation: Simulation;
  private readonly search: SupportSearch;
  private visitsPerCheck = 16;

  constructor(
    start: LutGraph,
    private readonly lutInputs: number,
    seed: number,
  ) {
    this.best = this.graph = this.checked = start;
    this.random = new Random(seed);
    this.simulation = new Simulation(start.table, start.luts.length + SPARE_SIGNALS, this.random);
    this.search = new SupportSearch(this.simulation, lutInputs, this.random);
    this.simulation.run(start, start.order);
  }

  /** Walks on for about so many machine operations. It counts them, so that results repeat. */
  async run(work: number, pacer: Pacer): Promise<void> {
    const end = this.search.work + work;
    while (this.search.work < end && this.best.size > 0) {
      await pacer.tick("shrinking the logic", 1 - (end - this.search.work) / work);
      const temperature = (TEMPERATURE * (end - this.search.work)) / work;
      for (let visit = 0; visit < this.visitsPerCheck; visit++) {
        if (this.random.fraction() < SPLIT_SHARE) this.splitOne();
        this.visit(this.random.pick(this.graph.order), temperature);
      }
      if (!this.simulation.isComplete) this.check();
    }
  }

  private visit(signal: number, temperature: number): void {
    const { simulation, search, random } = this;
    const followers = simulation.observe(this.graph, signal, search.care);
    const barred = new Uint8Array(simulation.signals);
    for (const each of [signal, ...followers]) barred[each] = 1;
    const before = this.graph;
    const usable = before.order.filter((at) => !barred[at] && before.luts[at].fanins.length > 1);
    const candidates = usable.concat(before.sources);
    search.work += 2000 + 40 * before.order.length + 16 * followers.length * simulation.words;
    for (let attempt = 0; attempt < TRIES_PER_VISIT && this.graph === before; attempt++) {
      const { kept, dropped } = this.loosened(signal);
      const others = candidates.filter((each) => each !== dropped);
      const lut = search.find(signal, kept, others);
      search.work += 10 * candidates.length;
      if (!lut) continue;
      const changed = before.with([signal, lut]);
      search.work += 60 * before.order.length;
      if (changed.cost > before.cost - temperature * Math.log(random.fraction()) + 1e-9) continue;
      this.graph = changed;
      simulation.update(changed, signal, followers);
      if (simulation.isComplete && changed.cost < this.best.cost) this.best = changed;
    }
  }

  /** The fanins to keep: all but one or more, and now and then the fanins of the one that goes. */
  private loosened(signal: number): { kept: number[]; dropped: number | undefined } {
    const { random, graph } = this;
    const fanins = random.shuffled(graph.luts[signal].fanins);
    const dropped = fanins.pop();
    if (dropped !== undefined && (fanins.length === 0 || random.below(3) === 0)) {
      const wider = [...new Set([...fanins, ...graph.luts[dropped].fanins])];
      if (wider.length <= this.lutInputs && random.below(4) > 0) return { kept: wider, dropped };
      return { kept: random.shuffled(wider).slice(0, random.below(this.lutInputs)), dropped };
    }
    while (fanins.length > 0 && random.below(5) < 2) fanins.pop();
    return { kept: fanins, dropped: random.below(8) === 0 ? undefined : dropped };
  }

  /** The one step uphill: a part of a LUT becomes a signal that others can use. */
  private splitOne(): void {
    const { graph, random, simulation } = this;
    if (graph.cost > this.best.cost * 1.02 + 1) return;
    const used = new Set(graph.order);
    let part = graph.table.inputs + graph.table.outputs;
    while (used.has(part)) part++;
    const signal = random.pick(graph.order);
    const halves = part < simulation.signals ? split(graph.luts[signal], part, random) : undefined;
    if (!halves || halves[1].fanins.length > this.lutInputs) return;
    this.graph = graph.with([part, halves[0]], [signal, halves[1]]);
    simulation.run(this.graph, [part]);
    this.search.work += 100 * graph.order.length;
  }

  /** Steps made on samples may be wrong. If so, they are undone, and the samples learn why. */
  private check(): void {
    const { isRight, failures, work } = checkGraph(this.graph);
    this.search.work += 40 * work;
    if (isRight) {
      this.checked = this.graph;
      if (this.graph.cost < this.best.cost) this.best = this.graph;
      this.visitsPerCheck = Math.min(512, Math.ceil(1.5 * this.visitsPerCheck));
      return;
    }
    for (const failure of this.random.shuffled(failures).slice(0, 8)) {
      for (let copy = 0; copy < 2; copy++) this.simulation.add(failure);
    }
    this.graph = this.checked;
    this.simulation.run(this.graph, this.graph.order);
    this.visitsPerCheck = Math.max(8, Math.floor(0.7 * this.visitsPerCheck));
  }
}
