import type { Core, CoreOptions } from "@lutsmith/core";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { wholeNumber } from "../../flags.js";
import { print, printJson } from "../../output.js";
import { bigNumber } from "./arguments.js";
import { COMBINATIONS, withSize } from "./families.js";

/** The flags that only some of these circuits have. */
interface OwnFlags {
  readonly seed?: bigint;
  readonly guardBits?: number;
  readonly from?: bigint;
  readonly clocks?: number;
  readonly engines?: number;
}

interface CircuitCommand<A extends string> {
  readonly name: string;
  readonly description: string;
  readonly architectures: readonly A[];
  readonly declare?: (command: Command) => Command;
  readonly make: (
    sizes: readonly number[],
    options: CoreOptions & OwnFlags & { readonly architecture: NoInfer<A> | "auto" },
  ) => Promise<Core>;
}

const permutations = (): Promise<typeof import("@lutsmith/permutations/circuits")> =>
  import("@lutsmith/permutations/circuits");
const partitions = (): Promise<typeof import("@lutsmith/partitions/circuits")> =>
  import("@lutsmith/partitions/circuits");

function add<const A extends string>(parent: Command, circuit: CircuitCommand<A>): void {
  const { name, description, architectures, declare = withSize, make } = circuit;
  const command = declare(parent.command(name).description(description));
  addCircuitFlags(command, architectures).action(async () => {
    const flags = command.opts<CircuitFlags<A> & OwnFlags>();
    const { arch: architecture, seed, guardBits, from, clocks, engines } = flags;
    const own = { architecture, seed, guardBits, from, clocks, engines };
    await makeCircuit(flags, (options) =>
      make(command.processedArgs as number[], { ...options, ...own }),
    );
  });
}

function withRandomFlags(command: Command): Command {
  return command
    .option("--seed <number>", "sets the state after a reset (default: 0)", bigNumber)
    .option("--guard-bits <bits>", "each one halves the bias (default: 12)", wholeNumber);
}

function withSum(command: Command): Command {
  return withSize(command, "the sum");
}

function withClocks(command: Command): Command {
  return withSum(command).option(
    "--clocks <count>",
    "the clocks for a partition, 1 to 3 (default: 2)",
    wholeNumber,
  );
}

function withEngines(command: Command): Command {
  return command.option("--engines <count>", "how many work side by side", wholeNumber, 2);
}

const FROM_INDEX = { name: "circuit", description: "make a pipeline from an index to its member" };
const RANDOM = {
  name: "random-circuit",
  description: "make a generator of one random member a clock",
  architectures: ["index"],
  declare: (command: Command) => withRandomFlags(withSize(command)),
} as const;

export function addPermutationCircuits(parent: Command): void {
  add(parent, {
    ...FROM_INDEX,
    architectures: ["estimate", "comparators", "table"],
    make: async ([n], options) => (await permutations()).permutationCircuit(n, options),
  });
  add(parent, {
    name: "rank-circuit",
    description: "make a pipeline from a permutation to its index",
    architectures: ["horner"],
    make: async ([n], options) => (await permutations()).permutationRankCircuit(n, options),
  });
  add(parent, {
    ...RANDOM,
    architectures: ["shuffle", "index"],
    make: async ([n], options) => (await permutations()).randomPermutationCircuit(n, options),
  });
}

export function addCombinationCircuits(parent: Command): void {
  add(parent, {
    ...FROM_INDEX,
    architectures: ["search", "comparators", "table"],
    declare: COMBINATIONS.declare,
    make: async ([n, k], options) => (await permutations()).combinationCircuit(n, k, options),
  });
  add(parent, {
    ...RANDOM,
    declare: (command) => withRandomFlags(COMBINATIONS.declare(command)),
    make: async ([n, k], options) => (await permutations()).randomCombinationCircuit(n, k, options),
  });
}

export function addSetPartitionCircuits(parent: Command): void {
  add(parent, {
    ...FROM_INDEX,
    architectures: ["divider", "search", "comparators", "single-stage", "table"],
    make: async ([n], options) => (await partitions()).setPartitionCircuit(n, options),
  });
  add(parent, {
    name: "sequential-circuit",
    description: "make a counter that shows them in order, one a clock",
    architectures: ["sequential"],
    declare: (command) =>
      withSize(command).option(
        "--from <index>",
        "where it starts after a reset (default: 0)",
        bigNumber,
      ),
    make: async ([n], options) => (await partitions()).sequentialSetPartitionCircuit(n, options),
  });
  add(parent, {
    ...RANDOM,
    make: async ([n], options) => (await partitions()).randomSetPartitionCircuit(n, options),
  });
}

export function addIntegerPartitionCircuits(parent: Command): void {
  add(parent, {
    ...FROM_INDEX,
    architectures: ["search", "comparators", "table"],
    declare: withSum,
    make: async ([n], options) => (await partitions()).integerPartitionCircuit(n, options),
  });
  add(parent, {
    ...RANDOM,
    declare: (command) => withRandomFlags(withSum(command)),
    make: async ([n], options) => (await partitions()).randomIntegerPartitionCircuit(n, options),
  });
  add(parent, {
    name: "engine-circuit",
    description: "make an engine that steps through them in bit form",
    architectures: ["bitwise"],
    declare: withClocks,
    make: async ([n], options) => (await partitions()).partitionEngineCircuit(n, options),
  });
  add(parent, {
    name: "system-circuit",
    description: "make several engines with a controller and a serial link",
    architectures: ["bitwise"],
    declare: (command) => withEngines(withClocks(command)),
    make: async ([n], options) => (await partitions()).partitionSystemCircuit(n, options),
  });
  withEngines(withSum(parent.command("system-request")))
    .description("print the text that makes such a system visit them all")
    .option("--json", "print one JSON value")
    .action(async (n: number, { engines, json }: { engines: number; json?: boolean }) => {
      (json ? printJson : print)((await partitions()).partitionSystemRequest(n, engines));
    });
}
