const LINE_WIDTH = 100;
const BLOCK_LINES = 512;

/** Breaks a line of code at spaces, so that no tool meets a very long one. A block stays as it is. */
export function wrap(line: string): string {
  if (line.length <= LINE_WIDTH || line.includes("\n")) return line;
  const indent = " ".repeat(line.search(/\S/));
  const lines: string[] = [];
  let current = "";
  for (const word of line.trim().split(" ")) {
    if (current === "") current = indent + word;
    else if (current.length + word.length < LINE_WIDTH) current += ` ${word}`;
    else {
      lines.push(current);
      current = `${indent}    ${word}`;
    }
  }
  return [...lines, current].join("\n");
}

/**
 * Line comments that hold any text harmlessly. Only printable ASCII stays as it is, and the bar
 * that starts each line keeps a tool from reading the text as one of its directives.
 */
export function comment(marker: string, paragraphs: readonly string[]): string[] {
  return paragraphs.flatMap((text) => {
    const plain = text
      .replace(
        /[^ -~]|[\\`]/gu,
        (c) => `<U+${(c.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}>`,
      )
      .replace(/\*\//g, "* /")
      .replace(/\/\*/g, "/ *")
      .replace(/\?\?/g, "? ?")
      .replace(/\b(translate|synthesis)_(off|on)\b/gi, "$1 $2");
    const lines = plain.match(/\S.{0,92}(?=\s|$)|\S{1,93}/g) ?? [""];
    return lines.map((line) => `${marker} | ${line}`.trimEnd());
  });
}

/** A wrapped line for each item, joined in blocks so that the pieces of each line die young. */
export function blocksOf<T>(items: readonly T[], lineOf: (item: T) => string): string[] {
  return Array.from({ length: Math.ceil(items.length / BLOCK_LINES) }, (_, block) =>
    items
      .slice(block * BLOCK_LINES, (block + 1) * BLOCK_LINES)
      .map((item) => wrap(lineOf(item)))
      .join("\n"),
  );
}

export function hex(bits: bigint, width: number): string {
  return bits.toString(16).padStart(Math.ceil(width / 4), "0");
}

/** The text of a file with these lines. */
export function fileOf(lines: readonly string[]): string {
  return [...lines, ""].join("\n");
}
