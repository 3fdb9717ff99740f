import { InputError, LimitError, ParseError } from "@lutsmith/base";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";

export type Element = XmlElement;

/** An XML document that can name the line of a fault. It never reads a DTD or its entities. */
export class XmlFile {
  readonly root: Element;
  private readonly text: string;

  constructor(
    text: string,
    private readonly file: string | undefined,
  ) {
    // A pasted file often has blank lines above its declaration, which XML forbids. They move
    // below it, so that line numbers hold.
    this.text = text.replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
    try {
      const { root } = parseXml(this.text, { includeOffsets: true });
      if (!root) throw new InputError("the XML has no root element");
      this.root = root;
    } catch (error) {
      if (error instanceof RangeError) throw new LimitError("the XML is nested too deeply");
      if (!(error instanceof XmlError)) throw error;
      const [problem] = error.message.split(" (line ");
      throw new ParseError(`malformed XML: ${problem}`, {
        file,
        line: error.line,
        column: error.column,
      });
    }
  }

  fail(element: Element, problem: string): never {
    const lines = this.text.slice(0, element.start).split("\n");
    const column = lines[lines.length - 1].length + 1;
    throw new ParseError(problem, { file: this.file, line: lines.length, column });
  }

  /** Does some work, and blames an element for the input that it refuses. */
  at<T>(element: Element, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof ParseError) throw error;
      return this.fail(element, error.message);
    }
  }
}

/** An element's name without its namespace prefix. */
export function tagOf({ name }: Element): string {
  return name.slice(name.indexOf(":") + 1);
}

export function childrenOf(element: Element | undefined, tag?: string): Element[] {
  const elements = (element?.children ?? []).filter((child) => child instanceof XmlElement);
  return tag === undefined ? elements : elements.filter((child) => tagOf(child) === tag);
}

export function childOf(element: Element | undefined, tag: string): Element | undefined {
  return childrenOf(element, tag).at(0);
}

export function attributeOf(element: Element | undefined, name: string): string | undefined {
  return element?.attributes[name];
}

/** A label's text, wherever an editor puts it; undefined if it is absent or empty. */
export function labelOf(element: Element, tag: string): string | undefined {
  const label = childOf(element, tag);
  const inner = childOf(label, "text") ?? childOf(label, "value");
  const text = inner?.text ?? attributeOf(label, "value") ?? label?.text;
  const trimmed = (text ?? attributeOf(element, tag) ?? "").trim();
  return trimmed === "" ? undefined : trimmed;
}
