import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { serve, sweep } from "@lutsmith/sweep";
import { expect, onTestFinished, test, vi } from "vitest";
import { testWith } from "../../../test-support/judges.js";
import { freePort, prints, startRedis, stop } from "../../../test-support/redis.js";
import { scratch } from "../../../test-support/scratch.js";
import { list, started, upTo } from "./support.js";

const testWithRedis = testWith("redis-server");

async function cluster(...options) {
  const [folder, port] = [scratch(), await freePort()];
  const redis = `redis://:s3cret@127.0.0.1:${port}`;
  const kept = (child) => {
    onTestFinished(() => stop(child));
    return child;
  };
  const log = join(folder, "log");
  return {
    folder,
    log,
    port,
    startServer: async () =>
      kept(await startRedis(folder, port, "--requirepass", "s3cret", ...options)),
    async startWorker() {
      const worker = kept(spawn(process.execPath, [join(import.meta.dirname, "worker.js"), redis]));
      await prints(worker, /waiting for work/);
      return worker;
    },
    job: { ...list, redis, parameters: { to: 24n, pauseMs: 200, log } },
    hasStarted: (count) =>
      vi.waitFor(() => expect(started(log).length).toBeGreaterThanOrEqual(count), {
        timeout: 60_000,
        interval: 10,
      }),
  };
}

testWithRedis("a chunk whose worker is killed goes to another, and counts once", async () => {
  const { startServer, startWorker, job, hasStarted, log } = await cluster();
  await startServer();
  const doomed = await startWorker();
  const running = sweep({ ...job, parameters: { ...job.parameters, to: 9n, pauseMs: 1000 } });
  await hasStarted(2);
  await stop(doomed);
  await startWorker();
  expect((await running).result).toEqual(upTo(9));
  expect(started(log).length).toBeGreaterThan(3);
});

for (const [title, options] of [
  ["with its data", ["--appendonly", "yes", "--appendfsync", "always"]],
  ["without its data", []],
]) {
  testWithRedis(`every chunk counts once when Redis restarts ${title}`, async () => {
    const { startServer, startWorker, job, hasStarted } = await cluster(...options);
    const server = await startServer();
    await startWorker();
    const running = sweep(job);
    await hasStarted(3);
    await stop(server);
    await startServer();
    expect((await running).result).toEqual(upTo(24));
  });
}

testWithRedis("an interrupted coordinator resumes, and no chunk runs twice", async () => {
  const { startServer, startWorker, job, folder, log } = await cluster();
  await startServer();
  await startWorker();
  const options = { ...job, checkpoint: join(folder, "run.checkpoint") };
  const controller = new AbortController();
  await expect(
    sweep({
      ...options,
      signal: controller.signal,
      onProgress: ({ share }) => share > 0.2 && controller.abort(),
    }),
  ).rejects.toThrow(/abort/);
  expect((await sweep(options)).result).toEqual(upTo(24));
  expect(started(log)).toHaveLength(8);
});

testWithRedis("a worker's failure, and a wrong password, reach the coordinator", async () => {
  const { startServer, startWorker, job, port } = await cluster();
  await startServer();
  await startWorker();
  await expect(sweep({ ...job, parameters: { to: 9n, failsAt: 3n } })).rejects.toMatchObject({
    name: "CheckError",
  });
  await expect(sweep({ ...job, redis: `redis://:hunter2@127.0.0.1:${port}` })).rejects.toThrow(
    `cannot reach Redis at 127.0.0.1:${port}: it refused the password`,
  );
});

test("a Redis that is absent, silent or misspelt is an error without the password", async () => {
  const silent = createServer((socket) => socket.on("error", () => undefined)).listen(
    0,
    "127.0.0.1",
  );
  await once(silent, "listening");
  onTestFinished(() => void silent.close());
  for (const redis of [
    `redis://me:hunter2@127.0.0.1:${await freePort()}`,
    `redis://:hunter2@127.0.0.1:${silent.address().port}`,
    "me:hunter2@127.0.0.1",
  ]) {
    const error = await sweep({ ...list, parameters: { to: 3n }, redis }).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "InputError", message: expect.stringContaining("Redis") });
    expect(error.stack).not.toContain("hunter2");
  }
});

for (const [state, options, cause] of [
  ["in cluster mode", ["--cluster-enabled", "yes"], /cluster mode/],
  ["out of memory", ["--maxmemory", "1"], /out of memory/],
  [
    "without INFO",
    ["--user", "guest", "on", ">s3cret", "~*", "&*", "+@all", "-info"],
    /permission.*'info'/,
  ],
  [
    "without its keys",
    ["--user", "guest", "on", ">s3cret", "~other:*", "&*", "+@all"],
    /permission/,
  ],
]) {
  testWithRedis(`both sides name the cause with a Redis ${state}`, async () => {
    const { job, startServer } = await cluster(...options);
    await startServer();
    const redis = options.includes("guest") ? job.redis.replace("//", "//guest") : job.redis;
    const refusal = { name: "InputError", message: expect.stringMatching(cause) };
    await expect(sweep({ ...job, redis })).rejects.toMatchObject(refusal);
    await expect(serve({ jobs: job.jobs, redis })).rejects.toMatchObject(refusal);
  });
}

testWithRedis("a Redis that fills up later is named too", async () => {
  const { job, port, startServer } = await cluster();
  await startServer();
  const fill = ["-p", `${port}`, "-a", "s3cret", "config", "set", "maxmemory", "1"];
  const cli = (...args) => execFileSync("redis-cli", args, { stdio: "ignore" });
  // The coordinator adds its chunks again when it finds them gone.
  const onNote = () => {
    cli(...fill);
    cli(...fill.slice(0, 4), "flushall");
  };
  await expect(sweep({ ...job, onNote })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(/out of memory/),
  });
});
