// What a visitor does to the page, in Chromium.
import { beforeAll, expect, onTestFinished } from "vitest";
import { fragmentOf } from "../src/link.js";
import { BLANK } from "../src/session.js";
import { executablePath, launch } from "./browser.js";

if (!executablePath) {
  process.stderr.write("The playground's browser tests are skipped: no Chromium is on PATH.\n");
}

export const PIGEONS = "{ in(P,1..13) } = 1 :- P = 1..14. :- in(P,H), in(Q,H), P < Q.";

export const site = { browser: undefined, url: "" };

export function launchForAll() {
  beforeAll(async () => {
    const { close, ...launched } = await launch();
    Object.assign(site, launched);
    return close;
  }, 120_000);
}

/** A new browser profile. No test may meet an uncaught error, or a request to elsewhere. */
export async function profile(options = {}) {
  const context = await site.browser.newContext(options);
  const faults = [];
  context.on("weberror", (error) => faults.push(`${error.error()}`));
  context.on(
    "console",
    (message) =>
      message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`),
  );
  context.on("request", (each) => isOwn(each.url()) || faults.push(each.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context;
}

export async function visit(fragment = "", context = undefined) {
  const page = await (context ?? (await profile())).newPage();
  await page.goto(site.url + fragment);
  return page;
}

export async function open(session, options = {}) {
  return visit(await fragmentOf({ ...BLANK, ...session }), await profile(options));
}

export const results = (page) => page.locator('#results[aria-busy="false"]');
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
export const textOf = (page) => page.locator(".cm-content").innerText();
export const press = (page, name) => page.getByRole("button", { name }).first().click();

export async function type(page, text) {
  await page.locator(".cm-content").press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function choose(page, card) {
  await press(page, "Examples");
  await page.locator(".card", { hasText: card }).click();
}

const isOwn = (url) => url.startsWith(site.url) || url.startsWith("blob:");

export const tab = (page, name) => page.getByRole("tab", { name }).click();
export const said = (page) => results(page).innerText();
export const marked = async (page, name) => (await page.locator(name).allTextContents()).join("");

/** The rows of the tables, with one blank between cells. */
export async function rowsIn(page) {
  await results(page).waitFor();
  const rows = await results(page).locator("tbody tr").allInnerTexts();
  return rows.map((row) => row.trim().replace(/\s+/g, " "));
}

export async function whyNot(page, atom) {
  await results(page).getByPlaceholder("why not…").first().fill(atom);
  await page.keyboard.press("Enter");
  const explanation = page.getByLabel("Explanation");
  await explanation.getByRole("heading", { name: atom, exact: true }).waitFor();
  return explanation.innerText();
}
