// Reaches a Redis, and says why one cannot hold the queue.
import { setTimeout } from "node:timers/promises";
import { InputError } from "@lutsmith/base";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";

export const QUEUE = "lutsmith-sweep-1";
const CONNECT_MS = 4000;
const SILENT = "it does not answer";
const PASSWORD = /^(WRONGPASS|NOAUTH)/;
const CLUSTER = "it runs in cluster mode, and the queue needs a single server";
const TRIAL_WRITE = "redis.call('set', KEYS[1], '') return redis.call('del', KEYS[1])";
/** By the codes that Redis starts its answers with. */
const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/\bOOM\b/, "it is out of memory; free some, or raise maxmemory"],
  [/\b(CROSSSLOT|MOVED|CLUSTERDOWN)\b/, CLUSTER],
  [/\bREADONLY\b/, "it is a read-only replica; use its primary"],
  [/\bMISCONF\b/, "it takes no writes, because it cannot save to its disk"],
  [
    /\bNOPERM\b|The user executing/,
    "its user lacks a permission; the queue needs INFO, scripts and the keys bull:*",
  ],
];

/** `place` is the address without the password. */
export async function connect(
  url: string,
): Promise<{ bull: typeof BullMq; connection: Redis; place: string }> {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (
    !address ||
    !["redis:", "rediss:"].includes(address.protocol) ||
    address.hostname === "" ||
    !/^\/?\d*$/.test(address.pathname) ||
    address.hash !== "" ||
    address.search.includes("@")
  ) {
    throw new InputError(
      "the Redis URL must look like redis://HOST:PORT or redis://:PASSWORD@HOST:PORT, with special characters percent-encoded",
    );
  }
  const [bull, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError(
      "running through Redis needs two optional packages; install them with: npm install bullmq ioredis",
    );
  });
  const place = `${address.hostname}:${address.port || "6379"}`;
  const connection = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => 250,
    // The first time, `faultOf` asks the same, and explains a refusal.
    enableReadyCheck: false,
  });
  const cause = await new Promise<string | undefined>((resolve) => {
    connection.on("error", (error: NodeJS.ErrnoException) => {
      resolve(
        PASSWORD.test(error.message)
          ? "it refused the password"
          : (error.code ?? "it does not answer as Redis does"),
      );
    });
    connection.connect().then(
      () => {
        resolve(undefined);
      },
      () => {
        resolve("it closed the connection");
      },
    );
    void setTimeout(CONNECT_MS, SILENT, { ref: false }).then(resolve);
  });
  const fault =
    cause === undefined
      ? await Promise.race([
          faultOf(connection, place),
          setTimeout(CONNECT_MS, unreachable(place, SILENT), { ref: false }),
        ])
      : unreachable(place, cause);
  connection.options.enableReadyCheck = true;
  if (!fault) return { bull, connection, place };
  connection.disconnect();
  throw fault;
}

/** An error that Redis answered with, as a sentence; nothing for any other error. */
export function refusalOf(error: unknown, place: string): InputError | undefined {
  if (!(error instanceof Error) || error.name !== "ReplyError") return undefined;
  if (PASSWORD.test(error.message)) return unreachable(place, "it refused the password");
  const cause = REFUSALS.find(([code]) => code.test(error.message))?.[1] ?? "it refused a command";
  return unusable(place, `${cause} (${error.message.trim()})`);
}

/** Tries what BullMQ needs, so that a worker does not wait for work that can never come. */
async function faultOf(connection: Redis, place: string): Promise<InputError | undefined> {
  try {
    const info = await connection.info();
    if (/^cluster_enabled:1/m.test(info)) return unusable(place, CLUSTER);
    const version = /^redis_version:(\S+)/m.exec(info)?.[1] ?? "";
    if (parseInt(version) < 5) return unusable(place, `it has version ${version}, and 5 is needed`);
    await connection.eval(TRIAL_WRITE, 1, `bull:${QUEUE}:trial`);
    return undefined;
  } catch (error) {
    return refusalOf(error, place) ?? unreachable(place, "it closed the connection");
  }
}

function unreachable(place: string, cause: string): InputError {
  return new InputError(`cannot reach Redis at ${place}: ${cause}`);
}

function unusable(place: string, cause: string): InputError {
  return new InputError(`cannot use Redis at ${place}: ${cause}`);
}
