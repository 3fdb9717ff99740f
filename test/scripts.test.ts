import { readFileSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { isWithin, packageFolders, root } from "../scripts/workspace.js";

test.each([
  [win32, "D:\\cache\\clone", "C:\\project", false],
  [win32, "C:\\clone", "C:\\clone\\packages", true],
  [posix, "/cache/clone", "/project", false],
  [posix, "/clone", "/clone/..cache", true],
  [posix, "/clone", "/clone", true],
])("an install is told from the checkout's own, case %#", (path, folder, place, expected) => {
  expect(isWithin(folder, place, path)).toBe(expected);
});

test.each(packageFolders())("packing %s builds its declarations first", (folder) => {
  const { scripts } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
  expect(scripts.prepack).toBe("node ../../scripts/ready.js --types");
});
