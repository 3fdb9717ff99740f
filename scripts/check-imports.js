import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importFaults } from "./import-rules.js";
import { filesAt, packageFolders, root } from "./workspace.js";

const faults = packageFolders().flatMap((folder) => {
  const manifest = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  });
  return filesAt(join(folder, "src")).flatMap((file) =>
    importFaults(file, readFileSync(join(root, file), "utf8"), declared),
  );
});
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
