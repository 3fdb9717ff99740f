import { existsSync, readdirSync, readFileSync } from "node:fs";
import { type DefaultTheme, defineConfig } from "vitepress";

const api = JSON.parse(
  readFileSync(new URL("../api/typedoc-sidebar.json", import.meta.url), "utf8"),
) as DefaultTheme.SidebarItem[];

function group(text: string, pages: Readonly<Record<string, string>>): DefaultTheme.SidebarItem {
  // VitePress checks the links in pages, but not those in the sidebar.
  const missing = Object.keys(pages).find(
    (page) => !existsSync(new URL(`../${page || "index"}.md`, import.meta.url)),
  );
  if (missing !== undefined) throw new Error(`the sidebar links to ${missing}, which is no page`);
  return {
    text,
    items: Object.entries(pages).map(([page, title]) => ({ text: title, link: `/${page}` })),
  };
}

const listed = [
  group("Start", {
    "": "Getting started",
    playground: "Playground",
    examples: "Examples",
    fpga: "Cores in an FPGA project",
    verified: "What “verified” means",
  }),
  group("Circuits", {
    nfg: "Functions of one variable",
    "nfg-two-variables": "Two variables, and reloading",
    cascade: "Sums, filters and lookup",
    radix: "Number converters",
    logic: "PLA files and logic",
    fsm: "State machines",
    asm: "Algorithmic state machines",
    petri: "Petri nets",
    plc: "Programmable controllers",
    hdl: "Circuits of your own",
  }),
  group("Mathematics", {
    dd: "Decision diagrams",
    enumerate: "Enumeration",
    gf2: "Polynomials over GF(2)",
    sweep: "Long jobs",
  }),
  group("Reference", {
    "command-line": "Command line",
    formats: "Formats and limits",
    benchmarks: "Benchmarks",
    architecture: "Architecture",
  }),
];
const links = listed.flatMap(({ items = [] }) => items.map(({ link }) => `${link}.md`));
/** Any other page, under its own title. */
const others = readdirSync(new URL("..", import.meta.url))
  .filter((file) => file.endsWith(".md") && file !== "index.md" && !links.includes(`/${file}`))
  .map((file): [string, string] => {
    const text = readFileSync(new URL(`../${file}`, import.meta.url), "utf8");
    return [file.slice(0, -".md".length), /^# (.*)/m.exec(text)?.[1] ?? file];
  });

export default defineConfig({
  title: "Lutsmith",
  description: "From a statement of what a circuit must compute to a small, verified FPGA core",
  base: process.env.LUTSMITH_SITE_BASE ?? "/",
  head: [["link", { rel: "icon", href: "data:," }]],
  themeConfig: {
    search: { provider: "local" },
    nav: [
      { text: "Manual", link: "/" },
      { text: "Playground", link: "/playground" },
      { text: "API", link: "/api/" },
    ],
    sidebar: {
      "/api/": api,
      "/": [...listed, ...(others.length > 0 ? [group("More", Object.fromEntries(others))] : [])],
    },
  },
  vite: { worker: { format: "es" }, build: { target: "es2022", chunkSizeWarningLimit: 4096 } },
});
