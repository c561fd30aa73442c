import type { ColumnType } from "@nonmono/syntax";
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { type Cursor, dialectAt, statementAt } from "./cursor.js";
import { columnNamesOf, signatureOf } from "./hover.js";
import { type Predicate, predicatesOf } from "./mentions.js";
import { rangeOf } from "./ranges.js";

export const COLUMN_TYPES: readonly ColumnType[] = [
  "string",
  "symbol",
  "integer",
  "number",
  "boolean",
  "any",
];

const KEYWORDS = {
  asp: `abducible component const count defined edge external false heuristic include inf max maximize
    min minimize program project show sum sup theory true`.split(/\s+/),
  datalog: ["transaction", "abducible", "retractable"],
  prolog: [],
};

export function completionsAt(cursor: Cursor, takesSnippets: boolean): CompletionItem[] {
  const { source, offset, units } = cursor;
  const line = /[^\r\n]*$/.exec(source.text.slice(Math.max(0, offset - 1000), offset))?.[0] ?? "";
  const keywords = (labels: readonly string[]): CompletionItem[] =>
    labels.map((label) => ({ label, kind: CompletionItemKind.Keyword }));

  if (/%!\s*\w*$/.test(line)) return keywords(["input", "output"]);
  if (/%!.*:\s*\w*$/.test(line)) return keywords(COLUMN_TYPES);
  const isNaming = /%!\s*(input|output)\s+\w*$/.test(line);
  if (!isNaming && /[%"]/.test(line.replace(/"[^"]*"/g, ""))) return [];

  const [begun] = /#\w*$/.exec(line) ?? [];
  if (begun) {
    // Editors differ in whether the # is part of the word that they replace.
    const range = rangeOf(source, { start: offset - begun.length, end: offset });
    const labels = KEYWORDS[dialectAt(cursor)].map((word) => `#${word}`);
    return keywords(labels).map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
  }

  const { program } = units[0];
  const isBeingTyped = ({ mentions }: Predicate): boolean =>
    mentions.length === 1 &&
    mentions[0].place?.source === source &&
    mentions[0].place.end === offset;
  const hasArguments = takesSnippets && !isNaming && source.text[offset] !== "(";
  const predicates = [...predicatesOf(program).values()]
    .filter((each) => each.mentions.some(({ place }) => place) && !isBeingTyped(each))
    .map(
      (predicate): CompletionItem => ({
        label: predicate.name,
        labelDetails: { detail: `/${predicate.arity}` },
        kind: CompletionItemKind.Function,
        detail: signatureOf(predicate, program),
        ...(hasArguments &&
          predicate.arity > 0 && {
            insertText: `${predicate.name}(${placeholders(columnNamesOf(predicate, program))})`,
            insertTextFormat: InsertTextFormat.Snippet,
          }),
      }),
    );
  const variables = statementAt(cursor).filter(
    ({ kind, text, end }) => kind === "variable" && text !== "_" && end !== offset,
  );
  const names = [...new Set(variables.map(({ text }) => text))];
  return [...names.map((label) => ({ label, kind: CompletionItemKind.Variable })), ...predicates];
}

function placeholders(columns: readonly string[]): string {
  return columns
    .map((name, at) => `\${${at + 1}:${name[0].toUpperCase()}${name.slice(1)}}`)
    .join(",");
}
