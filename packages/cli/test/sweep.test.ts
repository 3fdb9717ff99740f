import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LUTSMITH, lutsmith } from "../../../test-support/command.js";
import { testWith } from "../../../test-support/judges.js";
import { freePort, prints, startRedis, stop } from "../../../test-support/redis.js";
import { inFolder } from "../../../test-support/tools.js";

const json = (args, cwd) => {
  const run = lutsmith([...args, "--json"], cwd);
  expect(run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
};
// p(100), from OEIS A000041.
const stats = ["integer-partitions", "stats", "100"];
const COUNT = "190569292";

test("gf2 answers as the papers do", () => {
  expect(json(["gf2", "test", "127,1,0"])).toEqual({
    degree: 127,
    irreducible: true,
    primitive: true,
  });
  expect(json(["gf2", "test", "x^8+x+1"]).irreducible).toBe(false);
  expect(
    json(["gf2", "search", "--form", "n,2,0", "--degrees", "100..=4125", "--workers", "2"]).degrees,
  ).toEqual([123, 333, 845, 4125]);
  expect(lutsmith(["gf2", "table", "89"]).stdout).toMatch(/^89 +38 +89,6,5,3,0 +89,6,5,3,0$/m);
  expect(lutsmith(["gf2", "search", "--form", "m,1,0", "--degrees", "2..9"])).toMatchObject({
    status: 2,
    stdout: "",
  });
});

test("shards, counted from 0 or from 1, merge to the whole", () => {
  inFolder({}, (cwd) => {
    for (const shard of ["0/2", "1/2", "2/2"])
      writeFileSync(join(cwd, shard[0]), lutsmith([...stats, "--shard", shard]).stdout);
    expect(json(["merge", "0", "1"], cwd).count).toBe(COUNT);
    expect(json(["merge", "2", "1"], cwd)).toEqual(json([...stats, "--workers", "2"]));
    expect(lutsmith(["merge", "0", "2"], cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a shard is missing/),
    });
  });
});

test("a check in shards writes no bundle until all its chunks are there", () => {
  inFolder({}, (cwd) => {
    const command = [
      "nfg",
      "x/3",
      "--x",
      "0..1.25",
      "--in-frac",
      "22",
      "--out-frac",
      "6",
      "--arch",
      "linear",
      "--name",
      "g",
    ];
    for (const index of [1, 2])
      writeFileSync(
        join(cwd, `${index}`),
        lutsmith([...command, "--shard", `${index}/2`], cwd).stdout,
      );
    expect(existsSync(join(cwd, "out"))).toBe(false);
    expect(json(["merge", "1", "2", "--checkpoint", "all"], cwd).cases).toBe("5242880");
    expect(json([...command, "--checkpoint", "all"], cwd).verification).toMatchObject({
      method: "exhaustive",
      cases: "5242880",
    });
    expect(lutsmith([...command, "--out-frac", "7", "--checkpoint", "all"], cwd).stderr).toMatch(
      /another job/,
    );
  });
});

testWith("redis-server")(
  "a worker elsewhere tallies, and checks a core without its input file",
  async () => {
    const cwd = mkdtempSync(join(tmpdir(), "lutsmith-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    mkdirSync(join(cwd, "elsewhere"));
    const port = await freePort();
    const server = await startRedis(cwd, port, "--requirepass", "s3cret");
    onTestFinished(() => stop(server));
    const redis = ["--redis", `redis://:s3cret@127.0.0.1:${port}`];
    const worker = spawn(process.execPath, [LUTSMITH, "worker", ...redis, "--workers", "1"], {
      cwd: join(cwd, "elsewhere"),
    });
    onTestFinished(() => stop(worker));
    await prints(worker, /waiting for work/);

    expect(json([...stats, ...redis]).count).toBe(COUNT);
    writeFileSync(join(cwd, "keys.txt"), "3\n77\n1000\n");
    expect(
      json(["address", "keys.txt", "--key-bits", "12", "--name", "g", ...redis], cwd).verification,
    ).toMatchObject({ method: "exhaustive", cases: "4096" });
    expect(readFileSync(join(cwd, "out", "g", "report.html"), "utf8")).not.toContain("s3cret");
    await stop(worker, "SIGINT");
    expect(worker.exitCode).toBe(0);
  },
);

test.each(["permutations circuit 16", "gf2 lfsr --degree 8"])(
  "--workers alone asks %s for no check that cannot be done, and the other flags are named",
  (command) => {
    inFolder({}, (cwd) => {
      const words = command.split(" ");
      expect(json([...words, "--workers", "1"], cwd).verification.method).not.toBe("exhaustive");
      expect(lutsmith([...words, "--shard", "1/2"], cwd).stderr).toMatch(/--shard spreads a check/);
    });
  },
);
