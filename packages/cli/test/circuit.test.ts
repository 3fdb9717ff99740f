import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { module, pipelineCore, uint } from "@lutsmith/hdl";
import { afterEach, expect, test, vi } from "vitest";
import { testWith } from "../../../test-support/judges.js";
import { countLuts } from "../../../test-support/tools.js";
import { createProgram } from "../src/program.js";
import { repeatCommand } from "../src/repeat-command.js";

const WORDS = Array.from({ length: 512 }, (_, x) => (x * x * 37 + x) % 509);

const scaled = (options) =>
  pipelineCore(
    {
      module: module("scaled", (m) => {
        const word = m.rom("words", WORDS).read(m.input("x", uint(9)));
        m.output("y", word.mul(m.input("k", uint(4))));
      }),
      specification: { kind: "function", expect: ({ x, k }) => ({ y: BigInt(WORDS[x]) * k }) },
      architecture: "table",
      summary: "a word times k",
      figures: {},
    },
    options,
  );

const folders = [];
function newFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "lutsmith-")));
  return folders.at(-1);
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
});

/** Runs a circuit command, and returns what it printed and wrote. */
async function run(flags, folder = newFolder()) {
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((printed[name] += text)));
  }
  const generator = {
    name: "scaled",
    summary: "",
    options: {},
    examples: {},
    load: async () => scaled,
  };
  await createProgram([generator]).parseAsync(["scaled", ...flags.split(" "), "--out", folder], {
    from: "user",
  });
  const names = readdirSync(folder);
  const files = Object.fromEntries(names.map((n) => [n, readFileSync(join(folder, n), "utf8")]));
  return { ...printed, files, report: JSON.parse(files["report.json"]) };
}

test("a clock is reported as an estimate, and an impossible one writes nothing", async () => {
  const { report, stdout } = await run("--target xc7 --mhz 150");
  expect(report.clock).toMatchObject({ target: "xc7", requestedMhz: 150 });
  expect(stdout).toMatch(/^clock +150 MHz asked for; \d+ MHz by estimate/m);
  const folder = newFolder();
  await expect(run("--target ice40 --mhz 900", folder)).rejects.toThrow(/reaches \d+ MHz/);
  expect(readdirSync(folder)).toEqual([]);
});

test("tables and waveforms come on request, and do not outlive their bundle", async () => {
  const folder = newFolder();
  const extras = ({ files }) =>
    Object.keys(files).filter((name) => /(hex|coe|mif|vcd)$/.test(name));
  expect(extras(await run("--tables hex,MIF --vcd", folder))).toEqual([
    "scaled.vcd",
    "scaled.words.hex",
    "scaled.words.mif",
  ]);
  expect(extras(await run("--latency 1", folder))).toEqual([]);
  await expect(run("--tables bin")).rejects.toThrow(/hex, coe, mif/);
});

testWith("yosys")("--synth counts LUTs by the project's own measure", async () => {
  const { report, files } = await run("--synth --lut 4 --latency 0");
  expect(report.synthesis).toMatchObject({ luts: countLuts(files, "scaled", 4), flipFlops: 0 });
  expect(files["report.html"]).toContain("LUTs, measured");
});

testWith("yosys", "nextpnr-ice40")("--synth gives block RAM and Fmax on an iCE40", async () => {
  const { report, stdout } = await run("--synth --target ice40 --mhz 90 --interface axis");
  expect(report.synthesis).toMatchObject({ blockRams: 2, dsps: 0 });
  expect(report.synthesis.flipFlops).toBeGreaterThan(13);
  expect(report.synthesis.timing.fmaxMhz).toBeGreaterThan(90);
  expect(stdout).toMatch(/^Fmax +[\d.]+ MHz \(nextpnr-ice40/m);
});

testWith("yosys", "nextpnr-ice40")(
  "--synth removes the cells that newer Yosys leaves",
  async () => {
    // Such a Yosys keeps a $scopeinfo cell for each module that it flattens. This one is made to as well.
    const [bin, real] = [
      newFolder(),
      execFileSync("which", ["yosys"], { encoding: "utf8" }).trim(),
    ];
    const added =
      "; write_rtlil a.il; design -reset; exec -- sed -i -f add.sed a.il; read_rtlil a.il";
    const wrapper = `#!/bin/sh
    [ "$1" = -V ] && exec ${real} -V
    printf '%s\\n' '/^module .timing__harness/a cell $scopeinfo $kept\\nend' > add.sed
    exec ${real} -q -p "$(printf %s "$3" | sed 's/-top timing__harness/&${added}/')"`;
    writeFileSync(join(bin, "yosys"), wrapper, { mode: 0o755 });
    vi.stubEnv("PATH", `${bin}:${process.env.PATH}`);
    const { report, stderr } = await run("--synth --target ice40");
    expect(report.synthesis.timing?.fmaxMhz, stderr).toBeGreaterThan(50);
  },
);

test("without Yosys, one line says how to get it, and the bundle is still written", async () => {
  vi.stubEnv("PATH", newFolder());
  const { report, stderr } = await run("--synth");
  expect(stderr).toMatch(/^warning: .*npm install @yowasp\/yosys.*\n$/);
  expect(report.synthesis).toBeUndefined();
});

test("a Yosys that fails costs only its figures", async () => {
  const bin = newFolder();
  writeFileSync(join(bin, "yosys"), '#!/bin/sh\necho "ERROR: no luck" >&2\nexit 1\n', {
    mode: 0o755,
  });
  vi.stubEnv("PATH", bin);
  const { report, stderr } = await run("--synth");
  expect(stderr).toBe("warning: Yosys stopped: ERROR: no luck\n");
  expect(report.synthesis).toBeUndefined();
});

test("the repeated command gives a shell the same words, without the output folder", () => {
  const words = ["nfg", "sqrt(-ln(x))", "--x=-pi..pi", 'it\'s "$HOME" `x`\n*', "", "~", "a b"];
  const line = repeatCommand([...words, "--out", "/tmp/a", "--force", "--out=b"]);
  const shown = execFileSync("sh", ["-c", `lutsmith() { printf '%s|' "$@"; }; ${line}`]);
  expect(shown.toString()).toBe(`${words.join("|")}|`);
});
