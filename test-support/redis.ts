import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

/** A port on loopback that nothing listens on. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Resolves when a process has printed something. */
export function prints(child: ChildProcess, pattern: RegExp): Promise<void> {
  return new Promise((resolve, reject) => {
    let seen = "";
    const look = (data: Buffer): void => {
      seen += data.toString();
      if (pattern.test(seen)) resolve();
    };
    child.stdout?.on("data", look);
    child.stderr?.on("data", look);
    child.once("exit", () => {
      reject(new Error(`it ended before it printed ${pattern.source}:\n${seen}`));
    });
  });
}

export async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, "exit");
}

/** Starts Debian's redis-server on loopback, with its data in a folder. */
export async function startRedis(
  folder: string,
  port: number,
  ...options: string[]
): Promise<ChildProcess> {
  const server = spawn("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--dir",
    folder,
    // In cluster mode it listens on a second port, by default one that may not exist.
    "--cluster-port",
    `${await freePort()}`,
    "--save",
    "",
    ...options,
  ]);
  await prints(server, /Ready to accept/);
  return server;
}
