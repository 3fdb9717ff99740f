// A logic string is a run of instructions that build one result. Where strings start and end is
// known without running the program.
import { InputError } from "@lutsmith/base";
import { gateOf, type Instruction, isAmong, JUMPS } from "./program.js";

const MAX_NESTING = 7;

function refuse(problem: string, line: number): never {
  throw new InputError(`line ${line}: ${problem}`);
}

/** Checks the logic strings, and returns the instructions before which no result is in use. */
export function checkStrings(instructions: readonly Instruction[], fail = refuse): number[] {
  const targets = new Set(instructions.map(({ target }) => target));
  const starts: number[] = [];
  let [depth, isOpen, isAfterOr, hasResult] = [0, false, false, false];
  for (const [index, { operation, variable, line }] of instructions.entries()) {
    const isBetween = depth === 0 && !isOpen && !isAfterOr;
    if (targets.has(index)) {
      if (!isBetween) fail("a label stands inside a logic string", line);
      hasResult = false;
    }
    const isJoin = operation === "O" && variable === undefined;
    const isCheck = gateOf(operation) !== undefined && !isJoin;
    const isConstant = operation === "SET" || operation === "CLR";
    if (isBetween && (isCheck || isConstant)) starts.push(index);
    if (
      isJoin
        ? !isOpen
        : !isCheck && (isAfterOr || (!hasResult && !isConstant && operation !== "JU"))
    ) {
      fail(`${operation} needs a condition before it`, line);
    }
    if (isAmong(JUMPS, operation) && depth > 0) fail("a jump stands inside brackets", line);
    const opens = operation.endsWith("(");
    depth += Number(opens) - Number(operation === ")");
    if (depth < 0) fail('")" closes no bracket', line);
    if (depth > MAX_NESTING) fail(`brackets are nested more than ${MAX_NESTING} deep`, line);
    if (operation !== "NOT") isOpen = (isCheck && !opens) || [")", "FP", "FN"].includes(operation);
    isAfterOr = isJoin;
    hasResult = !opens && operation !== "JU";
  }
  if (depth > 0 || isAfterOr)
    fail("the last logic string is unfinished", instructions[instructions.length - 1].line);
  return starts;
}
