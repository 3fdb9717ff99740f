// Change detection in software (Chmiel, Hrynkiewicz and Milik, 2009, section 4): before a part of
// the program, code compares its triggers with copies, and jumps over the part if all are equal.
import { blocksOf, sensitivities, type Sensitivity } from "../program/blocks.js";
import { GATES, type Program } from "../program/program.js";
import { ALWAYS, FIRST, lower, RESET, SECOND, type Step, table } from "./microcode.js";

/** The most blocks behind one check. */
const MAX_MERGED = 24;

/** The program, with checks where they make a scan without changes shortest. */
export function withChecks(program: Program): Step[] {
  const blocks = blocksOf(program);
  const sensitivityOf = sensitivities(program);
  // For the first n blocks: the clocks of a quiet scan, and how the last of them are run.
  const best: { clocks: number; from: number; check?: Sensitivity }[] = [{ clocks: 0, from: 0 }];
  blocks.forEach(({ start, end }, last) => {
    let choice: (typeof best)[number] = {
      clocks: best[last].clocks + lower(program, start, end).length,
      from: last,
    };
    for (let from = Math.max(0, last + 1 - MAX_MERGED); from <= last; from++) {
      const check = sensitivityOf(blocks[from].start, end);
      const clocks = best[from].clocks + 2 * check.triggers.length + 2;
      if (clocks < choice.clocks && !check.hasHiddenChanges) choice = { clocks, from, check };
    }
    best.push(choice);
  });
  const parts: Step[][] = [[{}]];
  for (let count = blocks.length; count > 0; count = best[count].from) {
    const { from, check } = best[count];
    const body = lower(program, blocks[from].start, blocks[count - 1].end);
    parts.push(check ? checked(body, check, `:check${from}`) : body);
  }
  return parts.reverse().flat();
}

function checked(
  body: readonly Step[],
  { triggers, unsettling }: Sensitivity,
  name: string,
): Step[] {
  const copyOf = (bit: string): string => `${name}:${bit}`;
  const comparisons = triggers.flatMap((bit, at): Step[] => [
    { bit, result: SECOND },
    { action: "jump", bit: copyOf(bit), when: SECOND, operand: 2 * (triggers.length - at) },
  ]);
  const run: Step[] = [
    ...[...new Set([...triggers, ...unsettling])].flatMap((bit) => [
      { bit, result: SECOND },
      { bit: copyOf(bit), store: FIRST },
    ]),
    ...body,
    { bit: name, store: ALWAYS },
    // A change that is undone before the next comparison would hide that the part must run again.
    ...unsettling.flatMap((bit) => [
      { bit, result: SECOND },
      { bit: copyOf(bit), result: table(GATES.X) },
      { bit: name, store: RESET },
    ]),
  ];
  const skipIfSettled: Step[] = [
    { bit: name, result: SECOND },
    { action: "jump", when: FIRST, operand: run.length },
  ];
  return [...comparisons, ...skipIfSettled, ...run];
}
