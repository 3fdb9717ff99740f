import { afterEach, expect, test, vi } from "vitest";
import { withProgress } from "../src/progress.js";

afterEach(() => vi.useRealTimers());

async function shown(isTTY, pausesMs) {
  vi.useFakeTimers();
  const written = [];
  const work = async ({ onProgress }) => {
    for (const pause of pausesMs) {
      await vi.advanceTimersByTimeAsync(pause);
      onProgress("verifying", 0.5);
    }
  };
  await withProgress(work, { isTTY, write: (text) => written.push(text) });
  return written;
}

test("short work shows nothing", async () => {
  expect(await shown(true, [100])).toEqual([]);
});

test("long work shows a bar on a terminal, and clears it", async () => {
  expect(await shown(true, [1000])).toEqual([
    "\r\x1b[K[############------------]  50% verifying",
    "\r\x1b[K",
  ]);
});

test("a log gets a plain line now and then", async () => {
  expect(await shown(false, [11_000, 1000, 1000])).toEqual(["verifying: 50%\n"]);
});
