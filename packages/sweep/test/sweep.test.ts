import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { merge, sweep } from "@lutsmith/sweep";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../../../test-support/scratch.js";
import { list, started, upTo } from "./support.js";

const stored = readFileSync(new URL("version-1.checkpoint", import.meta.url), "utf8");

test.each([1, 3])("%d workers give every index once, in order, past 2^53 too", async (workers) => {
  const from = 2n ** 70n;
  const shares = [];
  const { result } = await sweep({
    ...list,
    parameters: { from, to: from + 20n },
    workers,
    onProgress: ({ share }) => shares.push(share),
  });
  expect(result).toEqual(upTo(20, from));
  expect(shares).toEqual([1, 2, 3, 4, 5, 6, 7].map((done) => done / 7));
});

test("shards merge in any order, and a repeated one counts once", async () => {
  const parts = await Promise.all(
    [0, 1, 2, 3, 4].map((index) =>
      sweep({ ...list, parameters: { to: 11n }, shard: { index, count: 5 } }),
    ),
  );
  const texts = (order) => order.map((k) => ({ name: `part ${k}`, text: parts[k].checkpoint }));
  expect(parts[4].result).toEqual([]);
  expect(await merge(list.jobs, texts([3, 1, 4, 1, 0, 2]))).toMatchObject({
    result: upTo(11),
    missing: [],
  });
  expect((await merge(list.jobs, texts([0, 1, 3]))).missing).toEqual([2]);
});

test("an interrupted run resumes, even after a torn line, and repeats no finished chunk", async () => {
  const folder = scratch();
  const [checkpoint, log] = [join(folder, "deep", "run.checkpoint"), join(folder, "log")];
  const options = { ...list, parameters: { to: 30n, log }, workers: 1, checkpoint };
  const controller = new AbortController();
  await expect(
    sweep({
      ...options,
      signal: controller.signal,
      onProgress: ({ share }) => share >= 0.4 && controller.abort(),
    }),
  ).rejects.toThrow(/abort/);
  appendFileSync(checkpoint, '{"check":"12');
  expect((await sweep(options)).result).toEqual(upTo(30));
  expect((await sweep(options)).result).toEqual(upTo(30));
  expect(started(log)).toHaveLength(10);
});

test("another job's checkpoint, or another file, is refused and left as it was", async () => {
  const checkpoint = join(scratch(), "run.checkpoint");
  for (const [text, message] of [
    [stored, /belongs to another job/],
    ["my notes", /not a checkpoint/],
  ]) {
    writeFileSync(checkpoint, text);
    await expect(sweep({ ...list, parameters: { to: 9n }, checkpoint })).rejects.toThrow(message);
    expect(readFileSync(checkpoint, "utf8")).toBe(text);
  }
});

test("a checkpoint of version 1 opens whole", async () => {
  expect(await merge(list.jobs, [{ name: "stored", text: stored }])).toMatchObject({
    result: upTo(8),
    missing: [],
  });
});

test("a mutated checkpoint gives right chunks or a typed error", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(stored.length),
      fc.nat(3),
      fc.constantFrom("", "7", "\n", '"', "}", "-"),
      async (at, cut, added) => {
        const text = stored.slice(0, at) + added + stored.slice(at + cut);
        const outcome = await merge(list.jobs, [{ name: "mutant", text }]).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe("InputError");
        else expect(upTo(8)).toEqual(expect.arrayContaining(outcome.result));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test("a failure in a thread keeps its name, and only listed jobs run", async () => {
  await expect(
    sweep({ ...list, parameters: { to: 30n, failsAt: 9n }, workers: 2 }),
  ).rejects.toMatchObject({ name: "CheckError", message: "no good at 9" });
  await expect(sweep({ ...list, job: "constructor" })).rejects.toThrow(
    /there is no job "constructor"/,
  );
});
