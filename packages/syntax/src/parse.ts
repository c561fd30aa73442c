import { badArgument, checkProgram, checkText } from "./arguments.js";
import { AspReader } from "./asp/reader.js";
import { declarationErrors } from "./columns/misfits.js";
import { type Diagnostic, ProgramError, programError } from "./diagnostic.js";
import { grammarOf } from "./dialects.js";
import { mended, RENAME } from "./foreign.js";
import type { IncludeResolver, Reading } from "./grammar.js";
import { MOST_ERRORS } from "./limits.js";
import { fromPacked, type Packed, type Program } from "./program.js";
import { type Dialect, dialectOf, GOAL_FILE, type Source } from "./source.js";
import { isGround, termAsAtom } from "./terms.js";
import type { Atom, Goal, Term } from "./tree.js";
import { toTerm, type Value } from "./values.js";

const DIALECTS: readonly Dialect[] = ["asp", "prolog", "datalog"];

/** The options of `parse`. */
export interface ParseOptions {
  /** The name of a text in diagnostics. */
  readonly file?: string;
  /** By default, that of the first file's extension. */
  readonly dialect?: Dialect;
  readonly include?: IncludeResolver;
}

/** Reads a text, or several files as one program. Throws a `ProgramError` with every error. */
export function parse(input: string | readonly Source[], options: ParseOptions = {}): Program {
  const { sources, dialect } = checkedInput(input, options);
  const read = (as: Dialect): Reading => grammarOf(as).read(sources, MOST_ERRORS, options.include);
  const reading = read(dialect);
  if (reading.errors.length > 0) throw withMends(reading.errors, dialect, read);
  return checkedProgram(reading, dialect);
}

/** What could be read of a text. */
export interface PartialProgram {
  /** Without the statements that have a syntax error. */
  readonly program: Program;
  readonly errors: readonly Diagnostic[];
}

/** An editor shows errors where they stand, so it has room for many. */
const MOST_MARKED = 500;

/** Like `parse`, but returns the errors and the rest of the program, so that one mistake hides no other. */
export function parsePartial(
  input: string | readonly Source[],
  options: ParseOptions = {},
): PartialProgram {
  const { sources, dialect } = checkedInput(input, options);
  const { statements, tables, errors } = grammarOf(dialect).read(
    sources,
    MOST_MARKED,
    options.include,
  );
  const program = fromPacked({ statements, tables }, dialect);
  return {
    program,
    errors: [...errors.map((each) => mended(each, dialect)), ...declarationErrors(program)],
  };
}

function checkedInput(
  input: string | readonly Source[],
  options: ParseOptions,
): { sources: readonly Source[]; dialect: Dialect } {
  const file = options.file ?? "<program>";
  if (!Array.isArray(input)) checkText(input);
  const sources = typeof input === "string" ? [{ file, text: input }] : input;
  for (const source of sources) {
    if (typeof source?.file !== "string") throw badArgument("a source", "{ file, text }", source);
    checkText(source.text);
  }
  const dialect = options.dialect ?? dialectOf(sources[0]?.file ?? file);
  if (!DIALECTS.includes(dialect))
    throw badArgument("the dialect", "asp, datalog or prolog", dialect);
  return { sources, dialect };
}

function checkedProgram({ statements, tables }: Packed, dialect: Dialect): Program {
  const program = fromPacked({ statements, tables }, dialect);
  const errors = declarationErrors(program);
  if (errors.length > 0) throw new ProgramError(errors);
  return program;
}

/** Reads a goal in the dialect of the program that it is meant for. */
export function parseGoal(text: string, program: Program): Goal[] {
  checkText(text);
  checkProgram(program);
  try {
    return grammarOf(program.dialect).readGoal({ file: GOAL_FILE, text }, program);
  } catch (error) {
    throw error instanceof ProgramError ? mendedError(error.diagnostics, program.dialect) : error;
  }
}

/** Reads one term. Throws a `ProgramError`. */
export function parseTerm(text: string, dialect: Dialect = "asp"): Term {
  checkText(text);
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
  if (!Array.isArray(strings?.raw)) {
    throw badArgument(
      "what follows lp",
      "a template",
      strings,
      "write lp`p.`, or else parse(text)",
    );
  }
  const holes = new Holes();
  let text = strings.raw[0];
  for (const [index, value] of values.entries()) {
    holes.set(text.length, toTerm(value));
    text += `$${strings.raw[index + 1]}`;
  }
  const source = { file: "<template>", text };
  const reader = new AspReader(MOST_ERRORS);
  reader.read(source, holes);
  if (reader.errors.length > 0) throw mendedError(reader.errors, "asp");
  for (const start of holes.keys()) {
    if (holes.taken.has(start)) continue;
    const message = "a value cannot be placed inside a string or a comment";
    const hint = "place it without quotes: it becomes a term by itself";
    throw programError("syntax", message, { source, start, end: start + 1 }, hint);
  }
  return checkedProgram(reader, "asp");
}

function mendedError(diagnostics: readonly Diagnostic[], dialect: Dialect): ProgramError {
  return new ProgramError(diagnostics.map((each) => mended(each, dialect)));
}

/** Where another dialect would read the text, the first error says so. */
function withMends(
  errors: readonly Diagnostic[],
  dialect: Dialect,
  read: (as: Dialect) => Reading,
): ProgramError {
  const [first, ...rest] = errors.map((each) => mended(each, dialect));
  const isOpen =
    first.code === "syntax" && !DIALECTS.some((as) => first.hint?.includes(RENAME[as]));
  const other = isOpen && DIALECTS.find((as) => as !== dialect && succeeds(() => read(as)));
  if (!other) return new ProgramError([first, ...rest]);
  const advice = `if this is meant as ${other}, which it fits, ${RENAME[other]}`;
  const hint = first.hint ? `${first.hint}; ${advice}` : advice;
  return new ProgramError([{ ...first, hint }, ...rest]);
}

function succeeds(read: () => Reading): boolean {
  try {
    return read().errors.length === 0;
  } catch (error) {
    if (error instanceof ProgramError) return false;
    throw error;
  }
}

/** Remembers which values the parser has read. */
class Holes extends Map<number, Term> {
  readonly taken = new Set<number>();

  override get(offset: number): Term | undefined {
    this.taken.add(offset);
    return super.get(offset);
  }
}
