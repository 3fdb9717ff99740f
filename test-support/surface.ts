// What a release offers to programs, as sorted words by name, so that two releases can be compared.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Argument, Command, Option } from "commander";
import ts from "typescript";

export type Surface = Record<string, string[]>;

/** One entry point of a package, built. */
export interface Entry {
  readonly specifier: string;
  readonly declarations: string;
  readonly script: string;
}

interface Manifest {
  readonly name: string;
  readonly exports?: Record<string, { types: string; default: string }>;
}

export function entriesOf(root: string): Entry[] {
  return readdirSync(join(root, "packages")).flatMap((name) => {
    const folder = join(root, "packages", name);
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
    return Object.entries(manifest.exports ?? {}).map(([subpath, files]) => ({
      specifier: manifest.name + subpath.slice(1),
      declarations: join(folder, files.types),
      script: join(folder, files.default),
    }));
  });
}

/** The words of `released` that `present` lacks. */
export function missingFrom(present: Partial<Surface>, released: Surface): string[] {
  return Object.entries(released).flatMap(([name, words]) => {
    const kept = present[name];
    if (!kept) return [name];
    return words.filter((word) => !kept.includes(word)).map((word) => `${name} ${word}`);
  });
}

/** Each command's arguments, flags and choices. `--a=` takes a value, and `--a?` may be left out. */
export function commandSurface(command: Command, path = command.name()): Surface {
  const choices = (name: string, { argChoices = [] }: Option | Argument): string[] =>
    argChoices.map((choice) => `${name}=${choice}`);
  const flags = command.options.flatMap((option) => {
    const name = option.long ?? option.flags;
    return [
      option.required ? `${name}=` : name,
      ...(option.mandatory ? [] : [`${name}?`]),
      ...choices(name, option),
    ];
  });
  const operands = command.registeredArguments.flatMap((argument, at) => [
    `$${at + 1}`,
    ...(argument.required ? [] : [`$${at + 1}?`]),
    ...(argument.variadic ? [`$${at + 1}...`] : []),
  ]);
  return command.commands.reduce<Surface>(
    (all, inner) => ({ ...all, ...commandSurface(inner, `${path} ${inner.name()}`) }),
    { [path]: [...operands, ...flags].sort() },
  );
}

/** The declared exports of some entry points. */
export class Declarations {
  private readonly unions = new Map<ts.Type, string>();
  private readonly program: ts.Program;
  private readonly checker: ts.TypeChecker;

  constructor(private readonly entries: readonly Entry[]) {
    this.program = ts.createProgram(
      entries.map(({ declarations }) => declarations),
      { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
    );
    this.checker = this.program.getTypeChecker();
  }

  /** The names that TypeScript lets a program use as values. */
  valueNames(entry: Entry): string[] {
    const type = this.checker.getTypeOfSymbol(this.moduleOf(entry));
    return type.getProperties().map(({ name }) => name);
  }

  /**
   * Each export's members, parameters and choices. A type that is among `known` has its own entry,
   * so it is not opened again inside another.
   */
  surface(known?: ReadonlySet<string>): Surface {
    const exported = this.entries.flatMap((entry) =>
      this.checker.getExportsOfModule(this.moduleOf(entry)).map((symbol) => ({ entry, symbol })),
    );
    const closed = known ?? new Set(exported.map(({ symbol }) => symbol.name));
    // A union that is taken from a list of words has no name of its own, but is still that type.
    for (const { symbol } of exported.filter(({ symbol }) => closed.has(symbol.name))) {
      const type = this.checker.getDeclaredTypeOfSymbol(symbol);
      if (type.isUnion() && !type.aliasSymbol) this.unions.set(type, symbol.name);
    }
    return Object.fromEntries(
      exported.map(({ entry, symbol }) => [
        `${entry.specifier} ${symbol.name}`,
        [...new Set(this.wordsOfExport(symbol, closed))].sort(),
      ]),
    );
  }

  private moduleOf({ declarations }: Entry): ts.Symbol {
    const file = this.program.getSourceFile(declarations);
    const symbol = file && this.checker.getSymbolAtLocation(file);
    if (!symbol) throw new Error(`${declarations} is missing; run npm run build`);
    return symbol;
  }

  private wordsOfExport(alias: ts.Symbol, closed: ReadonlySet<string>): string[] {
    const { checker } = this;
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const words: string[] = [];
    const walk = (type: ts.Type, path: string, open: readonly ts.Type[]): void => {
      const name = (type.aliasSymbol ?? type.getSymbol())?.name;
      if (open.length > 0 && this.unions.has(type)) words.push(`${path}:${this.unions.get(type)}`);
      if (type.isStringLiteral()) words.push(`${path}=${type.value.replaceAll(" ", "_")}`);
      else if (open.length > 0 && name !== undefined && closed.has(name)) {
        words.push(`${path}:${name}`);
      } else if (open.includes(type)) return;
      else if (type.isUnion()) for (const each of type.types) walk(each, path, [...open, type]);
      else if (isFromLanguage(type) || checker.isTupleType(type)) {
        const held = "typeArguments" in type ? (type as ts.TypeReference).typeArguments : [];
        for (const each of held ?? []) walk(each, path, [...open, type]);
      } else if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
        walkMembers(type, path, [...open, type]);
      }
    };
    const walkMembers = (type: ts.Type, path: string, open: readonly ts.Type[]): void => {
      for (const member of type.getProperties().filter(isOurPublicMember)) {
        const inner = `${path}.${member.name}`;
        words.push(inner, ...(member.flags & ts.SymbolFlags.Optional ? [`${inner}?`] : []));
        walk(checker.getTypeOfSymbol(member), inner, open);
      }
      for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
        signature.parameters.forEach((parameter, at) => {
          words.push(`${path}(${at})`);
          walk(checker.getTypeOfSymbol(parameter), `${path}(${at})`, open);
        });
        walk(signature.getReturnType(), `${path}()`, open);
      }
    };
    if (symbol.flags & ts.SymbolFlags.Type) walk(checker.getDeclaredTypeOfSymbol(symbol), "", []);
    if (symbol.flags & ts.SymbolFlags.Value) walk(checker.getTypeOfSymbol(symbol), "value", []);
    return words;
  }
}

function isInLanguage(node: ts.Node): boolean {
  return /\/typescript\/lib\//.test(node.getSourceFile().fileName);
}

/** An array, a promise or a map, but not what `Pick` or `Omit` makes of one of ours. */
function isFromLanguage(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return Boolean(
    symbol && symbol.flags & ts.SymbolFlags.Interface && symbol.declarations?.some(isInLanguage),
  );
}

function isOurPublicMember({ name, declarations = [] }: ts.Symbol): boolean {
  const isHidden = (node: ts.Declaration): boolean =>
    isInLanguage(node) ||
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
  return name !== "prototype" && !name.startsWith("__@") && !declarations.some(isHidden);
}
