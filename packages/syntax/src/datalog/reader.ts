/** Reads a text in two passes, since what a goal means depends on what the whole program defines. */
import { definedAtoms } from "../analysis/occurrences.js";
import { type Diagnostic, ProgramError, programError } from "../diagnostic.js";
import type { FactTable } from "../facts.js";
import type { Reading } from "../grammar.js";
import { type Program, packedOf } from "../program.js";
import { Lexer } from "../prolog/lexer.js";
import { Parser } from "../prolog/parser.js";
import { skipClause } from "../prolog/reader.js";
import { is, operandsOf } from "../prolog/shapes.js";
import { predicateOf, signatureText } from "../signature.js";
import type { Source } from "../source.js";
import type { Declaration, Goal, Relation, Statement, Term } from "../tree.js";
import { isDeclaration, KEYWORDS } from "./declarations.js";
import { argumentOf } from "./expressions.js";
import { Facts } from "./facts.js";
import { foreignStatement } from "./missing.js";
import { NAMES, NOTATION } from "./notation.js";
import { clauseOf, headOf, queryOf, type Vocabulary } from "./rules.js";

export function readProgram(sources: readonly Source[], mostErrors: number): Reading {
  const reader = new Reader(mostErrors);
  for (const source of sources) reader.readTerms(source);
  const statements = reader.statements();

  const order = ({ place }: Diagnostic): number => (place ? sources.indexOf(place.source) : 0);
  const start = ({ place }: Diagnostic): number => place?.start ?? 0;
  const errors = reader.errors.sort((a, b) => order(a) - order(b) || start(a) - start(b));
  return { statements, tables: reader.tables, errors };
}

/** So that a goal does not cost a pass over the program. */
const DEFINED = new WeakMap<Program, Set<string>>();

function definedIn(program: Program): Set<string> {
  const { statements, tables } = packedOf(program);
  return new Set([
    ...tables.map(({ signature }) => signatureText(signature)),
    ...statements.flatMap(definedAtoms).map(predicateOf),
  ]);
}

export function readGoal(source: Source, program: Program): Goal[] {
  return queryOf(goalTerm(source), vocabularyOf(program));
}

/** `premises => goal`. The premises may be layers, as in `a => b`. */
export function readHypothetical(premises: Source, goal: Source, program: Program): Goal[] {
  const implication = operandsOf(readWhole(premises), "=>").reduceRight<Term>(
    (inner, layer) => ({ kind: "function", name: "=>", args: [layer, inner], place: layer.place }),
    goalTerm(goal),
  );
  return queryOf(implication, vocabularyOf(program));
}

function vocabularyOf(program: Program): Vocabulary {
  const defined = DEFINED.get(program) ?? definedIn(program);
  DEFINED.set(program, defined);
  return { defined, transactions: new Set() };
}

function goalTerm(source: Source): Term {
  const foreign = foreignStatement(source, source.text.search(/\S|$/));
  if (foreign) throw foreign;
  const term = readWhole(source);
  return is(term, "?-", 1) ? term.args[0] : term;
}

export function readTerm(source: Source): Term {
  return argumentOf(readWhole(source));
}

function readWhole(source: Source): Term {
  const lexer = new Lexer(source, NAMES);
  const parser = new Parser(lexer, NOTATION);
  lexer.advance();
  const term = parser.term();
  if (lexer.kind === "stop") lexer.advance();
  if (lexer.kind !== "end") throw parser.unexpected("an operator or the end");
  return term;
}

class Reader {
  readonly errors: Diagnostic[] = [];
  readonly tables: FactTable[] = [];
  readonly #read: (Term | Declaration | Relation)[] = [];
  readonly #defined = new Set<string>();
  readonly #transactions = new Set<string>();
  readonly #mostErrors: number;
  /** Where the latest statement starts. */
  #start = 0;

  constructor(mostErrors: number) {
    this.#mostErrors = mostErrors;
  }

