// The built site in Chromium. It needs `npm run docs`. LUTSMITH_SCREENSHOTS names a folder for pictures of it.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { expectTestbenchesPass } from "../../test-support/judges.js";

let [browser, server, origin] = [];

beforeAll(async () => {
  const root = join(import.meta.dirname, "../../docs/.vitepress/dist");
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  server = createServer((request, response) => {
    const path = new URL(request.url, origin).pathname.replace(/\/$/, "/index.html");
    readFile(join(root, path), (error, bytes) =>
      response
        .writeHead(error ? 404 : 200, {
          "content-type": types[extname(path)] ?? "application/octet-stream",
        })
        .end(bytes),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  origin = `http://127.0.0.1:${server.address().port}/`;
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

/** A page that must log no error, and ask for nothing from another host. */
async function open(path, width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  const faults = [];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) =>
      /^https?:/.test(request.url()) &&
      !request.url().startsWith(origin) &&
      faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(new URL(path, origin).href);
  return page;
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const datasheet = (page) => page.frameLocator("iframe").locator("body").innerText();
const shoot = (page, name) =>
  process.env.LUTSMITH_SCREENSHOTS &&
  page.screenshot({ path: join(process.env.LUTSMITH_SCREENSHOTS, `${name}.png`), fullPage: true });

test("a formula becomes a datasheet, sources, a bundle that passes, and a link that repeats it", async () => {
  const page = await open("playground.html");
  await datasheet(page);
  await page.getByLabel("Formula").fill("cos(π*x) + 1");
  await page.getByLabel("Range of x").fill("0..1");
  await press(page, "Build");
  expect(await datasheet(page)).toMatch(
    /cos\(π\*x\) \+ 1.*The function and its segments.*exhaustive: all 4,096/s,
  );
  await shoot(page, "function");
  await press(page, "VHDL");
  expect(await page.locator(".source").innerText()).toContain("entity nfg_cos_x_1");

  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  const entries = Object.entries(unzipSync(readFileSync(await download.path())));
  const files = Object.fromEntries(
    entries.map(([name, bytes]) => [name.split("/")[1], strFromU8(bytes)]),
  );
  expectTestbenchesPass(files, "nfg_cos_x_1");

  const shared = await open(page.url());
  await press(shared, "Verilog");
  expect(await shared.locator(".source").textContent()).toBe(files["nfg_cos_x_1.v"]);
});

test.each([
  ["formula=sine(x)", "Formula", /did you mean sin/],
  ["formula=<img src=x onerror=alert(1)>", "Formula", /<img/],
  ["x=1..0", "Range of x", /reversed/],
  ["y=2..1", "Range of y, if any", /reversed/],
  ["outFrac=99", "Output fraction bits", /limit/],
  ["kind=machine&text=0 a", "KISS2", /line 1/],
  ["kind=net&text=<pnml>", "PNML or PNSF2", /./],
  ["kind=radix&radix=1", "Radix", /radix/],
  ["kind=radix&length=0", "Input bits or digits", /0/],
])("%s shows its error at the field", async (link, label, message) => {
  const page = await open(`playground.html#${link}`);
  expect(await page.getByRole("alert").innerText()).toMatch(message);
  expect(await page.getByLabel(label, { exact: true }).getAttribute("aria-invalid")).toBe("true");
});

test("long work can be cancelled, and the other kinds build after it", async () => {
  const page = await open("playground.html#inFrac=24&outFrac=24");
  await page.getByRole("status").filter({ hasText: "%" }).waitFor();
  await press(page, "Cancel");
  expect(await page.getByRole("status").innerText()).toBe("cancelled");
  for (const [kind, shown] of [
    ["State machine", /s101/],
    ["Petri net", /heating/],
    ["Radix converter", /digits/],
  ]) {
    await press(page, kind);
    expect(await datasheet(page)).toMatch(shown);
    await shoot(page, kind.split(" ")[0].toLowerCase());
  }
});

test.each(["playground", "index", "nfg"])("the page %s fits a phone", async (name) => {
  const page = await open(`${name}.html`, 375);
  if (name === "playground") await datasheet(page);
  await shoot(page, `phone-${name}`);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(375);
});

test("search finds the manual and the API", async () => {
  const page = await open("");
  await shoot(page, "index");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("reloadableNfg");
  const hits = page.locator(".VPLocalSearchBox .result");
  await hits.first().waitFor();
  const links = await hits.evaluateAll((all) => all.map((hit) => hit.getAttribute("href")));
  expect(links).toEqual(
    expect.arrayContaining([
      expect.stringContaining("/api/"),
      expect.stringContaining("/nfg-two-variables"),
    ]),
  );
});
