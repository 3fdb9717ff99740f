// Installs and builds the workspace when its inputs have changed. It runs before any dependency
// exists, so it uses Node's own modules alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import nativePath, { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Whether `place` is `folder` or lies below it. From one drive to another, the relative path is absolute.
 * @param {string} folder
 * @param {string} place
 * @param {import("node:path").PlatformPath} path
 */
export function isWithin(folder, place, path = nativePath) {
  const way = path.relative(folder, place);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

/** @returns {string[]} the folder of each package, relative to the root */
export function packageFolders() {
  return readdirSync(join(root, "packages"))
    .map((name) => join("packages", name))
    .filter((folder) => existsSync(join(root, folder, "package.json")));
}

/**
 * @param {string} path a file or a folder, relative to the root
 * @returns {string[]} the files at or below it, in a fixed order
 */
export function filesAt(path) {
  const entry = statSync(join(root, path), { throwIfNoEntry: false });
  if (!entry) return [];
  if (entry.isFile()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

/**
 * @param {string[]} paths
 * @returns {string}
 */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesAt)) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest("hex");
}

/** @param {string} step */
function stampOf(step) {
  return join(root, "node_modules", `.lutsmith-${step}`);
}

/**
 * @param {string} step
 * @param {string[]} paths
 * @returns {boolean} whether `paths` are as the step last left them
 */
function isCurrent(step, paths) {
  return existsSync(stampOf(step)) && readFileSync(stampOf(step), "utf8") === fingerprint(paths);
}

/**
 * Runs `command` unless `paths` are as it last left them. Its output goes to standard error, so
 * that standard output holds results alone.
 * @param {string} step
 * @param {string[]} paths
 * @param {string} command
 */
function runWhenChanged(step, paths, command) {
  if (isCurrent(step, paths)) return;
  const stamp = stampOf(step);
  rmSync(stamp, { force: true });
  console.error(`${step}: ${command}`);
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, fingerprint(paths));
}

/** @returns {boolean} whether npm has already put every locked package in place */
function isInstalled() {
  const installedFile = join(root, "node_modules", ".package-lock.json");
  if (!existsSync(installedFile)) return false;
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesOf = (file) => JSON.parse(readFileSync(file, "utf8")).packages;
  const installed = packagesOf(installedFile);
  return Object.entries(packagesOf(join(root, "package-lock.json"))).every(
    ([path, { version, optional }]) =>
      path === "" || optional || (path in installed && installed[path].version === version),
  );
}

/**
 * Makes the workspace ready to run.
 * @param {{ types?: boolean }} options whether to write type declarations too
 */
export function installAndBuild({ types = false } = {}) {
  if (!isInstalled()) {
    rmSync(stampOf("install"), { force: true });
    runWhenChanged("install", ["package-lock.json"], "npm ci --include=dev");
  }
  const shared = ["package-lock.json", "tsconfig.base.json", "tsup.config.ts", "turbo.json"];
  const own = ["src", "dist", "package.json", "tsconfig.json", "tsup.config.ts"];
  const paths = [
    ...shared,
    ...packageFolders().flatMap((folder) => own.map((name) => join(folder, name))),
  ];
  // A build with declarations serves every purpose.
  if (isCurrent("typed-build", paths)) return;
  process.env.LUTSMITH_TYPES = types ? "1" : "";
  runWhenChanged(
    types ? "typed-build" : "build",
    paths,
    "npx --no turbo run build --output-logs=errors-only",
  );
}
