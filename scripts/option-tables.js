// Fills the manual's tables of options from the catalog. With `--check` it only names stale pages.
// A table stands between the comments `options: NAME` and `/options`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fieldsOf, GENERATORS } from "@lutsmith/catalog";
import { format, resolveConfig } from "prettier";

const BLOCK = /(<!-- options: (.+?) -->).*?(<!-- \/options -->)/gs;
const [folder = "docs"] = process.argv.slice(2).filter((word) => word !== "--check");
const missing = new Set(GENERATORS.map(({ name }) => name));

/** @param {import("@lutsmith/catalog").Field} field */
function rowOf(field) {
  const { name, help, schema, isArgument, placeholder = "value" } = field;
  const { minimum, maximum } = schema;
  const words = /** @type {string[] | undefined} */ (schema.enum);
  const isBounded = typeof maximum === "number" && maximum < Number.MAX_SAFE_INTEGER;
  const flag = schema.type === "boolean" ? `--${name}` : `--${name} ${placeholder.toUpperCase()}`;
  const values = [
    words?.map((word) => `\`${word}\``).join(", "),
    isBounded && `${Number(minimum)} to ${maximum}`,
    field.default !== undefined && `default ${words ? `\`${field.default}\`` : field.default}`,
    field.isRequired && "required",
    field.isRepeated && "may be repeated",
  ];
  const cells = [
    `\`${isArgument ? name.toUpperCase() : flag}\``,
    help.replace(/[*_<{[]/g, "\\$&"),
    values.filter(Boolean).join("; "),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

/** @param {string} name */
function tableOf(name) {
  const generator = GENERATORS.find((each) => each.name === name);
  if (!generator) throw new Error(`the manual has a table for "${name}", which is no generator`);
  missing.delete(name);
  const own = fieldsOf(generator).filter(({ isShared, applies }) => applies && !isShared);
  return [`| \`${name}\` | meaning | values |`, "|-|-|-|", ...own.map(rowOf)].join("\n");
}

const faults = [];
for (const page of readdirSync(folder).filter((name) => name.endsWith(".md"))) {
  const path = join(folder, page);
  const text = readFileSync(path, "utf8");
  const filled = text.replace(
    BLOCK,
    (_, start, name, end) => `${start}\n\n${tableOf(name)}\n\n${end}`,
  );
  if (filled === text) continue;
  const formatted = await format(filled, {
    ...(await resolveConfig(import.meta.filename)),
    filepath: path,
  });
  if (formatted === text) continue;
  if (process.argv.includes("--check")) faults.push(`${page} is stale; run npm run option-tables`);
  else writeFileSync(path, formatted);
}
for (const name of missing) faults.push(`no page has the comment "options: ${name}"`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
