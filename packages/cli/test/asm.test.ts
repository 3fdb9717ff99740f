import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sampleChart } from "../../../test-support/charts.js";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const FILES = {
  "gcd.asm": sampleChart("gcd"),
  "washer.asm": sampleChart("washer"),
  "bad.asm": sampleChart("gcd").replace("then swap", "then swop"),
};

test("asm writes a bundle with the declared ports and both charts", () => {
  inFolder(FILES, (folder) => {
    const { stdout } = lutsmith(
      ["asm", "gcd.asm", "--arch", "CD", "--effort", "quick", "--json"],
      folder,
    );
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({
      top: "gcd",
      architecture: "CD",
      timing: { kind: "machine", latency: 1 },
    });
    expect(
      report.ports
        .map(({ name }) => name)
        .sort()
        .join(" "),
    ).toBe("a b clk done result rst start");
    expect(existsSync(join(folder, "out/gcd/gcd.asm"))).toBe(true);
    expect(lutsmith(["chart", "convert", "out/gcd/gcd_control.asm"], folder).status).toBe(0);
  });
});

test("a faulty chart gives status 2 with its file and line", () => {
  inFolder(FILES, (folder) => {
    const { status, stderr } = lutsmith(["asm", "bad.asm"], folder);
    expect(status).toBe(2);
    expect(stderr).toContain("bad.asm, line 13: dangling arrow");
  });
});

test("chart converts, compares, combines and draws", () => {
  inFolder(FILES, (folder) => {
    const chart = (...args) => lutsmith(["chart", ...args], folder);
    writeFileSync(join(folder, "w.kiss2"), chart("convert", "washer.asm", "--to", "moore").stdout);
    expect(chart("compare", "washer.asm", "w.kiss2", "--latency", "1").stdout).toBe("equivalent\n");
    expect(chart("compare", "washer.asm", "w.kiss2").status).toBe(1);
    expect(chart("combine", "gcd.asm", "washer.asm").stdout).toContain("if mode then");
    chart("draw", "gcd.asm", "--out", "gcd.html");
    expect(readFileSync(join(folder, "gcd.html"), "utf8")).toContain("<svg");
  });
});
