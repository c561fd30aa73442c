import {
  type Dialect,
  type Program,
  ProgramError,
  parsePartial,
  printProgram,
  type Source,
} from "@nonmono/syntax";
import { badArgument, checkText, MOST_ERRORS, notationOf } from "@nonmono/syntax/internal";
import { markAsp } from "./asp-marks.js";
import { layOut } from "./layout.js";
import { Page } from "./page.js";
import { markProlog } from "./prolog-marks.js";
import { statementsIn } from "./statements.js";

/** The options of `format`. */
export interface FormatOptions {
  /** The name of the text in diagnostics. */
  readonly file?: string;
  /** By default, that of the file's extension. */
  readonly dialect?: Dialect;
  /** The columns that a line should keep within. By default 100. */
  readonly width?: number;
}

const DEFAULT_WIDTH = 100;

/** The text with its blanks and line breaks in order. Throws a `ProgramError` at a syntax error. */
export function format(text: string, options: FormatOptions = {}): string {
  checkText(text);
  const { file = "<program>", width = DEFAULT_WIDTH } = options;
  if (!(width >= 1)) throw badArgument("width", "a number from 1", width);
  const source = { file, text };
  const program = read(source, options.dialect);
  const formatted = pageOf(source, program, width);
  if (formatted === text) return text;

  // The result replaces someone's file, so it is not taken on trust.
  const { program: again, errors } = parsePartial([{ file, text: formatted }], {
    dialect: program.dialect,
    include,
  });
  if (
    errors.some(({ code }) => code !== "misfit") ||
    printProgram(again) !== printProgram(program)
  ) {
    throw new Error(`formatting would change the meaning of ${file}`);
  }
  return formatted;
}

/** Another file has no bearing on the layout of this one. */
function include(path: string): Source {
  return { file: `<${path}>`, text: "" };
}

function read(source: Source, dialect: Dialect | undefined): Program {
  const { program, errors } = parsePartial([source], { dialect, include });
  const fatal = errors.filter(({ code }) => code !== "misfit");
  if (fatal.length > 0) throw new ProgramError(fatal.slice(0, MOST_ERRORS));
  return program;
}

function pageOf(source: Source, program: Program, width: number): string {
  const { dialect } = program;
  const page = new Page(width, /\r\n?|\n/.exec(source.text)?.[0] ?? "\n");
  const prefixes = dialect === "prolog" ? notationOf(program).prefix : new Set(["not", "without"]);
  const statements = statementsIn(source, dialect);
  let isAfterFact = false;
  for (let next = statements.next(); ; next = statements.next()) {
    if (next.done) return page.finish(next.value.gap, next.value.rest);
    const pieces = next.value;
    if (dialect === "asp") markAsp(pieces);
    else markProlog(pieces, dialect, prefixes);
    isAfterFact = layOut(pieces, page, isAfterFact);
  }
}
