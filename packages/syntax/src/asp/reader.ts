/** Reads whole files: follows `#include`, tracks the part, and goes on after an error. */

import { descend, type Recursion, recurse } from "@nonmono/base/internal";
import { type Diagnostic, ProgramError, programError } from "../diagnostic.js";
import type { FactTable } from "../facts.js";
import type { IncludeResolver, Reading } from "../grammar.js";
import { MOST_NESTING } from "../limits.js";
import type { Place, Source } from "../source.js";
import { theoryAtomsOf } from "../theory.js";
import type { ProgramPart, Statement, Term } from "../tree.js";
import { FactReader } from "./fact-reader.js";
import { Lexer } from "./lexer.js";
import { lacksFullStop } from "./mistakes.js";
import { parseStatement } from "./statement-parser.js";

const BASE: ProgramPart = { kind: "part", name: "base", parameters: [] };

export class AspReader implements Reading {
  readonly statements: Statement[] = [];
  readonly tables: FactTable[] = [];
  readonly errors: Diagnostic[] = [];
  readonly #mostErrors: number;
  readonly #include: IncludeResolver | undefined;
  readonly #read = new Set<string>();
  #depth = 0;
  #inBase = true;
  #inComponent = false;

  constructor(mostErrors: number, include?: IncludeResolver) {
    this.#mostErrors = mostErrors;
    this.#include = include;
  }

  read(source: Source, holes?: ReadonlyMap<number, Term>): void {
    recurse(this.#readFile(source, holes));
  }

  /** As in clingo, an included file starts in the includer's part, and base follows any file. */
  *#readFile(source: Source, holes?: ReadonlyMap<number, Term>): Recursion<void> {
    this.#read.add(source.file);
    const lexer = new Lexer(source, holes);
    const facts = new FactReader(lexer);
    while (!lexer.at("end") && this.errors.length < this.#mostErrors) {
      lexer.marked.drain(this.statements, this.errors);
      const { start } = lexer;
      try {
        const tabler = this.#inBase && !this.#inComponent ? facts : undefined;
        if (!tabler?.accept()) yield* this.#readStatement(lexer, tabler);
      } catch (error) {
        if (!(error instanceof ProgramError)) throw error;
        this.errors.push(...error.diagnostics);
        recover(lexer, start, error);
      }
    }
    lexer.marked.drain(this.statements, this.errors);
    for (const table of facts.tables) this.tables.push(table);
    if (!this.#inBase) this.#add(BASE);
  }

  *#readStatement(lexer: Lexer, facts: FactReader | undefined): Recursion<void> {
    const { start } = lexer;
    const readings = parseStatement(lexer);
    const place = lexer.placeFrom(start);
    for (const parsed of readings) {
      if (parsed.kind === "inclusion") yield* this.#readIncluded(parsed.path, place);
      else if (theoryAtomsOf(parsed).length > 0 || !facts?.adopt(parsed, place)) {
        this.#add(Object.assign(parsed, { place }));
      }
    }
  }

  #add(statement: Statement): void {
    if (statement.kind === "part") this.#inBase = isBase(statement);
    if (statement.kind === "component") this.#inComponent = true;
    this.statements.push(statement);
  }

  *#readIncluded(path: string, place: Place): Recursion<void> {
    const source = this.#include?.(path, place.source);
    if (source && this.#read.has(source.file)) return;
    if (!source || this.#depth >= MOST_NESTING) {
      const cause = source ? "inclusions are nested too deep" : "there is no such file";
      const hint = this.#include ? undefined : "pass the option 'include' to say where files are";
      const error = programError("include", `cannot include "${path}": ${cause}`, place, hint);
      this.errors.push(...error.diagnostics);
      return;
    }
    this.#depth++;
    yield* descend(this.#readFile(source));
    this.#depth--;
  }
}

export function isBase({ name, parameters }: ProgramPart): boolean {
  return name === "base" && parameters.length === 0;
}

/** Moves to where the next statement most likely starts. */
function recover(lexer: Lexer, start: number, error: ProgramError): void {
  const { text } = lexer.source;
  if (text.startsWith("#script", start)) {
    const end = /#end\s*\./g;
    end.lastIndex = start;
    lexer.seek(end.test(text) ? end.lastIndex : text.length);
    return;
  }
  const blamesGap = error.diagnostics[0].place?.start === lexer.previousEnd;
  if (blamesGap && lexer.start > start && lacksFullStop(lexer)) return;
  for (;;) {
    // The point of `1.5` ends nothing, and an unclosed string has swallowed its line's full stop.
    const isFullStop = lexer.at(".") && !/\S/.test(text[lexer.end] ?? "");
    const isLast = isFullStop || lexer.at("end") || (lexer.at("invalid") && lexer.text[0] === '"');
    lexer.advance();
    if (isLast) break;
  }
  if (!lexer.at("[")) return;
  while (!lexer.at("end") && !lexer.accept("]")) lexer.advance();
}
