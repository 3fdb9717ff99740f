import { checkChoice, InputError } from "@lutsmith/base";
import type { LogicFunction, MinimizeOptions } from "@lutsmith/logic";
import { type Command, Option } from "commander";
import { readInput, readOptionsFor } from "../files.js";
import { addExamples, choiceOrFirst, subcommandOf, wholeNumber } from "../flags.js";
import { print, printJson, printTable } from "../output.js";
import { withProgress } from "../progress.js";

const FILE_HELP = "a PLA file, or - for standard input";

interface MinimizeFlags {
  readonly effort: MinimizeOptions["effort"];
  readonly exact?: boolean;
  readonly phase?: boolean;
  readonly seed?: number;
  readonly format: "pla" | "blif" | "eqn";
  readonly json?: boolean;
}

interface LutFlags {
  readonly lut?: number;
  readonly format: "blif" | "eqn";
  readonly json?: boolean;
}

interface DecomposeFlags {
  readonly bound?: string;
  readonly size?: number;
  readonly json?: boolean;
}

export function addPla(program: Command): void {
  const pla = subcommandOf(program, "pla").description("minimise, decompose and map PLA files");
  const subcommand = (name: string, description: string): Command =>
    pla.command(name).description(description).argument("<file>", FILE_HELP);

  const minimizing = subcommand("minimize", "print a cover with few terms, proved equivalent")
    .addOption(choiceOrFirst("--effort <level>", "how long to search", ["normal", "quick", "high"]))
    .addOption(new Option("--exact", "the fewest terms, for a small function").conflicts("effort"))
    .option("--phase", "build an output as its complement where that saves terms")
    .option("--seed <number>", "another seed gives another search", wholeNumber)
    .addOption(choiceOrFirst("--format <kind>", "what to print", ["pla", "blif", "eqn"]))
    .option("--json", "print the figures and the rows as JSON")
    .action(minimize);
  addExamples(minimizing, {
    "A smaller PLA file": "pla minimize examples/inputs/digit-root.pla > small.pla",
    "The shortest equations": "pla minimize examples/inputs/digit-root.pla --exact --format eqn",
  });

  const luts = subcommand("luts", "print a network of LUTs, proved equivalent")
    .option("--lut <inputs>", "the size of the LUTs (default: 6)", wholeNumber)
    .addOption(choiceOrFirst("--format <kind>", "what to print", ["blif", "eqn"]))
    .option("--json", "print the numbers of LUTs and levels as JSON")
    .action(mapLuts);
  addExamples(luts, {
    "Four-input LUTs as BLIF": "pla luts examples/inputs/digit-root.pla --lut 4",
  });

  const decomposing = subcommand("decompose", "split a function into g(free, h(bound))")
    .addOption(
      new Option("--bound <names>", "the bound inputs, with commas between").conflicts("size"),
    )
    .option("--size <count>", "or how many to choose", wholeNumber)
    .option("--json", "print the figures and both PLA files as JSON")
    .action(decompose);
  addExamples(decomposing, {
    "The best three inputs to bind": "pla decompose examples/inputs/digit-root.pla --size 3",
  });
}

async function load(file: string): Promise<LogicFunction> {
  const { readPla } = await import("@lutsmith/logic");
  return readPla(readInput(file), readOptionsFor(file));
}

async function minimize(file: string, flags: MinimizeFlags): Promise<void> {
  const logic = await import("@lutsmith/logic");
  const pla = await load(file);
  const options = { effort: flags.exact ? "exact" : flags.effort, seed: flags.seed } as const;
  const { cover, inverted } = await withProgress((work) =>
    flags.phase
      ? logic.minimizeWithPhases(pla, { ...options, ...work })
      : { cover: logic.minimize(pla, { ...options, ...work }), inverted: undefined },
  );
  const write = { pla: logic.writePla, blif: logic.writeBlif, eqn: logic.writeEquations };
  const { inputs, outputs, size: terms, literals } = cover;
  if (flags.json) printJson({ inputs, outputs, terms, literals, inverted, rows: cover.rows() });
  else print(write[flags.format](cover, { ...pla, inverted }).trimEnd());
}

async function mapLuts(file: string, flags: LutFlags): Promise<void> {
  const { mapToLuts, writeBlif, writeEquations } = await import("@lutsmith/logic");
  const pla = await load(file);
  const { network, luts, levels } = await withProgress((work) =>
    mapToLuts(pla, { ...work, lutInputs: flags.lut }),
  );
  if (flags.json) printJson({ luts, levels });
  else print((flags.format === "blif" ? writeBlif : writeEquations)(network, pla).trimEnd());
}

async function decompose(file: string, flags: DecomposeFlags): Promise<void> {
  const logic = await import("@lutsmith/logic");
  const pla = await load(file);
  const names = pla.inputNames ?? Array.from({ length: pla.on.inputs }, (_, at) => `x${at}`);
  const named = flags.bound?.split(",").map((name) => name.trim());
  for (const name of named ?? []) checkChoice("a bound input", name, names);
  const wanted = named?.map((name) => names.indexOf(name)) ?? flags.size;
  if (wanted === undefined)
    throw new InputError("give the bound inputs with --bound, or their number with --size");
  const split = logic.decompose(pla, { bound: wanted });
  const [bound, free] = [split.bound, split.free].map((list) => list.map((at) => names[at]));
  let prefix = "code";
  while ([...names, ...(pla.outputNames ?? [])].some((name) => name.startsWith(prefix)))
    prefix += "_";
  const code = Array.from({ length: split.inner.outputs }, (_, bit) => `${prefix}${bit}`);
  const inner = logic.writePla(logic.minimize({ on: split.inner }), {
    inputNames: bound,
    outputNames: code,
  });
  const outer = logic.writePla(logic.minimize(split.outer), {
    ...pla,
    inputNames: [...free, ...code],
  });
  if (flags.json) {
    printJson({ bound, free, columns: split.columns, inner, outer });
    return;
  }
  printTable([
    ["bound", bound.join(" ")],
    ["free", free.join(" ")],
    ["columns", `${split.columns}`],
  ]);
  print(`\n# The bound block\n${inner}\n# The free block\n${outer.trimEnd()}`);
}
