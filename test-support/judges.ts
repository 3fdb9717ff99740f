import { expect, test } from "vitest";
import { type Files, ghdl, icarus, isInstalled, type Outcome, verilatorLint } from "./tools.js";

/**
 * `test`, skipped visibly unless every tool is installed. With LUTSMITH_REQUIRE_TOOLS set, as it is
 * in CI, the test fails instead.
 */
export function testWith(...tools: string[]): (name: string, body: () => unknown) => void {
  const missing = tools.filter((tool) => !isInstalled(tool)).join(", ");
  return (name, body) => {
    if (!missing) test(name, body);
    else if (!process.env.LUTSMITH_REQUIRE_TOOLS) test.skip(`${name} (needs ${missing})`, body);
    else test(name, () => expect.fail(`${missing} must be installed`));
  };
}

/** A test that needs both HDL simulators and the linter. */
export const testInHdl = testWith("iverilog", "ghdl", "verilator");

export function expectPass({ status, output }: Outcome): void {
  expect(status, output.slice(0, 3000)).toBe(0);
  expect(output).toMatch(/^PASS$/m);
}

/** Both testbenches pass. */
export function expectTestbenchesPass(files: Files, top: string): void {
  expectPass(icarus(files, top));
  expectPass(ghdl(files, top));
}

/** Both testbenches pass, and Verilator has nothing to say. */
export function expectGoodHdl(files: Files, top: string): void {
  expectTestbenchesPass(files, top);
  const { status, output } = verilatorLint(files, top);
  expect(output).not.toMatch(/%(Warning|Error)/);
  expect(status).toBe(0);
}
