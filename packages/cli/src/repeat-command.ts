/** These say where results go and where the work runs. `--redis` may hold a password. */
const WITH_VALUE = ["--out", "--workers", "--shard", "--redis", "--checkpoint"];
const ALONE = ["--force", "--json"];

/** The arguments that decide what is in a bundle. */
export function shapingArguments(args: readonly string[]): string[] {
  return args.filter(
    (word, at) =>
      !ALONE.includes(word) &&
      !WITH_VALUE.includes(word.split("=")[0]) &&
      !WITH_VALUE.includes(args[at - 1]),
  );
}

/** A line for a POSIX shell that makes the same bundle again. */
export function repeatCommand(args: readonly string[]): string {
  return ["lutsmith", ...shapingArguments(args).map(quoted)].join(" ");
}

export function quoted(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
