/** These say where and how results go, and change no file of a bundle. */
const PLACING = /^--(?:out=|force$|json$)/;

/** A line for a POSIX shell that makes the same bundle again. */
export function repeatCommand(args: readonly string[]): string {
  const kept = args.filter(
    (word, at) => !PLACING.test(word) && word !== "--out" && args[at - 1] !== "--out",
  );
  return ["lutsmith", ...kept.map(quoted)].join(" ");
}

function quoted(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
