import { expect, test } from "vitest";
import { createProgram } from "../../packages/cli/src/program.js";
import { commandSurface, missingFrom } from "../../test-support/surface.js";
import { released } from "./lists.js";

test("every command, argument, flag and choice of release 1 is still there", () => {
  expect(missingFrom(commandSurface(createProgram()), released("commands"))).toEqual([]);
});

test.each(Object.entries(released("exports")))("%s exports all that it did", async (name, kept) => {
  expect(Object.keys(await import(name))).toEqual(expect.arrayContaining(kept));
});

test("a command, a flag or a choice that went would be noticed", () => {
  const program = createProgram();
  program.commands.splice(
    program.commands.findIndex((command) => command.name() === "merge"),
    1,
  );
  const { options } = program.commands.find((command) => command.name() === "fsm");
  options.find(({ long }) => long === "--safe").long = "--secure";
  const effort = options.find(({ long }) => long === "--effort");
  effort.argChoices = effort.argChoices.filter((choice) => choice !== "high");
  expect(missingFrom(commandSurface(program), released("commands")).sort()).toEqual([
    "lutsmith fsm --effort=high",
    "lutsmith fsm --safe",
    "lutsmith fsm --safe?",
    "lutsmith merge",
  ]);
});
