import { AspReader } from "./asp/reader.js";
import { ProgramError, programError } from "./diagnostic.js";
import { grammarOf } from "./dialects.js";
import type { IncludeResolver } from "./grammar.js";
import { fromPacked, type Program } from "./program.js";
import { type Dialect, dialectOf, type Source } from "./source.js";
import { isGround, termAsAtom } from "./terms.js";
import type { Atom, Goal, Term } from "./tree.js";
import { toTerm, type Value } from "./values.js";

export interface ParseOptions {
  /** The name of a text in diagnostics. */
  readonly file?: string;
  /** By default, that of the first file's extension. */
  readonly dialect?: Dialect;
  readonly include?: IncludeResolver;
}

/** Reads a text, or several files as one program. Throws a `ProgramError` with every error. */
export function parse(input: string | readonly Source[], options: ParseOptions = {}): Program {
  const file = options.file ?? "<program>";
  const sources = typeof input === "string" ? [{ file, text: input }] : input;
  const dialect = options.dialect ?? dialectOf(sources[0]?.file ?? file);
  return fromPacked(grammarOf(dialect).read(sources, options.include), dialect);
}

/** Reads a goal in the dialect of the program that it is meant for. */
export function parseGoal(text: string, program: Program): Goal[] {
  return grammarOf(program.dialect).readGoal({ file: "<goal>", text }, program);
}

export function parseTerm(text: string, dialect: Dialect = "asp"): Term {
  return grammarOf(dialect).readTerm({ file: "<term>", text });
}

export function parseGroundAtom(text: string, dialect: Dialect): Atom {
  const term = parseTerm(text, dialect);
  const atom = termAsAtom(term);
  if (atom && isGround(term)) return atom;
  const hint = "ask a query to find the values of variables";
  throw programError("syntax", "expected a ground atom", term.place, hint);
}

/** An asp program from a template. A value placed in it becomes a term, never source text. */
export function lp(strings: TemplateStringsArray, ...values: readonly Value[]): Program {
  const holes = new Holes();
  let text = strings.raw[0];
  for (const [index, value] of values.entries()) {
    holes.set(text.length, toTerm(value));
    text += `$${strings.raw[index + 1]}`;
  }
  const source = { file: "<template>", text };
  const reader = new AspReader();
  reader.read(source, holes);
  if (reader.diagnostics.length > 0) throw new ProgramError(reader.diagnostics);
  for (const start of holes.keys()) {
    if (holes.taken.has(start)) continue;
    const message = "a value cannot be placed inside a string or a comment";
    const hint = "place it without quotes: it becomes a term by itself";
    throw programError("syntax", message, { source, start, end: start + 1 }, hint);
  }
  return fromPacked({ statements: reader.statements, tables: reader.tables }, "asp");
}

/** Remembers which values the parser has read. */
class Holes extends Map<number, Term> {
  readonly taken = new Set<number>();

  override get(offset: number): Term | undefined {
    this.taken.add(offset);
    return super.get(offset);
  }
}