  readTerms(source: Source): void {
    const lexer = new Lexer(source, NAMES);
    const facts = new Facts(source);
    while (lexer.kind !== "end" && this.errors.length < this.#mostErrors) {
      lexer.end = facts.takePlain(lexer.end);
      this.#attempt(
        () => this.#readStatement(lexer, facts),
        () => skipClause(lexer, this.#start),
      );
    }
    lexer.marked.drain(this.#read, this.errors);
    for (const table of facts.tables) {
      this.tables.push(table);
      this.#defined.add(signatureText(table.signature));
    }
  }

  statements(): Statement[] {
    const vocabulary: Vocabulary = { defined: this.#defined, transactions: this.#transactions };
    const statements: Statement[] = [];
    for (const each of this.#read) {
      if (each.kind === "declaration") statements.push(each);
      else this.#attempt(() => statements.push(statementOf(each, vocabulary)));
    }
    return statements;
  }

  #readStatement(lexer: Lexer, facts: Facts): void {
    lexer.advance();
    lexer.marked.drain(this.#read, this.errors);
    if (lexer.kind === "end") return;
    const { source, start } = lexer;
    this.#start = start;
    const foreign = foreignStatement(source, start);
    if (foreign) {
      // A command ends with its line, and SQL with a semicolon.
      const rest = source.text[start] === "/" ? /.*/y : /[^;]*;?/y;
      rest.lastIndex = start;
      lexer.end = start + (rest.exec(source.text)?.[0].length ?? 0);
      this.errors.push(...foreign.diagnostics);
      return;
    }

    const property = lexer.kind === "name" && lexer.text === "#" ? readKeyword(lexer) : undefined;
    const parser = new Parser(lexer, NOTATION);
    const term = parser.term();
    if (lexer.kind !== "stop") throw parser.unexpected("an operator or a full stop");
    if (property) this.#declare(property, term);
    else this.#take(term, facts, start, lexer.end);
  }

  #declare(property: Keyword, term: Term): void {
    const [name, arity] = is(term, "/", 2) ? term.args : [];
    if (name?.kind !== "function" || name.args.length > 0 || arity.kind !== "integer") {
      throw programError("syntax", "expected a name and an arity, as in transfer/1", term.place);
    }
    const signature = { name: name.name, arity: Number(arity.value), negated: false };
    const named = property === "transaction" ? this.#transactions : this.#defined;
    named.add(signatureText(signature));
    this.#read.push({ kind: "declaration", property, signature, place: term.place });
  }

  #take(term: Term, facts: Facts, start: number, end: number): void {
    const hasHead = ![":-", "?-", "without"].some((name) => is(term, name, 1));
    if (hasHead) {
      const isRule = is(term, ":-", 2);
      const head = headOf(isRule ? term.args[0] : term);
      if (!isRule && facts.adopt(head, start, end)) return;
      this.#defined.add(predicateOf(head));
    }
    this.#read.push(term);
  }

  #attempt(read: () => void, recover?: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      if (this.errors.length < this.#mostErrors) this.errors.push(error.diagnostics[0]);
      recover?.();
    }
  }
}

type Keyword = (typeof KEYWORDS)[number];

function readKeyword(lexer: Lexer): Keyword {
  const { place } = lexer;
  lexer.advance();
  const keyword = KEYWORDS.find((each) => each === lexer.text);
  if (!keyword) {
    const hint = "a comment starts with %, and #show or #const belong in a .lp file";
    const message = "the only statements with # are #transaction, #abducible and #retractable";
    throw programError("syntax", message, place, hint);
  }
  lexer.advance();
  return keyword;
}

function statementOf(term: Term, vocabulary: Vocabulary): Statement {
  const { place } = term;
  if (is(term, "?-", 1)) {
    return { kind: "directive", term: { ...term, name: "solve" }, place };
  }
  if (is(term, ":-", 1) && isDeclaration(term.args[0], vocabulary.defined)) {
    return { kind: "directive", term: term.args[0], place };
  }
  return clauseOf(term, vocabulary);
}
