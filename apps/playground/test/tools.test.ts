// Pins, equivalence, finding premises, output and values, tables and formatting, in the browser.
import { describe, expect, test } from "vitest";
import { executablePath } from "./browser.js";
import {
  eventually,
  launchForAll,
  open,
  press,
  results,
  rowsIn,
  said,
  textOf,
  type,
  visit,
} from "./visitor.js";

const BIKE = `{ frame(road;city) } = 1. { tyres(slim;wide) } = 1. { extra(motor) }. wheels.
:- extra(motor), tyres(slim). :- frame(road), tyres(wide).`;

describe.skipIf(!executablePath)("the page", () => {
  launchForAll();

  test("pins atoms, and shows what is then forced and impossible", async () => {
    const page = await open({ program: BIKE, tool: "configure" });
    const click = (atom) => results(page).getByRole("button", { name: atom }).click();
    const settled = async (at = page) => {
      await results(at).waitFor();
      const chips = at.locator('button.atom:not([data-standing="open"])');
      return chips.evaluateAll((all) => all.map((each) => each.ariaLabel));
    };
    expect(await said(page)).toMatch(/^5 open atoms/);

    await click("extra(motor)");
    const motorised = [
      "extra(motor) is pinned true",
      "frame(city) is forced",
      "frame(road) is impossible",
      "tyres(slim) is impossible",
      "tyres(wide) is forced",
    ];
    expect(await settled()).toEqual(motorised);
    await press(page, "Share");
    const link = new URL(await page.getByLabel("The link").inputValue());
    expect(await settled(await visit(link.hash))).toEqual(motorised);

    await click("frame(road)");
    expect(await said(page)).toContain("these pins clash: extra(motor), frame(road)");
    await press(page, "Why?");
    await page.getByLabel("Explanation").getByText(":- frame(road), tyres(wide).").waitFor();

    await click("extra(motor)");
    expect(await settled()).toContain("extra(motor) is pinned false");
    await page.keyboard.press("Enter");
    expect(await settled()).toContain("extra(motor) is impossible");
    expect(await page.getByLabel("Pinned", { exact: true }).inputValue()).toBe("frame(road)");
    await press(page, "Free all");
    expect(await settled()).toEqual([]);
  });

  test("tests two programs for equivalence", async () => {
    const page = await open({ program: "a | b.", tool: "equivalence", notion: "uniform" });
    await page.getByLabel("The other program").fill("a :- not b.\nb :- not a.");
    expect(await said(page)).toMatch(/^Uniformly equivalent/);
    await page.getByLabel("Notion").selectOption("strong");
    expect(await said(page)).toMatch(
      /^Not strongly.*editor's program has the model \{a, b\}.*a :- b\./s,
    );
    await page.reload();
    expect(await page.getByLabel("The other program").inputValue()).toContain("b :- not a.");
  });

  test("finds the premises, and tries them", async () => {
    const program = `#abducible take/2. #retractable owes/1. owes(ann). take(ann,his).
      grad(S) :- take(S,his), take(S,eng), not owes(S).`;
    const page = await open({ program, language: "datalog", tool: "what-if", goal: "grad(ann)" });
    await page.getByLabel("Find the premises").check();
    expect(await rowsIn(page)).toEqual(["take(ann,eng), without owes(ann) Try"]);
    await press(page, "Try");
    expect(await said(page)).toMatch(/^yes.*Without the premises: no/s);
  });

  test("shows Prolog's output, and the values of difference constraints", async () => {
    const program = "hello :- write(hi), nl, X is 2**3, write(X).";
    const page = await open({ program, language: "prolog", tool: "query", goal: "hello" });
    expect(await results(page).locator("pre").innerText()).toBe("hi\n8");

    const schedule = "&diff { 0 - cut } <= 0. &diff { cut - glue } <= -3.";
    expect(await said(await open({ program: schedule, tool: "solve" }))).toContain(
      "cut = 0, glue = 3",
    );
  });

  async function drop(page, name, text) {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const made = new DataTransfer();
        made.items.add(new File([text], name));
        return made;
      },
      [name, text],
    );
    await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  }

  test("takes a table that is dropped or chosen, and loses nothing to a bad one", async () => {
    const program = "%! input pay(name: string, amount: integer).\nrich(N) :- pay(N,A), A > 100.";
    const page = await open({ program, tool: "query", goal: "rich(N)" });
    await results(page).waitFor();
    const alerted = (text) => page.getByRole("alert").getByText(text).waitFor();

    await drop(page, "pay.csv", "name,amount\nbob,many\n");
    await alerted("row 2 of pay.csv has many");
    expect(await textOf(page)).toBe(program);

    await drop(page, "pay.csv", "Amount;Name\n200;Ann Lee\n50;Bob\n");
    await alerted("has added 2 facts");
    expect(await rowsIn(page)).toEqual(['"Ann Lee"']);

    const buffer = Buffer.from("name,amount\nBob,50\nEve,300\n");
    await page
      .locator("#table-file")
      .setInputFiles({ name: "pay.csv", mimeType: "text/csv", buffer });
    await alerted("has added 1 fact");
    expect(await rowsIn(page)).toEqual(['"Ann Lee"', '"Eve"']);
  });

  test("formats, in one step that can be undone, and leaves a broken program", async () => {
    const page = await open({ program: "p(X):-q(X),not r.  % why" });
    await press(page, "Format");
    await eventually(() => textOf(page)).toMatch(/^p\(X\) :- q\(X\), not r\. % why/);
    await page.locator(".cm-content").press("ControlOrMeta+z");
    expect(await textOf(page)).toBe("p(X):-q(X),not r.  % why");

    await type(page, "p:-q(.");
    await page.keyboard.press("Shift+Alt+F");
    await page.getByRole("alert").getByText("is not formatted").waitFor();
    expect([await textOf(page), await said(page)]).toEqual([
      "p:-q(.",
      expect.stringMatching(/^error/),
    ]);
  });
});
