import { bitLength, blaming } from "@lutsmith/base";
import {
  type Core,
  type CoreOptions,
  machineCore,
  type MachineSpecification,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { packItems, widthFor } from "@lutsmith/enumeration/circuits";
import { type Builder, module, type Register, type Signal, uint } from "@lutsmith/netlist";
import { setPartitions } from "../set/set-partitions.js";
import { SEQUENCE_SIZE } from "./options.js";

/** Where the sequential generator starts. */
export interface SequentialOptions extends CoreOptions {
  /** The index of the partition at power-up and after a reset; 0 by default. */
  readonly from?: bigint | number;
}

/** A position of the string, with a flag that is high when it opens a block and so cannot grow. */
interface Cell {
  readonly block: Register;
  readonly opens: Register;
}

/** The last cell of a span that can grow. */
interface Pivot {
  readonly isMissing: Signal;
  readonly block: Signal;
  /** The number of cells behind it. */
  readonly behind: Signal;
  /** Gives the cells their next values. The span is reached when no later cell can grow. */
  readonly drive: (isReached: Signal, grown: { block: Signal; opens: Signal }) => void;
}

/**
 * A machine that shows the set partitions of n in order at `items`, and moves on at each clock with
 * `enable` high. `last` marks the final one, and the first follows it.
 */
export function sequentialSetPartitionCircuit(n: number, options: SequentialOptions = {}): Core {
  checkOptions(SEQUENCE_SIZE, { n });
  const start = blaming("from", () => setPartitions(n).unrank(options.from ?? 0));
  const width = widthFor(n - 1);
  const circuit = module(options.name ?? "set_partition_sequence", (m) => {
    const enable = m.input("enable", uint(1));
    const cells = start.slice(1).map((block, at) => cellOf(m, at + 1, block, start));
    const pivot = pivotOf(m, cells.toReversed());
    // Each cell behind the pivot opens a block, so one shared counter tells what the pivot may reach.
    const largest = m.register("largest_block", uint(width), { initial: Math.max(...start) });
    const before = largest.value.sub(pivot.behind).wrap(uint(width));
    const opens = pivot.block.eq(before);
    const block = pivot.block.add(1);
    largest.next(pivot.isMissing.select(0, opens.select(block, before)).wrap(uint(width)), {
      enable,
    });
    pivot.drive(enable, { block, opens });
    const items = [m.constant(0), ...cells.map((cell) => cell.block.value)];
    m.output("items", m.concat(items.map((item) => item.wrap(uint(width)))));
    m.output("last", pivot.isMissing);
  });
  return machineCore(
    {
      module: circuit,
      specification: counterSpecification(start),
      architecture: "sequential",
      summary: `the set partitions of ${n} in order, one a clock`,
      figures: { members: String(setPartitions(n).count()), items: n, itemBits: width },
    },
    options,
  );
}

function cellOf(m: Builder, position: number, block: number, start: readonly number[]): Cell {
  const opens = Number(start.indexOf(block) === position);
  return {
    block: m.register(`block_${position}`, uint(bitLength(position)), { initial: block }),
    opens: m.register(`opens_${position}`, uint(1), { initial: opens }),
  };
}

/** A tree over the cells, the last one first, so that the delay grows with log n. */
function pivotOf(m: Builder, cells: readonly Cell[]): Pivot {
  if (cells.length === 1) {
    const [{ block, opens }] = cells;
    return {
      isMissing: opens.value,
      block: block.value,
      behind: m.concat([]),
      drive(enable, grown) {
        const clears = enable.and(opens.value);
        block.next(clears.select(0, enable.select(grown.block, block.value)).wrap(block.value));
        opens.next(grown.opens.and(opens.value.not()), { enable });
      },
    };
  }
  const half = 2 ** (bitLength(cells.length - 1) - 1);
  const [near, far] = [pivotOf(m, cells.slice(0, half)), pivotOf(m, cells.slice(half))];
  const passes = near.isMissing;
  return {
    isMissing: passes.and(far.isMissing),
    block: passes.select(far.block, near.block),
    behind: m.concat([passes.select(far.behind, near.behind).wrap(near.behind), passes]),
    drive(enable, grown) {
      near.drive(enable, grown);
      far.drive(enable.and(passes), grown);
    },
  };
}

function counterSpecification(start: readonly number[]): MachineSpecification {
  const n = start.length;
  const family = setPartitions(n);
  return {
    kind: "machine",
    start() {
      let present = start;
      return ({ rst, enable }) => {
        const next = family.successor(present);
        const shown = { items: packItems(present, widthFor(n - 1)), last: BigInt(!next) };
        if (rst === 1n) present = start;
        else if (enable === 1n) present = next ?? family.unrank(0);
        return shown;
      };
    },
    // Runs without a reset, because carries reach far only after many steps.
    *scenario(random) {
      const cycles = 2 ** (4 + random.below(11));
      for (let cycle = 0; cycle < cycles + 8; cycle++) {
        yield { rst: BigInt(cycle === cycles), enable: BigInt(random.below(8) > 0) };
      }
    },
  };
}
