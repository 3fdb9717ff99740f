import { architecture, defineGenerator, integer } from "@lutsmith/core/describe";
import { INDEX_CIRCUIT, RANDOM_CIRCUIT, RANDOM_OPTIONS } from "@lutsmith/enumeration/generators";
import {
  ENGINE_OPTIONS,
  SEQUENCE_SIZE,
  SET_SIZE,
  SUM_SIZE,
  SYSTEM_OPTIONS,
} from "./circuits/options.js";

const MACHINE = ["minimize", "lutInputs", "latency", "verify", "tables"] as const;

export const generators = [
  defineGenerator({
    ...INDEX_CIRCUIT,
    name: "set-partitions circuit",
    options: {
      ...SET_SIZE,
      architecture: architecture(["divider", "search", "comparators", "single-stage", "table"]),
    },
    examples: { "From an index to a partition": { n: 8 } },
    async load() {
      const { setPartitionCircuit } = await import("./circuits/index.js");
      return (options) => setPartitionCircuit(options.n, options);
    },
  }),
  defineGenerator({
    name: "set-partitions sequential-circuit",
    summary: "a counter that shows them in order, one a clock",
    options: {
      ...SEQUENCE_SIZE,
      from: integer("the first index", "where it starts after a reset", { default: 0 }),
      architecture: architecture(["sequential"]),
    },
    ignores: MACHINE,
    examples: { "All partitions of six items in turn": { n: 6 } },
    async load() {
      const { sequentialSetPartitionCircuit } = await import("./circuits/index.js");
      return (options) => sequentialSetPartitionCircuit(options.n, options);
    },
  }),
  defineGenerator({
    ...RANDOM_CIRCUIT,
    name: "set-partitions random-circuit",
    options: { ...SET_SIZE, ...RANDOM_OPTIONS },
    examples: { "Six items in random groups": { n: 6 } },
    async load() {
      const { randomSetPartitionCircuit } = await import("./circuits/index.js");
      return (options) => randomSetPartitionCircuit(options.n, options);
    },
  }),
  defineGenerator({
    ...INDEX_CIRCUIT,
    name: "integer-partitions circuit",
    options: { ...SUM_SIZE, architecture: architecture(["search", "comparators", "table"]) },
    examples: { "From an index to a partition of 20": { n: 20 } },
    async load() {
      const { integerPartitionCircuit } = await import("./circuits/index.js");
      return (options) => integerPartitionCircuit(options.n, options);
    },
  }),
  defineGenerator({
    ...RANDOM_CIRCUIT,
    name: "integer-partitions random-circuit",
    options: { ...SUM_SIZE, ...RANDOM_OPTIONS },
    examples: { "Random partitions of 12": { n: 12 } },
    async load() {
      const { randomIntegerPartitionCircuit } = await import("./circuits/index.js");
      return (options) => randomIntegerPartitionCircuit(options.n, options);
    },
  }),
  defineGenerator({
    name: "integer-partitions engine-circuit",
    summary: "an engine that steps through them in bit form",
    options: { ...ENGINE_OPTIONS, architecture: architecture(["bitwise"]) },
    ignores: MACHINE,
    examples: { "A partition of 31 at every clock": { n: 31, clocks: 1 } },
    async load() {
      const { partitionEngineCircuit } = await import("./circuits/index.js");
      return (options) => partitionEngineCircuit(options.n, options);
    },
  }),
  defineGenerator({
    name: "integer-partitions system-circuit",
    summary: "several engines with a controller and a serial link",
    options: { ...ENGINE_OPTIONS, ...SYSTEM_OPTIONS, architecture: architecture(["bitwise"]) },
    ignores: [...MACHINE, "interface"],
    examples: { "Four bitwise engines behind a serial link": { n: 63, engines: 4 } },
    async load() {
      const { partitionSystemCircuit } = await import("./circuits/index.js");
      return (options) => partitionSystemCircuit(options.n, options);
    },
  }),
];
