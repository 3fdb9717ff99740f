// What the playground asks for each kind of circuit.
import { generators } from "@lutsmith/nfg/generators";

const [nfg] = generators;

export interface Field {
  readonly name: string;
  readonly label: string;
  readonly initial: string;
  /** A line across the form, or a text of several lines; a short box by default. */
  readonly size?: "wide" | "file";
  readonly choices?: readonly string[];
  /** The options that it gives, where they have other names than its own. */
  readonly options?: readonly string[];
}

export interface Form {
  readonly title: string;
  readonly fields: readonly Field[];
}

export type Kind = "function" | "machine" | "net" | "radix";
export type Values = Readonly<Record<string, string>>;

const GOAL: Field = {
  name: "minimize",
  label: "Minimise",
  initial: "a balance",
  choices: ["a balance", "memory", "luts"],
};

const DETECTOR = `# The output is 1 at the end of each 1011.
.i 1
.o 1
0 idle idle 0
1 idle s1   0
0 s1   s10  0
1 s1   s1   0
0 s10  idle 0
1 s10  s101 0
0 s101 s10  0
1 s101 s1   1
`;

const FORK = `<pnml><net id="fork" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="page">
  <place id="ready"><initialMarking><text>1</text></initialMarking></place>
  <place id="filling"/> <place id="heating"/> <place id="full"/> <place id="hot"/>
  <transition id="start"/> <transition id="fill"/> <transition id="heat"/> <transition id="pour"/>
  <arc id="a1" source="ready" target="start"/>
  <arc id="a2" source="start" target="filling"/> <arc id="a3" source="start" target="heating"/>
  <arc id="a4" source="filling" target="fill"/>  <arc id="a5" source="fill" target="full"/>
  <arc id="a6" source="heating" target="heat"/>  <arc id="a7" source="heat" target="hot"/>
  <arc id="a8" source="full" target="pour"/>     <arc id="a9" source="hot" target="pour"/>
  <arc id="a10" source="pour" target="ready"/>
</page></net></pnml>
`;

export const FORMS: Readonly<Record<Kind, Form>> = {
  function: {
    title: "Function",
    fields: [
      { name: "formula", label: "Formula", initial: "sqrt(-ln(x))", size: "wide" },
      {
        name: "x",
        label: "Range of x",
        initial: "1/32..=1",
      },
      { name: "y", label: "Range of y, if any", initial: "" },
      {
        name: "inFrac",
        label: "Input fraction bits",
        initial: "12",
      },
      {
        name: "outFrac",
        label: "Output fraction bits",
        initial: "12",
      },
      {
        name: "architecture",
        label: "Architecture",
        initial: "auto",
        choices: nfg.options.architecture.schema.enum as string[],
      },
      GOAL,
    ],
  },
  machine: {
    title: "State machine",
    fields: [{ name: "text", label: "KISS2", initial: DETECTOR, size: "file" }, GOAL],
  },
  net: {
    title: "Petri net",
    fields: [{ name: "text", label: "PNML or PNSF2", initial: FORK, size: "file" }],
  },
  radix: {
    title: "Radix converter",
    fields: [
      { name: "radix", label: "Radix", initial: "10" },
      {
        name: "direction",
        label: "Direction",
        initial: "from binary",
        choices: ["from binary", "to binary"],
      },
      {
        name: "length",
        label: "Input bits or digits",
        initial: "12",
        options: ["bits", "digits"],
      },
      GOAL,
    ],
  },
};

export function isKind(text: string | null): text is Kind {
  return text !== null && Object.hasOwn(FORMS, text);
}

/** The form's values from a link's parameters, with defaults for what those leave out. */
export function valuesFrom(kind: Kind, given: URLSearchParams): Record<string, string> {
  return Object.fromEntries(
    FORMS[kind].fields.map(({ name, initial }) => [name, given.get(name) ?? initial]),
  );
}

/** The field that gives the option at fault, or else the first. */
export function fieldAtFault(kind: Kind, option = ""): string {
  const { fields } = FORMS[kind];
  return (fields.find(({ name, options = [name] }) => options.includes(option)) ?? fields[0]).name;
}
