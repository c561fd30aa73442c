/** The table of atoms against semantics. Semantics with the same models share a column. */
import type { Outcome, Truth } from "@nonmono/core";
import { contrast, type Reading, type Valuation } from "@nonmono/toolkit";
import { colours, plural, sorted, stopText } from "./output.js";

interface Column {
  readonly names: string[];
  readonly models: readonly Valuation[];
  readonly outcome: Outcome;
}

export interface Comparison {
  readonly columns: readonly Column[];
  readonly differing: readonly string[];
  readonly agreeing: readonly string[];
}

const MARKS: Readonly<Record<Truth, string>> = { true: "T", undefined: "?", false: "." };
/** Orders the models of a column, so that equal sets of models look the same. */
const RANKS: Readonly<Record<Truth, number>> = { true: 0, false: 1, undefined: 2 };
const MOST_DIFFERING_ROWS = 60;
const MOST_AGREEING_ROWS = 20;
const GAP = "   ";

export function comparisonOf(readings: readonly Reading[]): Comparison {
  const { groups, differing, agreeing, valuationOf } = contrast(readings);
  const atoms = sorted([...differing, ...agreeing]);
  const columns = groups.map((members) => {
    const [{ models, outcome }] = members;
    const keyed = models.map(valuationOf).map((model) => {
      return { model, key: atoms.map((atom) => RANKS[model(atom)]).join("") };
    });
    keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
    const names = members.map(({ semantics }) => semantics);
    return { names, models: keyed.map(({ model }) => model), outcome };
  });
  return { columns, differing: sorted(differing), agreeing: sorted(agreeing) };
}

function countText(count: number, { contradictory, exhausted, stopped }: Outcome): string {
  if (contradictory) return "contradictory";
  if (stopped) return `${count}, stopped`;
  return exhausted ? `${count || "none"}` : `${count}+`;
}

/** Columns that do not fit in `width` go into a further table below. */
export function comparisonText(
  { columns, differing, agreeing }: Comparison,
  width: number = 100,
): string {
  const atoms = [
    ...differing.slice(0, MOST_DIFFERING_ROWS),
    ...agreeing.slice(0, MOST_AGREEING_ROWS),
  ];
  const height = Math.max(...columns.map(({ names }) => names.length));
  const header = (names: readonly string[]): string[] =>
    Array.from({ length: height }, (_, row) => names[row - height + names.length] ?? "");
  const marked = new Set(differing);
  const labels = padded([
    ...header([]),
    "models",
    ...atoms.map((atom) => `${marked.has(atom) ? "*" : " "} ${atom}`),
  ]);
  const blocks = columns.map(({ names, models, outcome }) =>
    padded([
      ...header(names),
      countText(models.length, outcome),
      ...atoms.map((atom) => models.map((model) => MARKS[model(atom)]).join(" ")),
    ]),
  );

  const tables: string[][][] = [];
  for (const block of blocks) {
    const last = tables.at(-1);
    const fits =
      last &&
      [...last, block].reduce((sum, [cell]) => sum + cell.length + GAP.length, 0) <=
        width + GAP.length;
    if (fits) last.push(block);
    else tables.push([labels, block]);
  }
  const notes = notesOf(
    columns,
    differing.length + agreeing.length - atoms.length,
    differing.length,
  );
  return [...tables.map((table) => tableText(table, height)), notes].join("\n");
}

function padded(cells: readonly string[]): string[] {
  const width = Math.max(...cells.map(({ length }) => length));
  return cells.map((cell) => cell.padEnd(width));
}

function tableText(blocks: readonly (readonly string[])[], height: number): string {
  const [labels, ...columns] = blocks;
  const lines = labels.map((label, row) => {
    const cells = columns
      .map((column) => column[row])
      .join(GAP)
      .trimEnd();
    const painted = row < height ? colours.bold(cells) : row > height ? paintMarks(cells) : cells;
    return `${label}${GAP}${painted}`.trimEnd();
  });
  const rule = blocks.map(([cell]) => "-".repeat(cell.length)).join(GAP);
  return `${lines.toSpliced(height + 1, 0, colours.dim(rule)).join("\n")}\n`;
}

function paintMarks(cells: string): string {
  return cells.replace(/[T?]/g, (mark) =>
    mark === MARKS.true ? colours.green(mark) : colours.yellow(mark),
  );
}

function notesOf(columns: readonly Column[], leftOut: number, differing: number): string {
  const notes = ["One mark for each model: T true, . false, ? undefined."];
  if (differing > 0) notes.push("* marks where the semantics differ.");
  if (columns.length === 1) notes.push("All these semantics agree.");
  if (leftOut > 0)
    notes.push(
      `${plural(leftOut, "more atom")} not listed: select some with #show, or use --json.`,
    );
  for (const { names, outcome } of columns) {
    if (outcome.stopped) notes.push(`${names.join(", ")}: ${stopText(outcome.stopped)}.`);
  }
  if (columns.some(({ outcome }) => !outcome.exhausted && !outcome.stopped)) {
    notes.push(
      "+ there may be more models, so a difference may be one of order alone (-n 0 lists all).",
    );
  }
  return notes.map((note) => `${note}\n`).join("");
}
