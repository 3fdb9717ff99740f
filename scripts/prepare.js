// When npm installs this repository from git, it packs the root package, with all the others bundled
// inside. This builds them, and writes an entry that passes on each one's exports.
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { installAndBuild, isWithin, packageFolders, root } from "./workspace.js";

const isOwnInstall = isWithin(realpathSync(root), realpathSync(process.env.INIT_CWD ?? root));

if (!isOwnInstall) {
  installAndBuild({ types: true });
  for (const folder of packageFolders()) {
    const { name, exports = {} } = JSON.parse(
      readFileSync(join(root, folder, "package.json"), "utf8"),
    );
    for (const subpath of Object.keys(exports).map((key) => key.slice(1))) {
      const entry = join(root, "dist", basename(folder) + subpath);
      mkdirSync(dirname(entry), { recursive: true });
      for (const ending of [".js", ".d.ts"])
        writeFileSync(entry + ending, `export * from "${name}${subpath}";\n`);
    }
  }
}
