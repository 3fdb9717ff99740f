import { ParseError } from "@lutsmith/base";

/** A line that is not blank, without its comment. */
export interface Line {
  readonly line: number;
  readonly text: string;
}

/** A cube as written: inputs of 0, 1 and -, and outputs of those and ~. */
export interface Row {
  readonly line: number;
  readonly inputs: string;
  readonly outputs: string;
}

const INPUT_VALUES = new Map(Object.entries({ 0: "0", 1: "1", "-": "-", 2: "-", x: "-", X: "-" }));
const OUTPUT_VALUES = new Map([...INPUT_VALUES, ["4", "1"], ["3", "~"], ["~", "~"]]);
const SEPARATOR = /[\s|]/;

/** The lines that say something. A keyword's line goes on after a backslash. */
export function linesOf(source: string): Line[] {
  const lines: Line[] = [];
  let goesOn = false;
  for (const [at, whole] of source.split("\n").entries()) {
    // A name may hold a #, as in RESET#; in a cube it starts a comment wherever it is.
    const isNames: boolean = goesOn || /^\s*\.(ilb|ob|olb)\s/i.test(whole);
    const comment: number = whole.search(isNames ? /(?<!\S)#/ : /#/);
    const kept: string = (comment < 0 ? whole : whole.slice(0, comment)).trimEnd();
    const text: string = kept.endsWith("\\") ? kept.slice(0, -1) : kept;
    const earlier = goesOn ? lines.pop() : undefined;
    if (earlier) lines.push({ line: earlier.line, text: `${earlier.text} ${text}` });
    else if (text.trim()) lines.push({ line: at + 1, text });
    goesOn = isNames && text !== kept;
  }
  return lines;
}

/** The cubes of a file. One may run over several lines, but it ends where a line does. */
export function rowsOf(
  lines: readonly Line[],
  inputs: number,
  outputs: number,
  file?: string,
): Row[] {
  const width = inputs + outputs;
  const rows: Row[] = [];
  let [values, first, firstLength] = ["", 0, 0];
  const refuse = (last: number, length: number): never => {
    const found =
      last === first
        ? `the cube has ${length} values`
        : `the cube has ${firstLength} values, or ${length} if it runs on to line ${last}`;
    const expected = `.i ${inputs} and .o ${outputs} ask for ${width}`;
    throw new ParseError(`${found}; ${expected}`, { file, line: first });
  };
  for (const { line, text } of lines) {
    if (values === "") first = line;
    for (let at = 0; at < text.length; at++) {
      const isInput = values.length < inputs;
      const value = (isInput ? INPUT_VALUES : OUTPUT_VALUES).get(text[at]);
      if (value !== undefined) values += value;
      else if (!SEPARATOR.test(text[at])) {
        if (line > first && text.replace(/[\s|]/g, "").length >= width) refuse(first, firstLength);
        const found = JSON.stringify(String.fromCodePoint(text.codePointAt(at) ?? 0));
        const expected = isInput ? "0, 1 or - for an input" : "0, 1, - or ~ for an output";
        throw new ParseError(`found ${found}, expected ${expected}`, {
          file,
          line,
          column: at + 1,
        });
      }
    }
    if (line === first) firstLength = values.length;
    if (values.length > width) refuse(line, values.length);
    if (values.length < width) continue;
    rows.push({ line: first, inputs: values.slice(0, inputs), outputs: values.slice(inputs) });
    values = "";
  }
  if (values !== "") refuse(lines[lines.length - 1].line, values.length);
  return rows;
}
