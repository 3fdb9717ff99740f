// Every command shows examples under --help, and each of them works in a clone.
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../packages/cli/src/program.js";
import { LUTSMITH } from "../../test-support/command.js";
import { inFolder } from "../../test-support/tools.js";

/** These need a server, or the output of other commands; the tests of sweeps run them. */
const NOT_ALONE = ["worker", "merge"];

function leavesOf(command) {
  return command.commands.length === 0 ? [command] : command.commands.flatMap(leavesOf);
}

function examplesOf(command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return [...help.matchAll(/^ {2}lutsmith (.*)$/gm)].map((match) => match[1]);
}

test.each(createProgram().commands.map((command) => [command.name(), command]))(
  "the examples of %s work",
  (name, command) => {
    const shown = leavesOf(command).map(examplesOf);
    expect(shown).not.toContainEqual([]);
    const examples = new Set(shown.flat());
    inFolder({}, (cwd) => {
      cpSync(join(import.meta.dirname, "../../examples/inputs"), join(cwd, "examples/inputs"), {
        recursive: true,
      });
      for (const example of NOT_ALONE.includes(name) ? [] : examples) {
        const run = spawnSync("bash", ["-c", `"$0" "$1" ${example}`, process.execPath, LUTSMITH], {
          cwd,
          encoding: "utf8",
          maxBuffer: 2 ** 28,
        });
        expect(run.status, `${example}\n${run.stderr}`).toBe(0);
      }
    });
  },
);
