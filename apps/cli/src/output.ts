/** Results go to standard output, and all else to standard error. */

import { once } from "node:events";
import type { Limit, Outcome } from "@nonmono/core";
import { type Diagnostic, formatDiagnostic, positionOf } from "@nonmono/syntax";
import picocolors from "picocolors";
import { withFlags } from "./hints.js";

export const STATUS = { ran: 0, found: 1, badInput: 2, stopped: 3, internalError: 70 } as const;

type Colours = ReturnType<typeof picocolors.createColors>;

function coloursFor(stream: NodeJS.WriteStream): Colours {
  return picocolors.createColors(stream.isTTY === true && stream.hasColors());
}

export const colours: Colours = coloursFor(process.stdout);

let showsStatus = false;

/** Needs a terminal. Shows a line that the next output replaces. The empty text just removes it. */
export function showStatus(text: string): void {
  if (text === "" && !showsStatus) return;
  process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  showsStatus = text !== "";
}

/** Waits for a slow reader, so that a long listing does not pile up in memory. */
export async function write(text: string): Promise<void> {
  showStatus("");
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function report(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  showStatus("");
  const { red, yellow, cyan, bold } = coloursFor(process.stderr);
  const paint = { error: red, warning: yellow, note: cyan };
  for (const diagnostic of diagnostics) {
    const text = formatDiagnostic(withFlags(diagnostic)).replace(/^\S+:/, (label) =>
      bold(paint[diagnostic.severity](label)),
    );
    process.stderr.write(`${text}\n`);
  }
}

let heldBack: readonly Diagnostic[] = [];

/** For what is found before a command's own work. In JSON it goes with the next object. */
export function remark(diagnostics: readonly Diagnostic[], asJson: boolean | undefined): void {
  if (asJson) heldBack = [...heldBack, ...diagnostics];
  else report(diagnostics);
}

export function diagnosticsJson(diagnostics: readonly Diagnostic[]): object[] {
  return diagnostics.map(withFlags).map(({ severity, code, message, hint, place }) => ({
    severity,
    code,
    message,
    ...(place && { file: place.source.file, ...positionOf(place) }),
    hint,
  }));
}

const CHUNK = 1 << 16;

/** Writes a top-level array piece by piece, as all models together may not fit in one string. */
export async function writeJson(object: object, diagnostics: readonly Diagnostic[]): Promise<void> {
  let text = "{";
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    text += `${JSON.stringify(key)}:`;
    if (!Array.isArray(value)) {
      text += `${JSON.stringify(value)},`;
      continue;
    }
    text += "[";
    for (const [index, item] of value.entries()) {
      text += `${index > 0 ? "," : ""}${JSON.stringify(item)}`;
      if (text.length < CHUNK) continue;
      await write(text);
      text = "";
    }
    text += "],";
  }
  const all = [...heldBack, ...diagnostics];
  heldBack = [];
  await write(`${text}"diagnostics":${JSON.stringify(diagnosticsJson(all))}}\n`);
}

export function statusOf({ stopped }: Pick<Outcome, "stopped">): number {
  return stopped ? STATUS.stopped : STATUS.ran;
}

export function stopText(limit: Limit): string {
  return limit === "aborted" ? "stopped" : `stopped at the ${limit} limit`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const MOST_SORTED = 20_000;

/** For people: numbers by their value. A list too long to read stays in the order it came in. */
export function sorted(texts: readonly string[]): readonly string[] {
  return sortedBy(texts, (text) => text);
}

export function sortedBy<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
): readonly Item[] {
  if (items.length > MOST_SORTED) return items;
  const keyOf = (text: string): string =>
    `${text.replace(/^-(?=\D)/, "").replace(/\d+/g, (digits) => digits.padStart(20, "0"))} ${text}`;
  return items
    .map((item) => ({ key: keyOf(textOf(item)), item }))
    .sort(({ key: a }, { key: b }) => (a < b ? -1 : a > b ? 1 : 0))
    .map(({ item }) => item);
}
