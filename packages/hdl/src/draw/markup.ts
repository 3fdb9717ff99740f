/** Text that stays text in HTML and SVG, in content and in quoted attributes. */
export function escape(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]/gu, "\uFFFD")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element around markup that is already safe. */
export function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const list = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? rounded(value) : escape(value)}"`;
  });
  return `<${name}${list.join("")}>${children.join("")}</${name}>`;
}

/** An element around plain text. */
export function textTag(name: string, text: string, attributes: Attributes = {}): string {
  return tag(name, attributes, escape(text));
}

export function svg(
  width: number,
  height: number,
  title: string,
  parts: readonly string[],
): string {
  const viewBox = `0 0 ${rounded(width)} ${rounded(height)}`;
  return tag(
    "svg",
    { viewBox, role: "img", "aria-label": title, class: "chart" },
    parts.join("\n"),
  );
}

/** A coordinate, to a tenth of a pixel. */
export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

export function shortened(text: string, length: number): string {
  const characters = Array.from(text);
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}
