// The main paths in Firefox, which Puppeteer drives over WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { fragmentOf } from "../src/link.js";
import { BLANK } from "../src/session.js";
import { launch } from "./browser.js";
import { onPath } from "./chromium.js";
import { PINNED } from "./pinned-link.js";

const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
if (!executablePath) {
  process.stderr.write("The playground's tests in Firefox are skipped: none is on PATH.\n");
}

// Beside the other tests, a worker may take longer to start than the page waits for it.
describe.skipIf(!executablePath)("in Firefox, the page", { retry: 2 }, () => {
  let site = { browser: undefined, url: "" };
  beforeAll(async () => {
    site = await launch(() => puppeteer.launch({ browser: "firefox", executablePath }));
    return site.close;
  }, 120_000);

  async function visit(fragment = "") {
    const context = await site.browser.createBrowserContext();
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(`${error}`));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(site.url + fragment);
    return page;
  }

  const open = async (session) => visit(await fragmentOf({ ...BLANK, ...session }));
  const click = (page, selector) => page.locator(selector).click();
  const textIn = (page, selector) =>
    expect.poll(() => page.$eval(selector, (found) => found.textContent), { timeout: 30_000 });
  const results = (page) => textIn(page, '#results[aria-busy="false"]');

  async function type(page, text) {
    await click(page, ".cm-content");
    await page.keyboard.down("Control");
    await page.keyboard.press("a");
    await page.keyboard.up("Control");
    await page.keyboard.type(text);
  }

  test("compares, explains, marks an error and keeps a draft", async () => {
    const page = await visit();
    await results(page).toContain("they differ on 4 atoms");
    await click(page, '[aria-label^="win(c) is true"][aria-label*="well-founded"]');
    await textIn(page, "#explanation").toContain("win(d) is false");

    await type(page, "p(X):-not q.");
    await textIn(page, ".cm-lintRange-error").toBe("X");
    await click(page, "#format");
    await textIn(page, ".cm-content").toContain("p(X) :- not q.");
    await page.reload();
    await textIn(page, ".cm-content").toContain("p(X) :- not q.");
  });

  test("opens a stored link, shares, and goes back", async () => {
    const page = await visit();
    await type(page, "mine.");
    await page.evaluate((fragment) => location.assign(fragment), PINNED);
    await results(page).toMatch(/tony\s*new/);

    await click(page, "#share");
    const field = await page.waitForSelector("#notice input");
    const link = new URL(await field.evaluate(({ value }) => value));
    await page.evaluate(() => history.back());
    await textIn(page, ".cm-content").toBe("mine.");
    await results(await visit(link.hash)).toMatch(/tony\s*new/);
  });

  test("runs the other tools", async () => {
    const program = "a :- not b. b :- not a.";
    const page = await open({ program, goal: "a", other: "a | b." });
    for (const [tool, text] of [
      ["solve", "2 models"],
      ["query", "unknown"],
      ["tree", "SLDNF tree"],
      ["dependencies", "Not stratified"],
      ["argue", "2 extensions"],
      ["transform", "Download"],
      ["equivalence", "Equivalent"],
      ["configure", "2 open atoms"],
    ]) {
      await click(page, `#tab-${tool}`);
      await results(page).toContain(text);
    }
    await click(page, "#pin-a");
    await results(page).toContain("0 forced, 1 impossible");
  });

  test("stops a job that does not listen, and runs on without the server", async () => {
    const page = await open({ program: "p.", tool: "transform", transformation: "ground" });
    await results(page).toContain("p.");
    site.setReachable(false);
    onTestFinished(() => site.setReachable(true));

    await type(page, "n(1..9000). :- n(X), n(Y), n(Z), X*Y+Y*Z+Z*X < 0.");
    await click(page, "#run");
    await click(page, "#stop:enabled");
    await results(page).toContain("stopped on request");
    await type(page, "p(1+1).");
    await results(page).toContain("p(2).");
  });
});
