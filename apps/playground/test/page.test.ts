import { describe, expect, test } from "vitest";
import { fragmentOf } from "../src/link.js";
import { BLANK } from "../src/session.js";
import { executablePath } from "./browser.js";
import { PINNED } from "./pinned-link.js";
import {
  choose,
  eventually,
  launchForAll,
  marked,
  open,
  PIGEONS,
  press,
  profile,
  results,
  site,
  textOf,
  type,
  visit,
} from "./visitor.js";

describe.skipIf(!executablePath)("the page", () => {
  launchForAll();

  test("opens on a comparison, and shows errors in place as the user types", async () => {
    const page = await visit();
    await results(page).waitFor();
    expect(await page.locator("tr.differs").count()).toBe(4);

    await type(page, "q.\np(X) :- not q.");
    expect(await page.locator(".cm-lintRange-error").innerText()).toBe("X");
    expect(await results(page).innerText()).toContain("the variable X is unsafe");

    await type(page, "q.");
    expect(await results(page).innerText()).toContain("All 12 semantics agree");
    expect(await page.locator(".cm-lintRange-error").count()).toBe(0);
  });

  test("explains an atom by keyboard alone, and marks its rule", async () => {
    const page = await open({ program: "q.\np :- q, not r.\nr :- r.\n", tool: "solve" });
    await results(page).waitFor();
    const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
    for (let presses = 0; presses < 20 && (await focused()) !== "p is true"; presses++) {
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("ArrowRight");
    expect(await focused()).toBe("q is true");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Enter");

    const explanation = page.getByLabel("Explanation");
    await explanation.getByText("r is false").first().waitFor();
    const cited = async () => (await page.locator(".cited").allTextContents()).join("");
    expect(await cited()).toBe("p :- q, not r.");
    await explanation.getByRole("button", { name: "line 3" }).focus();
    expect(await marked(page, ".pointed")).toBe("r :- r.");

    await page.keyboard.press("Escape");
    expect([await explanation.isVisible(), await focused(), await cited()]).toEqual([
      false,
      "p is true",
      "",
    ]);

    await page.keyboard.press("Shift+Tab");
    await page.keyboard.type("r\n");
    await explanation.getByText("only a loop could give it").waitFor();
  });

  test("says why there is no model, and marks the statements", async () => {
    const page = await open({ program: "a.\nb.\n:- a.\n" });
    await press(page, "Why?");
    await page.getByLabel("Explanation").getByText("a clash of 2 statements").waitFor();
    expect((await page.locator(".cited").allTextContents()).join("")).toBe("a.:- a.");
  });

  test("colours each dialect by its own rules", async () => {
    const page = await open({ program: "%* a\nb *% without /* c */ 'D'" });
    const coloured = (kind) => page.locator(`#editor .is-${kind}`).allInnerTexts();
    await eventually(() => coloured("comment")).toEqual(["%* a", "b *%"]);

    await page.getByLabel("Language").selectOption("prolog");
    await eventually(() => coloured("comment")).toEqual(["%* a", "% without /* c */ 'D'"]);

    await type(page, "without /* c */ 'D'");
    await eventually(() => coloured("comment")).toEqual(["/* c */"]);
    expect([await coloured("string"), await coloured("keyword")]).toEqual([["'D'"], []]);

    await page.getByLabel("Language").selectOption("datalog");
    await eventually(() => coloured("keyword")).toEqual(["without"]);
  });

  test("stops a search, and a job that does not listen, and runs on", async () => {
    const page = await open({ program: PIGEONS, tool: "solve" });
    await press(page, "Run");
    await page.locator("#status", { hasText: "steps" }).waitFor();
    await press(page, "Stop");
    expect(await results(page).innerText()).toContain("stopped on request");

    // A transformation is one call, with no pause in which the worker could hear.
    await page.getByRole("tab", { name: "Transform" }).click();
    await page.getByLabel("Transformation").selectOption("ground");
    await type(page, "n(1..9000). :- n(X), n(Y), n(Z), X*Y+Y*Z+Z*X < 0.");
    await page.keyboard.press("ControlOrMeta+Enter");
    await press(page, "Stop");
    expect(await results(page).innerText()).toContain("stopped on request");

    await type(page, "p(1+1).");
    expect(await results(page).locator("pre").innerText()).toContain("p(2).");
  });

  test("ends a run that started by itself, without the worker's help", async () => {
    const page = await (await profile()).newPage();
    await page.clock.install();
    await page.goto(site.url + (await fragmentOf({ ...BLANK, program: PIGEONS, tool: "solve" })));
    await page.locator("#stop:enabled").waitFor();
    await page.clock.fastForward(10_000);
    expect(await results(page).innerText()).toContain("Run has no time limit");
    // The worker's own clock is real, and a report from it would have a verdict.
    expect(await page.locator(".verdict").count()).toBe(0);
  });

  test("keeps a large result out of the page", async () => {
    const page = await open({ program: "p(1..50000).", tool: "solve" });
    expect(await results(page).innerText()).toContain("and 49,000 more");
    expect(await page.locator("#results *").count()).toBeLessThan(2000);
  });

  test("keeps a user's text as text", async () => {
    const markup = "<b id=made>x</b>";
    const program = `'${markup}'('${markup}') :- not q. q :- not '${markup}'('${markup}').`;
    const page = await open({
      program,
      language: "prolog",
      goal: `'${markup}'(X)`,
      semantics: "well-founded",
    });
    for (const name of [
      "Compare",
      "Models",
      "Query",
      "Proof tree",
      "Dependencies",
      "Arguments",
      "Transform",
    ]) {
      await page.getByRole("tab", { name }).click();
      expect(await results(page).textContent(), name).toContain(markup);
      expect(await page.locator("#made").count()).toBe(0);
    }

    await page.getByRole("tab", { name: "Models" }).click();
    await results(page).locator(".atom").first().click();
    await page.locator(".reasons", { hasText: markup }).waitFor();
    expect(await page.locator("#made").count()).toBe(0);
  });

  test("draws a graph whose edges lead to their rules", async () => {
    const page = await open({ program: "q.\np :- not q.", tool: "dependencies" });
    await results(page).locator("svg .edge text").click();
    expect(await page.locator("svg .node").allTextContents()).toEqual([
      "q/0stratum 0",
      "p/0stratum 1",
    ]);
    expect((await page.locator(".cited").allInnerTexts()).join("")).toContain("q");
  });

  test("loses no edit to a reload, an example, a link or another tab", async () => {
    const context = await profile();
    const page = await visit("", context);
    await type(page, "mine.");
    await page.reload();
    expect(await textOf(page)).toBe("mine.");

    const other = await visit("", context);
    expect(await textOf(other)).toBe("mine.");
    await type(other, "theirs.");
    await type(page, "mine_too.");

    await choose(page, "The Nixon diamond");
    expect(await textOf(page)).toContain("pacifist");
    await page.goto(site.url + PINNED);
    await results(page).getByText("tony").waitFor();

    await press(page, "Examples");
    expect(await page.locator(".draft code").allInnerTexts()).toEqual(["mine_too.", "theirs."]);
  });

  async function draftsIn(page) {
    await press(page, "Examples");
    const texts = await page.locator(".draft code").allInnerTexts();
    await press(page, "Close");
    return texts;
  }

  /** A profile whose local storage is full, and whose tabs still have room. */
  async function crowded() {
    const context = await profile();
    const page = await visit("", context);
    await page.evaluate(() => {
      for (let size = 1 << 22, key = 0; size > 0; key++) {
        try {
          localStorage.setItem(`${key}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    return page;
  }

  /** Lets the page unload, and says no to each other question. */
  function declining(page) {
    const questions = [];
    page.on("dialog", (dialog) => {
      if (dialog.type() === "beforeunload") return dialog.accept();
      questions.push(dialog.message());
      return dialog.dismiss();
    });
    return questions;
  }

  test.each([
    ["opens an example", (page) => choose(page, "The Nixon diamond")],
    ["follows a link", (page) => page.goto(site.url + PINNED)],
    ["is closed", (page) => page.close()],
  ])("keeps a program that another tab types over, when its own %s", async (_, leave) => {
    const context = await profile();
    const page = await visit("", context);
    await type(page, "mine.");
    const other = await visit("", context);
    await type(other, "theirs.");
    await eventually(() => draftsIn(other)).toEqual(["theirs.", "mine."]);

    await leave(page);
    expect(await draftsIn(other)).toEqual(["theirs.", "mine."]);
  });

  test("keeps a program whose draft has gone unnoticed, before it is replaced", async () => {
    const page = await visit();
    await type(page, "mine.");
    await page.evaluate(() => localStorage.clear());
    await choose(page, "The Nixon diamond");
    expect(await draftsIn(page)).toEqual(["mine."]);
  });

  test.each([
    ["a reload", async () => {}],
    [
      "Share and a reload",
      (page) => press(page, "Share").then(() => page.getByLabel("The link").waitFor()),
    ],
  ])("asks where the storage is full, also after %s", async (_, prepare) => {
    const page = await crowded();
    const questions = declining(page);
    await type(page, "mine.");
    await prepare(page);
    await page.reload();
    expect(await page.getByRole("alert").innerText()).toContain("does not keep your program");

    await choose(page, "The Nixon diamond");
    expect([await textOf(page), questions.length]).toEqual(["mine.", 1]);

    await page.evaluate(() => localStorage.clear());
    await choose(page, "The Nixon diamond");
    expect([await draftsIn(page), questions.length]).toEqual([["mine."], 1]);
  });

  test("asks before a link that loads the page anew replaces what it could not keep", async () => {
    const page = await crowded();
    const questions = declining(page);
    await type(page, "mine.");
    await page.goto("about:blank");
    await page.goto(site.url + PINNED);
    await results(page).waitFor();
    expect([await textOf(page), questions.length]).toEqual(["mine.", 1]);
  });

  test("makes a draft of a database that is carried on", async () => {
    const program = "#transaction t/0. t :- +done.";
    const page = await open({ program, language: "datalog", tool: "transact", goal: "t" });
    await press(page, "Open in the editor");
    const carried = await textOf(page);
    expect(carried).toMatch(/^done\.$/m);
    expect((await draftsIn(await visit("", page.context()))).join()).toContain("\ndone.");
  });

  test("makes no draft of an example or a link, and brings no deleted one back", async () => {
    const page = await visit(PINNED);
    await choose(page, "The Nixon diamond");
    await page.reload();
    expect(await draftsIn(page)).toEqual([]);

    await type(page, "mine.");
    await press(page, "Examples");
    page.once("dialog", (dialog) => dialog.accept());
    await press(page, "Delete");
    await page.reload();
    await choose(page, "The Nixon diamond");
    expect(await draftsIn(page)).toEqual([]);
  });

  test("opens the drafts and the tab that the first release stored", async () => {
    const context = await profile();
    await context.addInitScript(() => {
      if (location.protocol === "about:") return;
      localStorage.setItem("nonmono.draft.1-2", '{"time":1,"session":{"program":"old."}}');
      sessionStorage.setItem("nonmono.tab", '{"tool":"solve","program":"unsaved."}');
    });
    const page = await visit("", context);
    expect([await textOf(page), await draftsIn(page)]).toEqual(["unsaved.", ["unsaved.", "old."]]);
  });

  test("says so where the browser keeps nothing", async () => {
    const context = await profile();
    await context.addInitScript(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    const page = await visit("", context);
    await type(page, "mine.");
    expect(await page.getByRole("alert").innerText()).toContain("does not keep your program");

    page.once("dialog", (dialog) => dialog.dismiss());
    await choose(page, "The Nixon diamond");
    expect(await textOf(page)).toBe("mine.");
  });

  test("opens a stored link, and shares the edited program", async () => {
    const page = await visit(PINNED);
    expect(await results(page).locator("tbody tr").innerText()).toMatch(/tony\s+new/);

    await page.getByLabel("Suppose").fill("take(ann,eng) /\\ take(ann,his)");
    expect(await page.evaluate(() => location.href)).toBe(site.url);
    await press(page, "Share");
    const link = await page.getByLabel("The link").inputValue();

    const theirs = await visit(new URL(link).hash);
    expect(await results(theirs).locator("tbody tr").innerText()).toMatch(/ann\s+new/);
  });

  test("explains a link that does not open, and keeps it and the program", async () => {
    const page = await visit();
    await type(page, "mine.");
    for (const [fragment, word] of [
      [PINNED.slice(0, -9), "damaged"],
      ["#v3.x", "newer"],
    ]) {
      await page.goto(site.url + fragment);
      await page.getByRole("alert").getByText(word).waitFor();
      await page.reload();
      expect(await page.getByLabel("The link").inputValue()).toBe(site.url + fragment);
      expect(await textOf(page)).toBe("mine.");
    }
  });

  test("fits a narrow screen, in the dark too", async () => {
    const page = await visit(
      "",
      await profile({ viewport: { width: 320, height: 640 }, colorScheme: "dark" }),
    );
    for (const name of ["Compare", "What if", "Arguments", "Transform"]) {
      await page.getByRole("tab", { name }).click();
      await results(page).waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(320);
    }

    const brightness = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await brightness()).toBeLessThan(60);
    await press(page, "Switch between light and dark");
    await page.reload();
    await eventually(brightness).toBeGreaterThan(200);
  });
});
