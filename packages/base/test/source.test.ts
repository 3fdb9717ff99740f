import { expect, test } from "vitest";
import { ParseError, Random, textOf } from "@lutsmith/base";

const TEXT = "état 1\n\tb\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE with a mark", utf16(`\uFEFF${TEXT}`)],
  ["UTF-16BE with a mark", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(TEXT).swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
  ["CRLF and Control-Z", `${TEXT.replaceAll("\n", "\r\n")}\x1a`],
  ["CR", TEXT.replaceAll("\n", "\r")],
])("%s reads as the same text", (_, source) => {
  expect(textOf(source)).toBe(TEXT);
});

test("a binary file is refused by name, and any bytes give text or that error", () => {
  const png = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13);
  expect(() => textOf(png, "a.png")).toThrow("a.png is not text");
  const random = new Random(1);
  for (let round = 0; round < 500; round++) {
    const bytes = round % 2 ? utf16(TEXT) : Buffer.from(TEXT);
    bytes[random.below(bytes.length)] = random.below(256);
    let text = "";
    try {
      text = textOf(bytes);
    } catch (error) {
      expect(error.name).toBe("InputError");
    }
    expect(text).not.toMatch(/[\r\0]/);
  }
});

test("a parse error names its place", () => {
  const error = new ParseError("found x", { file: "a.pla", line: 3, column: 9 });
  expect([error.name, error.message]).toEqual(["InputError", "a.pla, line 3, column 9: found x"]);
});
