import {
  checkCoreOptions,
  type Core,
  type CoreOptions,
  machineCore,
  type MachineSpecification,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { hitsOf, lookUp, type MemoryStyle } from "./circuit/watch.js";
import { checkPowerOfTwo, DETECTOR_OPTIONS } from "./options.js";

/** The options of {@link changeDetector}. */
export interface DetectorOptions extends CoreOptions {
  /** The groups in each of the three spaces (inputs, outputs, markers): a power of two; 16 by default. */
  readonly groups?: number;
  /** The words in a group: a power of two; 1 by default. */
  readonly groupSize?: number;
  /** The bits of a word; 1 by default. */
  readonly width?: number;
  /** 1 by default. */
  readonly watchPoints?: number;
  /** `auto`, the default, is `distributed`. With `block-ram`, outputs show one clock later. */
  readonly architecture?: MemoryStyle | "auto";
}

type Shape = Required<Omit<DetectorOptions, keyof CoreOptions | "architecture">> & {
  readonly memory: MemoryStyle;
};

/**
 * A process-image memory that notices changes (Chmiel, Hrynkiewicz and Milik, 2009). With `load`,
 * `members` says which watch points cover the group of `address`. A `write` that alters a word sets
 * their bits of `changed`, which stay until their bits of `clear`.
 */
export function changeDetector(options: DetectorOptions = {}): Core {
  const { groups = 16, groupSize = 1, width = 1, watchPoints = 1, architecture = "auto" } = options;
  checkCoreOptions(options);
  checkOptions(DETECTOR_OPTIONS, options);
  checkPowerOfTwo("groups", groups);
  checkPowerOfTwo("groupSize", groupSize);
  const memory = architecture === "auto" ? "distributed" : architecture;
  const shape = { groups, groupSize, width, watchPoints, memory };
  const description = {
    module: netlistOf(options.name ?? "change_detector", shape),
    latency: memory === "block-ram" ? 1 : 0,
    specification: detectorSpecification(shape),
    architecture: memory,
    summary: `a memory of 3 × ${groups} groups that reports changes to ${watchPoints} watch points`,
    figures: { groups: 3 * groups, watchPoints, membershipBits: 3 * groups * watchPoints },
    notes: [
      `Addresses end at ${3 * groups * groupSize - 1}. A reset clears "changed", and keeps the memories.`,
    ],
  };
  return machineCore(description, options);
}

function netlistOf(name: string, { groups, groupSize, width, watchPoints, memory }: Shape): Module {
  return module(name, (m) => {
    const late = (label: string, value: Signal): Signal => {
      if (memory === "distributed") return value;
      const register = m.register(`late_${label}`, uint(value.width), { reset: false });
      register.next(value);
      return register.value;
    };
    const address = m.input("address", uint(2 + Math.log2(groups * groupSize)));
    const group = address.shiftRight(Math.log2(groupSize)).wrap(uint(2 + Math.log2(groups)));
    const [data, write] = [m.input("data", uint(width)), m.input("write", uint(1))];
    const image = m.ram("image", { words: 3 * groups * groupSize, format: uint(width) });
    image.write(address, data, { enable: write });
    const members = m.ram("membership", { words: 3 * groups, format: uint(watchPoints) });
    members.write(group, m.input("members", uint(watchPoints)), {
      enable: m.input("load", uint(1)),
    });

    const old = lookUp(image, address, memory);
    const hits = hitsOf(
      members,
      group,
      late("write", write).and(old.ne(late("data", data))),
      memory,
    );
    const kept = late("clear", m.input("clear", uint(watchPoints))).not();
    const flags = m.register("flags", uint(watchPoints), { reset: memory === "distributed" });
    const next = flags.value.and(kept).or(hits);
    flags.next(memory === "distributed" ? next : late("reset", m.reset).select(0, next));
    m.output("q", old);
    m.output("changed", flags.value);
  });
}

function detectorSpecification({
  groups,
  groupSize,
  width,
  watchPoints,
}: Shape): MachineSpecification {
  const words = 3 * groups * groupSize;
  return {
    kind: "machine",
    ranges: { address: { min: 0n, max: BigInt(words - 1) } },
    start() {
      const [image, members] = [new Map<bigint, bigint>(), new Map<bigint, bigint>()];
      let changed = 0n;
      return ({ address, data, write, load, clear, rst, members: points }) => {
        const outputs = { q: image.get(address) ?? 0n, changed };
        const group = address / BigInt(groupSize);
        changed &= ~clear;
        if (write === 1n && data !== outputs.q) changed |= members.get(group) ?? 0n;
        if (write === 1n) image.set(address, data);
        if (load === 1n) members.set(group, points);
        if (rst === 1n) changed = 0n;
        return outputs;
      };
    },
    *scenario(random) {
      const any = (bits: number): bigint =>
        random.within({ min: 0n, max: (1n << BigInt(bits)) - 1n });
      const addresses = Array.from({ length: 24 }, () => BigInt(random.below(words)));
      for (let cycle = 0; cycle < 1000; cycle++) {
        const [data, members, clear] = [
          any(width) & any(width),
          any(watchPoints),
          any(watchPoints),
        ];
        const [write, load, rst] = [2, 4, 64].map((odds) => BigInt(random.below(odds) === 0));
        yield { address: addresses[random.below(24)], data, members, clear, write, load, rst };
      }
    },
  };
}
