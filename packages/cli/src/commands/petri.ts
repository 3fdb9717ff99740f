import { extname } from "node:path";
import { InputError } from "@lutsmith/base";
import type { Net } from "@lutsmith/petri";
import type { Command } from "commander";
import { readInput, readOptionsFor } from "../files.js";
import { addExamples, choice, FORCE_HELP, positiveNumber, subcommandOf } from "../flags.js";
import { print, printJson, warn } from "../output.js";
import { withProgress } from "../progress.js";
import type { WriteFlags } from "../writing/write.js";
import {
  printAnalysis,
  printStructure,
  STRUCTURE_PARTS,
  type StructureFlags,
} from "./petri/reports.js";

interface NetFlags extends WriteFlags {
  readonly net?: string;
  readonly json?: boolean;
  readonly out?: string;
}

const library = (): Promise<typeof import("@lutsmith/petri")> => import("@lutsmith/petri");

export function addPetri(program: Command): void {
  const petri = subcommandOf(program, "petri").description(
    "analyse Petri nets, and turn them into controllers",
  );
  const command = (name: string, description: string): Command =>
    petri
      .command(name)
      .description(description)
      .argument("<file>", "a net in PNML or PNSF2")
      .option("--net <id>", "which net of a PNML file (default: the first)");

  command("analyze", "count the states, and decide safeness, deadlock, liveness and reversibility")
    .addOption(choice("--only <what>", "skip the properties", ["states"]))
    .option("--time-limit <seconds>", "stop then, with what is known so far", positiveNumber)
    .option("--json", "print the result as JSON")
    .action(analyzeFile);
  command("structure", "list invariants, siphons, traps, macroplaces and components")
    .addOption(choice("--only <part>", "find only one of them", STRUCTURE_PARTS))
    .option("--json", "print the result as JSON")
    .action(async (file: string, flags: NetFlags & StructureFlags) => {
      await printStructure(await load(file, flags), flags);
    });
  command("fire", "play the token game, and print the marking that it ends in")
    .argument("[transitions...]", "the transitions to fire, in turn")
    .option("--json", "print the result as JSON")
    .action(play);
  command("convert", "write the net in another format")
    .addOption(
      choice("--format <kind>", "the format (default: by the ending of --out)", ["pnml", "pnsf2"]),
    )
    .option("--out <file>", "where it goes (default: standard output)")
    .option("--force", FORCE_HELP)
    .action(convert);
  command("draw", "draw the net on an HTML page")
    .option("--components", "frame each state-machine component")
    .option("--out <file>", "where it goes (default: standard output)")
    .option("--force", FORCE_HELP)
    .action(draw);
  addExamples(petri, {
    "Can it deadlock?": "petri analyze examples/inputs/tankers.pnsf2",
    "For at most a minute, as JSON":
      "petri analyze examples/inputs/tankers.pnsf2 --time-limit 60 --json",
    "A picture": "petri draw examples/inputs/tankers.pnsf2 --components --out tankers.html",
  });
}

async function load(file: string, { net }: NetFlags): Promise<Net> {
  return (await library()).readNet(readInput(file), { ...readOptionsFor(file), net });
}

async function analyzeFile(
  file: string,
  flags: NetFlags & { only?: "states"; timeLimit?: number },
): Promise<void> {
  const [net, { analyze }] = [await load(file, flags), await library()];
  const { only, timeLimit: timeLimitSeconds } = flags;
  const analysis = await withProgress((work) => analyze(net, { ...work, only, timeLimitSeconds }));
  if (analysis.stoppedBy !== null) warn(`${analysis.stoppedBy}; the rest is undecided`);
  if (flags.json) printJson(analysis);
  else printAnalysis(analysis, only);
}

async function play(file: string, sequence: string[], flags: NetFlags): Promise<void> {
  const [net, { fire, isEnabled }] = [await load(file, flags), await library()];
  const tokens = fire(net, sequence);
  const marked = net.places
    .map(({ name }, at) => [name, tokens[at]] as const)
    .filter(([, count]) => count > 0);
  const enabled = net.transitions.filter((each) => isEnabled(each, tokens)).map(({ name }) => name);
  if (flags.json) printJson({ marking: Object.fromEntries(marked), enabled });
  else
    print(
      `marking  ${marked.map((pair) => pair.join("=")).join(" ")}\nenabled  ${enabled.join(" ")}`,
    );
}

async function convert(file: string, flags: NetFlags & { format?: string }): Promise<void> {
  const format =
    flags.format ??
    extname(flags.out ?? "")
      .slice(1)
      .toLowerCase();
  if (format !== "pnml" && format !== "pnsf2")
    throw new InputError("say --format pnml or --format pnsf2");
  const [net, { writePnml, writePnsf2 }] = [await load(file, flags), await library()];
  await deliver(format === "pnml" ? writePnml(net) : writePnsf2(net), flags);
}

async function draw(file: string, flags: NetFlags & { components?: boolean }): Promise<void> {
  const [net, { concurrency, netPicture }] = [await load(file, flags), await library()];
  const components = flags.components ? (await concurrency(net)).components : [];
  const { picturePage } = await import("@lutsmith/hdl");
  const picture = netPicture(net, { groups: components.map(({ places }) => places) });
  await deliver(await picturePage({ title: net.name, pictures: [picture] }), flags);
}

async function deliver(text: string, { out, force }: NetFlags): Promise<void> {
  if (out === undefined) print(text.trimEnd());
  else (await import("../writing/write.js")).writeGenerated(out, text, { force });
}
