const KEYWORDS = new Set(
  "input output register wire memory unit chart if then else goto call nop end extend".split(" "),
);

export function isName(word: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u.test(word) && !KEYWORDS.has(word);
}
