import type { Family } from "@lutsmith/enumeration";
import type { Command } from "commander";
import { wholeNumber } from "../../flags.js";
import { print, printJson, warn } from "../../output.js";
import { bigNumber, numberList } from "./arguments.js";
import type { FamilyCommand } from "./families.js";

const WRITE_CHARACTERS = 2 ** 16;

/** The flags that choose some indices. */
export interface RangeFlags {
  readonly from?: bigint;
  readonly limit?: bigint;
}

interface AnswerFlags extends RangeFlags {
  readonly json?: boolean;
  readonly count?: number;
  readonly seed?: bigint;
}

/** Gives a command the {@link RangeFlags}. */
export function addRangeFlags(command: Command): Command {
  return command
    .option("--from <index>", "the first index (default: 0)", bigNumber)
    .option("--limit <count>", "take at most so many", bigNumber);
}

/** Adds `count`, `list`, `unrank`, `rank`, `next` and `sample`. */
export function addAnswerCommands(parent: Command, { declare, load }: FamilyCommand): void {
  const add = (
    name: string,
    description: string,
    answer: (family: Family, flags: AnswerFlags, lastArgument: unknown) => Promise<void> | void,
  ): Command => {
    const command = declare(parent.command(name).description(description));
    return command.option("--json", "print one JSON value").action(async () => {
      await answer(await load(command), command.opts(), command.processedArgs.at(-1));
    });
  };
  const member = ["<items...>", 'a member, such as "2 0 1"', numberList] as const;

  add("count", "print how many there are", (family, flags) => {
    printNumber(family.count(), flags);
  });
  addRangeFlags(
    add("list", "print them in order, one a line", (family, flags) =>
      printMembers(family.range({ from: flags.from }), flags),
    ),
  );
  add("unrank", "print the one at an index", (family, flags, index) => {
    printMember(family.unrank(index as bigint), flags);
  }).argument("<index>", "its position, from 0", bigNumber);
  add("rank", "print the index of one", (family, flags, items) => {
    printNumber(family.rank(items as number[]), flags);
  }).argument(...member);
  add("next", "print the one after another", (family, flags, items) => {
    const next = family.successor(items as number[]);
    if (next) printMember(next, flags);
    else if (flags.json) printJson(null);
    else warn(`that is the last of the ${family.name}`);
  }).argument(...member);
  add("sample", "print uniformly random ones", (family, flags) =>
    printMembers(family.samples(flags.count ?? 1, { seed: flags.seed }), flags),
  )
    .option("--count <count>", "how many (default: 1)", wholeNumber)
    .option("--seed <number>", "makes the choice repeat", bigNumber);
}

function printNumber(value: bigint, { json }: AnswerFlags): void {
  if (json) printJson(value);
  else print(String(value));
}

function printMember(items: readonly number[], { json }: AnswerFlags): void {
  print(json ? JSON.stringify(items) : items.join(" "));
}

/** Waits for each piece to be written, so that memory stays constant and a closed pipe is noticed. */
async function printMembers(
  members: Iterable<number[]>,
  { json, limit }: AnswerFlags,
): Promise<void> {
  const most = limit === undefined ? Infinity : Number(limit);
  let text = json ? "[" : "";
  let printed = 0;
  for (const items of members) {
    if (printed++ >= most) break;
    text += json ? `${printed > 1 ? "," : ""}\n  [${items.join(",")}]` : `${items.join(" ")}\n`;
    if (text.length < WRITE_CHARACTERS) continue;
    await write(text);
    text = "";
  }
  await write(json ? `${text}\n]\n` : text);
}

function write(text: string): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(text, () => setImmediate(resolve)));
}
