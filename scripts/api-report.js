// Writes api/NAME.txt, each package's declarations without their comments. With --check, it fails
// where a report is out of date. It needs `npm run build` first.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import typescript from "typescript";
import { filesAt, packageFolders, root } from "./workspace.js";

const printer = typescript.createPrinter({ removeComments: true });

/** @param {string} text a name or a text with the names of chunks, whose hashes say nothing about the API */
const withoutHashes = (text) => text.replace(/-[\w-]{8}(\.js|\.d\.ts)\b/g, "$1");

/** @param {string} folder */
function reportOf(folder) {
  const files = filesAt(join(folder, "dist")).filter(
    (file) => file.endsWith(".d.ts") && basename(file) !== "thread.d.ts",
  );
  if (files.length === 0) throw new Error(`${folder} has no declarations; run npm run build`);
  const sections = files.map((file) => {
    const source = typescript.createSourceFile(
      file,
      readFileSync(join(root, file), "utf8"),
      typescript.ScriptTarget.Latest,
    );
    const lines = printer
      .printFile(source)
      .split("\n")
      .filter((line) => !/^\s*private /.test(line));
    const listed = lines.map((line) =>
      line.startsWith("export {") ? line.replace(/([{,]) /g, "$1\n    ") : line,
    );
    return withoutHashes(`// ${file}\n${listed.join("\n")}`);
  });
  return sections.join("\n");
}

mkdirSync(join(root, "api"), { recursive: true });
for (const folder of packageFolders().filter((each) => basename(each) !== "cli")) {
  const path = join("api", `${basename(folder)}.txt`);
  const report = reportOf(folder);
  if (!process.argv.includes("--check")) {
    writeFileSync(join(root, path), report);
  } else if (!existsSync(join(root, path)) || readFileSync(join(root, path), "utf8") !== report) {
    console.error(`${path} is out of date; run npm run api, and review what changed`);
    process.exitCode = 1;
  }
}
