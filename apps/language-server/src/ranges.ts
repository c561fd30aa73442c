import type { Source } from "@nonmono/syntax";
import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

export interface Span {
  readonly start: number;
  readonly end: number;
}

const documents = new WeakMap<Source, TextDocument>();

function documentOf(source: Source): TextDocument {
  const document = documents.get(source) ?? TextDocument.create(source.file, "", 0, source.text);
  documents.set(source, document);
  return document;
}

export function rangeOf(source: Source, { start, end }: Span): Range {
  const document = documentOf(source);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function offsetOf(source: Source, position: Position): number {
  return documentOf(source).offsetAt(position);
}
