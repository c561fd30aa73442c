/** Writes the database that a transaction leaves. */
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { build, type Program, printStatement, type Source } from "@nonmono/syntax";
import { packedOf, programError } from "@nonmono/syntax/internal";
import type { Transacted } from "@nonmono/toolkit";

/** The user's own text, comments and all, less the deleted facts and with the inserted ones at its end. */
export function changedText(
  sources: readonly Source[],
  before: Program,
  { database, inserted }: Transacted,
): string {
  const lineEnd = /\r\n?|\n/.exec(sources[0].text)?.[0] ?? "\n";
  const texts = sources.map((source) => {
    const kept = factsIn(database, source);
    const gone = [...factsIn(before, source)].filter(([start]) => !kept.has(start));
    const text = without(
      source.text,
      gone.sort(([a], [b]) => a - b),
    );
    return /(^|[\r\n])$/.test(text.slice(-1)) ? text : text + lineEnd;
  });
  const added = inserted.map((fact) => printStatement(build.rule(fact), "datalog") + lineEnd);
  return texts.join("") + added.sort().join("");
}

/** Where each fact starts and ends, its full stop included. */
function factsIn(program: Program, source: Source): Map<number, number> {
  const ends = new Map<number, number>();
  for (const { origin } of packedOf(program).tables) {
    if (origin?.source !== source) continue;
    for (let at = 0; at < origin.spans.length; at += 2)
      ends.set(origin.spans[at], origin.spans[at + 1]);
  }
  return ends;
}

/** A stretch takes the blanks after it along, and its line if nothing else is left on that. */
function without(
  text: string,
  stretches: readonly (readonly [start: number, end: number])[],
): string {
  const rest = /[ \t]*(\r\n?|\n)?/y;
  const pieces: string[] = [];
  let [from, isLineBlank] = [0, true];
  for (const [start, end] of stretches) {
    const piece = text.slice(from, start);
    const trimmed = piece.trimEnd();
    const gap = piece.slice(trimmed.length);
    isLineBlank = /[\r\n]/.test(gap) || (isLineBlank && trimmed === "");

    rest.lastIndex = end;
    const [, lineEnd] = rest.exec(text) ?? [];
    pieces.push(
      lineEnd ? trimmed + gap.replace(/[ \t]+$/, "") + (isLineBlank ? "" : lineEnd) : piece,
    );
    isLineBlank ||= lineEnd !== undefined;
    from = rest.lastIndex;
  }
  return pieces.join("") + text.slice(from);
}

/** The file is replaced by a rename, so whatever happens it is either the old one or the new one. */
export function saveAtomically(file: string, text: string): void {
  let temporary: string | undefined;
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is no regular file");
    const target = old ? fs.realpathSync(file) : file;
    if (old) fs.accessSync(target, fs.constants.W_OK);

    temporary = join(dirname(target), `.${basename(target)}.${crypto.randomUUID()}`);
    fs.writeFileSync(temporary, text, { flag: "wx", mode: old?.mode, flush: true });
    if (old) fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary);
    const cause =
      error instanceof Error ? error.message.replace(/^E\w+: |, \w+( '.*)?$/g, "") : error;
    throw programError("unwritable-file", `cannot write ${file}: ${cause}; nothing has changed`);
  }
}
