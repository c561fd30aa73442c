// Off its main paths, the page states nothing false and leaves no dead end.
import { describe, expect, onTestFinished, test } from "vitest";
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
  results,
  rowsIn,
  said,
  site,
  tab,
  textOf,
  type,
  visit,
  whyNot,
} from "./visitor.js";

const BIRDS = "bird(tweety). bird(pingu). abnormal(pingu).";

describe.skipIf(!executablePath)("the page", () => {
  launchForAll();

  test.each([
    ["prolog", BIRDS, "bird(X), not abnormal(X)", "not abnormal(tweety)"],
    ["prolog", BIRDS, "\\+ abnormal(tweety)", "not abnormal(tweety)"],
    ["asp", "-p :- q. q.", "-p", "-p"],
  ])("proves in the PF-system, in %s: %s ?- %s", async (language, program, goal, node) => {
    const page = await open({ language, program, goal, tool: "tree", rule: "pf-system" });
    expect(await said(page)).toMatch(/^1 proof/);
    expect(await page.locator(".node text").allTextContents()).toContain(node);
  });

  test("keeps the premises apart from the goal", async () => {
    const program = "take(tony,his). grad(S) :- take(S,his), take(S,eng).";
    const page = await open({ program, language: "datalog", tool: "what-if", goal: "grad(S)" });
    const suppose = (text) => page.getByLabel("Suppose").fill(text);
    for (const language of ["datalog", "prolog", "asp"]) {
      await page.getByLabel("Language").selectOption(language);
      await suppose("take(tony,eng) % hi");
      expect(await rowsIn(page), language).toEqual(["tony new"]);
    }
    for (const language of ["datalog", "prolog"]) {
      await page.getByLabel("Language").selectOption(language);
      await suppose("take(ann,eng) /\\ take(ann,his)");
      expect(await rowsIn(page), language).toEqual(["ann new"]);
      await suppose("take(ann,eng) ; take(tony,eng)");
      expect(await said(page), language).toMatch(/^error .*found ';'/);
    }

    await type(page, "wet(X) :- rain(X).");
    await page.getByLabel("Goal").fill("wet(X), wet(Y)");
    await suppose("rain(oslo)");
    expect(await rowsIn(page)).toEqual(["oslo oslo"]);
    expect(await said(page)).toContain("Without the premises: an error");

    await type(page, ":- dynamic wet/1. town(oslo). town(rome).");
    await page.getByLabel("Goal").fill("wet(X), wet(rome)");
    await suppose("(wet(X) :- town(X))");
    expect(await rowsIn(page)).toEqual(["oslo new", "rome new"]);
  });

  test("compares all answers before it cuts them, and shows a change of truth", async () => {
    const program = "p(X) :- X = 1..150, not q(X).";
    const premises = "q(149). p(151). q(7) :- not q(7).";
    const page = await open({
      program,
      premises,
      tool: "what-if",
      goal: "p(X)",
      semantics: "well-founded",
    });
    const rows = await rowsIn(page);
    expect(rows.slice(0, 4)).toEqual(["7 was true, now undefined", "151 new", "149 lost", "1"]);
    expect(rows).toHaveLength(100);
  });

  test("explains the model that a stopped optimisation shows", async () => {
    const program = `{ in(P,1..13) } 1 :- P = 1..14. :- in(P,H), in(Q,H), P < Q.
      #maximize { 1,P : in(P,_) }.`;
    const page = await open({ program, tool: "solve" });
    await press(page, "Run");
    await page.locator("#status", { hasText: "steps" }).waitFor();
    await press(page, "Stop");
    expect(await said(page)).toContain("the best so far");

    const atom = await results(page).locator(".atom").last().innerText();
    expect(await whyNot(page, atom)).toContain(`${atom} is true`);
  });

  test("takes the link and the paper's credit away at an edit", async () => {
    const page = await visit();
    await choose(page, "The Nixon diamond");
    await press(page, "Share");
    await page.getByLabel("The link").waitFor();
    expect(await page.locator("#credit").isVisible()).toBe(true);

    await type(page, "mine.");
    expect(await page.getByLabel("The link").count()).toBe(0);
    expect(await page.locator("#credit").isVisible()).toBe(false);
  });

  test("suggests the language of apx", async () => {
    const page = await open({ program: "arg(a). arg(b). att(a,b). att(b,a).", tool: "argue" });
    expect(await said(page)).not.toContain("extension");
    await press(page, "Read it as a framework");
    expect(await said(page)).toMatch(/^2 extensions/);
    expect(await page.getByLabel("Language").inputValue()).toBe("framework");
  });

  test("names the members of a pool that clash", async () => {
    const page = await open({ program: "p(1;2;3).\n:- p(1), p(3).", tool: "solve" });
    await press(page, "Why?");
    const codes = page.locator(".reasons").first().locator("code");
    await eventually(() => codes.allInnerTexts()).toEqual([":- p(1), p(3).", "p(1).", "p(3)."]);
  });

  test("opens a result in the editor with the settings, at a tool that fits", async () => {
    const program = "#transaction t/0. t :- +done.";
    const page = await open({
      program,
      language: "datalog",
      tool: "transact",
      goal: "t",
      strong: "yes",
    });
    await press(page, "Open in the editor");
    expect(await textOf(page)).toMatch(/^done\.$/m);
    expect(await said(page)).toContain("The editor has the new database");
    await press(page, "Run");
    expect(await said(page)).toContain("a strong update cannot insert done");
    expect(await page.getByLabel("Strong").isChecked()).toBe(true);

    const other = await open({ program: "p(1..2).", tool: "transform", transformation: "ground" });
    await press(other, "Open in the editor");
    expect(await said(other)).toMatch(/^1 model/);
  });

  test("leaves a procedure to Query", async () => {
    const page = await open({ program: "p.", tool: "query", goal: "p", semantics: "sldnf" });
    await tab(page, "Models");
    expect(await said(page)).toMatch(/^1 model\s+under stable/);
    expect(await page.getByLabel("Semantics").inputValue()).toBe("");
    await tab(page, "Query");
    expect(await said(page)).toContain("under sldnf");
  });

  test("goes back from a link, and forward again", async () => {
    const page = await visit();
    await type(page, "mine.");
    await page.goto(site.url + PINNED);
    await eventually(() => textOf(page)).toContain("tony");
    await type(page, "edited.");

    await page.goBack();
    await eventually(() => textOf(page)).toBe("mine.");
    await page.goForward();
    await eventually(() => textOf(page)).toBe("edited.");
    await page.reload();
    await results(page).waitFor();
    await page.goBack();
    await eventually(() => textOf(page)).toBe("mine.");
  });

  test("keeps the answers and the output that came before an error", async () => {
    const program = "p(1). p(2) :- write(hello). p(X) :- X is foo+1.";
    const page = await open({ program, language: "prolog", tool: "query", goal: "p(X)" });
    expect(await rowsIn(page)).toEqual(["1", "2"]);
    expect(await said(page)).toMatch(/until an error.*type error.*hello/s);
  });

  test.each(["query", "what-if"])("keeps the answers before the time limit in %s", async (tool) => {
    const program = "p(1). p(2). p(_) :- repeat, fail.";
    const page = await open({ program, language: "prolog", tool, goal: "p(X)", premises: "q" });
    expect(await rowsIn(page)).toEqual(["1", "2"]);
    expect(await said(page)).toContain("stopped at the time limit");
  });

  test("recommends no semantics that has just failed", async () => {
    const session = { program: "p(X) :- q(X).", language: "prolog", goal: "q(1) => p(X)" };
    const text = await said(await open({ ...session, tool: "query", semantics: "well-founded" }));
    expect(text).toMatch(/^error/);
    expect(text).not.toMatch(/meaning under.*well-founded/);
  });

  test("keeps the atoms that vary in a list that is cut", async () => {
    const program = "a(1..300). { paint(N,(red;green)) } = 1 :- N = 1..7.";
    const page = await open({ program, tool: "solve", models: "100" });
    await results(page).waitFor();
    expect(new Set(await page.locator(".model .atoms").allInnerTexts()).size).toBe(100);

    await page.getByLabel("List up to").selectOption("10");
    await type(page, "a(1..300). { z }.");
    await tab(page, "Compare");
    expect((await rowsIn(page))[0]).toMatch(/^z /);
  });

  test("gives a long answer in a tree whole", async () => {
    const list = (length) => `[${Array.from({ length }, (_, at) => at)}]`;
    const program = `p(${list(30)}). p(${list(300)}).`;
    const page = await open({ program, language: "prolog", tool: "tree", goal: "p(X)" });
    await results(page).waitFor();
    expect(await marked(page, ".node text")).toContain(list(30));
    expect(await marked(page, ".node title")).toContain(list(300));
    await page.getByText("as text").click();
    expect(await said(page)).toContain(list(300));
  });

  test("keeps the heads of a comparison in sight", async () => {
    const page = await open({ program: "p(1..150)." });
    await results(page).locator("tbody tr").last().scrollIntoViewIfNeeded();
    const isOnTop = await page
      .locator(".names span")
      .first()
      .evaluate((name) => {
        const { x, y } = name.getBoundingClientRect();
        return document.elementFromPoint(x + 2, y + 2) === name;
      });
    expect(isOnTop).toBe(true);
  });

  test("warns once of an endless program", async () => {
    const page = await open({ program: "n(0). n(X+1) :- n(X)." });
    expect(await said(page)).toContain("keeps growing");
    expect(await page.locator(".problem").count()).toBe(1);
  });

  test("gives a cost in the program's terms", async () => {
    const page = await open({ program: "{ a }. #maximize { 15 : a }.", tool: "solve" });
    expect(await said(page)).toContain("with value 15 (maximised)");
    await type(page, "a. #minimize { 3@2 : a }. #maximize { 11@1 : a }.");
    expect(await said(page)).toContain(
      "cost 3 at priority 2, then value 11 (maximised) at priority 1",
    );
  });

  test("names the real cause of why not", async () => {
    const page = await open({
      program: "{ a; b } = 1. #minimize { 5 : a; 2 : b }.",
      tool: "solve",
    });
    expect(await whyNot(page, "a")).toMatch(/The objective decides.*cost 5\. This one has cost 2/s);

    await type(page, "bird(t). flies(X) :- brid(X). walks(t).");
    expect(await whyNot(page, "flies(t)")).toMatch(/brid\/1 is used but never defined.*bird/s);
    expect(await whyNot(page, "wlks(t)")).toMatch(/wlks\/1 is used but never defined.*walks/s);

    await type(page, "d(1..5). { c } :- d(X). :- c, d(3).");
    const text = await whyNot(page, "c");
    expect(text).toMatch(/No model has the opposite.*:- c, d\(3\)\..*does not choose it/s);
    expect(text.match(/\{ c \} :- d\(\d\)/g)).toHaveLength(1);
  });

  test("keeps an explanation's marks under the pointer", async () => {
    const page = await open({ program: "q.\np :- q.\n", tool: "solve" });
    await whyNot(page, "p");
    await page.getByRole("button", { name: "line 1" }).hover();
    expect([await marked(page, ".cited"), await marked(page, ".pointed")]).toEqual([
      "p :- q.",
      "q.",
    ]);
    await page.mouse.move(0, 0);
    expect([await marked(page, ".cited"), await marked(page, ".pointed")]).toEqual(["p :- q.", ""]);
  });

  test("underlines all errors, and a mended one no longer while the next run lasts", async () => {
    const page = await open({ program: `a(.\nb(X) :- not a.\nc).\n${PIGEONS}`, tool: "solve" });
    await results(page).waitFor();
    expect(await page.locator(".problem.is-error .place").allInnerTexts()).toEqual(
      expect.arrayContaining(["line 1", "line 2", "line 3"]),
    );
    const underlined = () => page.locator(".cm-lint-marker-error").count();
    await eventually(underlined).toBe(3);

    for (let line = 0; line < 3; line++) {
      await page.locator(".cm-content").press("ControlOrMeta+Home");
      await page.keyboard.press("Shift+ControlOrMeta+k");
    }
    await press(page, "Run");
    await eventually(underlined).toBe(0);
    expect(await page.locator("#stop").isEnabled()).toBe(true);
  });

  test("needs no server after Stop", async () => {
    const page = await open({ program: "p.", tool: "transform", transformation: "ground" });
    await results(page).waitFor();
    site.setReachable(false);
    onTestFinished(() => site.setReachable(true));
    for (const fact of ["p(1+1).", "p(2+2)."]) {
      await type(page, "n(1..9000). :- n(X), n(Y), n(Z), X*Y+Y*Z+Z*X < 0.");
      await page.keyboard.press("ControlOrMeta+Enter");
      await press(page, "Stop");
      expect(await said(page)).toContain("stopped on request");
      await type(page, fact);
      expect(await said(page)).toMatch(/p\([24]\)\./);
    }
  });
});
