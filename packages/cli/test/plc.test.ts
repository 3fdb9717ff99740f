import { resolve } from "node:path";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const MOTOR = resolve("examples/inputs/motor.stl");

test("a program is interpreted", () => {
  inFolder({ scans: "Start Stop BLK\nStop BLK 500\nReset\n" }, (folder) => {
    const { stdout } = lutsmith(["plc", MOTOR, "--run", "scans"], folder);
    expect(stdout).toBe("Start_Up Out_Counter\nStart_Up Out_Counter Out_Timer\n\n");
  });
});

test("a processor has the ports that its program declares", () => {
  inFolder({}, (folder) => {
    const report = JSON.parse(lutsmith(["plc", MOTOR, "--json"], folder).stdout);
    expect(report.ports.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["Start", "tick", "Out_Timer"]),
    );
    expect(report).toMatchObject({ architecture: "distributed", figures: { blocks: 8 } });
  });
});

test("a detector refuses a size that is no power of two", () => {
  expect(lutsmith(["change-detector", "--groups", "12"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("power of two"),
  });
});
