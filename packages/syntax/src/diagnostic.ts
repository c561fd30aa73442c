import { recogniseCopies } from "@nonmono/base/internal";
import { lineOf, type Place, positionOf } from "./source.js";

/** Something that nonmono has to say about a program. */
export interface Diagnostic {
  readonly severity: "error" | "warning" | "note";
  /** Names the kind of problem, such as `unsafe-variable`. Unlike the message, it never changes. */
  readonly code: string;
  readonly message: string;
  /** How to mend it. */
  readonly hint?: string;
  readonly place?: Place;
}

/** Bad input. The message holds every diagnostic, formatted for people. */
export class ProgramError extends Error {
  static {
    recogniseCopies(ProgramError, "ProgramError");
  }

  override readonly name: string = "ProgramError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
    this.diagnostics = diagnostics;
  }
}

/** A `ProgramError` with one diagnostic. */
export function programError(
  code: string,
  message: string,
  place?: Place,
  hint?: string,
): ProgramError {
  return new ProgramError([{ severity: "error", code, message, place, hint }]);
}

/** The message, the quoted line with a mark under the cause, and the hint. */
export function formatDiagnostic({ severity, code, message, place, hint }: Diagnostic): string {
  const lines = [`${severity}[${code}]: ${message}`];
  if (place) lines.push(...quote(place));
  if (hint) lines.push(`  hint: ${hint}`);
  return lines.join("\n");
}

const QUOTE_WIDTH = 100;

function quote(place: Place): string[] {
  const { line, column } = positionOf(place);
  const text = lineOf(place.source, line);
  const from = text.length > QUOTE_WIDTH ? Math.max(0, column - 1 - QUOTE_WIDTH / 2) : 0;
  const lead = from > 0 ? "…" : "";
  const trail = from + QUOTE_WIDTH < text.length ? "…" : "";
  // A control character would move the mark, or command the terminal.
  const shown = text.slice(from, from + QUOTE_WIDTH).replace(/\p{Cc}/gu, " ");
  const offset = column - 1 - from;
  const width = Math.max(1, Math.min(place.end - place.start, shown.length - offset));
  const gutter = " ".repeat(`${line}`.length);
  return [
    ` ${gutter}--> ${place.source.file}:${line}:${column}`,
    ` ${line} | ${lead}${shown}${trail}`,
    ` ${gutter} | ${" ".repeat(lead.length + offset)}${"^".repeat(width)}`,
  ];
}
