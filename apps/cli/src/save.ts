/** Writes the database that a transaction leaves. */
import * as fs from "node:fs";
import {
  build,
  type Program,
  placesOfFacts,
  printStatement,
  programError,
  type Source,
} from "@nonmono/syntax";
import type { Transacted } from "@nonmono/toolkit";
import { replaceFile } from "./replace-file.js";
import type { TableFlag } from "./tables.js";

type Stretch = readonly [start: number, end: number];

/** An output that is one of the inputs gets its own text alone, and any other gets that of all. */
export function saveDatabase(
  file: string,
  sources: readonly Source[],
  tables: readonly TableFlag[],
  before: Program,
  result: Transacted,
): Promise<void> {
  const own = sources.find((source) => isSameFile(source.file, file));
  for (const table of tables) {
    if (!isSameFile(table.file, file)) continue;
    throw programError(
      "usage",
      `${file} is a table, and the output is a program; nothing has changed`,
    );
  }
  if (tables.length > 0) refuseDeletedRows(sources, before, result.database);
  for (const other of own ? sources.filter((source) => source !== own) : []) {
    const [stretch] = deletedIn(other, before, result.database);
    if (!stretch) continue;
    throw programError(
      "change-elsewhere",
      `the transaction deletes this fact, which is not in ${file}; nothing has changed`,
      { source: other, start: stretch[0], end: stretch[1] },
      "keep the facts that change in one file, or name a new file, which then gets all inputs",
    );
  }
  return replaceFile(file, changedText(own ? [own] : sources, before, result));
}

/** Tables are only read, so the row would be back at the next run. */
function refuseDeletedRows(sources: readonly Source[], before: Program, after: Program): void {
  const tables = new Set<Source>();
  for (const { source } of placesOfFacts(before)) if (!sources.includes(source)) tables.add(source);
  for (const source of tables) {
    const [stretch] = deletedIn(source, before, after);
    if (!stretch) continue;
    throw programError(
      "change-elsewhere",
      "the transaction deletes this row of a table; nothing has changed",
      { source, start: stretch[0], end: stretch[1] },
      "keep the facts that change in a program file",
    );
  }
}

function isSameFile(one: string, other: string): boolean {
  try {
    return fs.realpathSync.native(one) === fs.realpathSync.native(other);
  } catch {
    // Standard input, a pipe and a new file have no real path.
    return false;
  }
}

/** The user's own text, comments and all, less the deleted facts and with the inserted ones at its end. */
function changedText(
  sources: readonly Source[],
  before: Program,
  { database, inserted }: Transacted,
): string {
  const lineEnd = /\r\n?|\n/.exec(sources[0].text)?.[0] ?? "\n";
  const texts = sources.map((source) => {
    const text = without(source.text, deletedIn(source, before, database));
    return /(^|[\r\n])$/.test(text.slice(-1)) ? text : text + lineEnd;
  });
  const added = inserted.map((fact) => printStatement(build.rule(fact), "datalog") + lineEnd);
  return texts.join("") + added.sort().join("");
}

function deletedIn(source: Source, before: Program, after: Program): Stretch[] {
  const kept = factsIn(after, source);
  const gone = [...factsIn(before, source)].filter(([start]) => !kept.has(start));
  return gone.sort(([a], [b]) => a - b);
}

/** Where each fact starts and ends, its full stop included. */
function factsIn(program: Program, source: Source): Map<number, number> {
  const ends = new Map<number, number>();
  for (const place of placesOfFacts(program)) {
    if (place.source === source) ends.set(place.start, place.end);
  }
  return ends;
}

/** A stretch takes the blanks after it along, and its line if nothing else is left on that. */
function without(text: string, stretches: readonly Stretch[]): string {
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
