/** From terms to statements. */
import { type Diagnostic, ProgramError, programError } from "../diagnostic.js";
import type { Reading } from "../grammar.js";
import { type Program, packedOf } from "../program.js";
import type { Source } from "../source.js";
import type { Atom, Goal, Statement, Term } from "../tree.js";
import { translateGrammarRule } from "./grammar-rules.js";
import { Lexer } from "./lexer.js";
import { Notation } from "./operators.js";
import { Parser } from "./parser.js";
import { is, operandsOf } from "./shapes.js";
import { translateSingleSided } from "./single-sided.js";

/** These bring operators of their own, whose absence would only show as errors of syntax. */
const SOLVER_LIBRARIES = ["clpb", "clpq", "clpr", "chr"];

/** Clauses have an order, so facts stay among them. */
export function readProgram(sources: readonly Source[], mostErrors: number): Reading {
  const notation = new Notation();
  const statements: Statement[] = [];
  const errors: Diagnostic[] = [];
  const reading = { statements, tables: [], errors };
  for (const source of sources) {
    const lexer = new Lexer(source);
    const parser = new Parser(lexer, notation);
    while (lexer.kind !== "end" && errors.length < mostErrors) {
      let start = Infinity;
      try {
        lexer.advance();
        start = lexer.start;
        lexer.marked.drain(statements, errors);
        const term = nextClause(lexer, parser);
        if (!term || is(term, "end_of_file", 0)) break;
        const statement = statementOf(term);
        if (statement.kind === "directive") notation.obey(statement.term);
        statements.push(statement);
      } catch (error) {
        if (!(error instanceof ProgramError)) throw error;
        const [first] = error.diagnostics;
        errors.push(first);
        if (first.code === "too-deep" || first.code === "unsupported-library") return reading;
        skipClause(lexer, start);
      }
    }
    lexer.marked.drain(statements, errors);
  }
  return reading;
}

function nextClause(lexer: Lexer, parser: Parser): Term | undefined {
  if (lexer.kind === "end") return undefined;
  const term = parser.clause();
  if (lexer.kind !== "stop") throw parser.unexpected("an operator or a full stop");
  return term;
}

/** Leaves the clause at `start`. A name at the margin most likely starts the next, after a lost full stop. */
export function skipClause(lexer: Lexer, start: number): void {
  const isAtMargin = /[\r\n]/.test(lexer.source.text.charAt(lexer.start - 1));
  if (lexer.kind === "name" && lexer.start > start && isAtMargin) {
    lexer.end = lexer.start;
    return;
  }
  while (lexer.kind !== "stop" && lexer.kind !== "end") {
    try {
      lexer.advance();
    } catch (error) {
      // One error is enough for a clause.
      if (!(error instanceof ProgramError)) throw error;
    }
  }
}

/** One term. Its full stop may be left out. */
export function readTerm(
  source: Source,
  notation: Notation = new Notation(),
  role: "term" | "clause" = "term",
): Term {
  const lexer = new Lexer(source);
  const parser = new Parser(lexer, notation);
  lexer.advance();
  const term = parser[role]();
  if (lexer.kind === "stop") lexer.advance();
  if (lexer.kind !== "end") throw parser.unexpected("an operator or the end");
  return term;
}

/** As it is at the end of the program. */
export function notationOf(program: Program): Notation {
  const notation = new Notation();
  for (const statement of packedOf(program).statements) {
    if (statement.kind === "directive") notation.obey(statement.term);
  }
  return notation;
}

export function readGoal(source: Source, program: Program): Goal[] {
  const term = readTerm(source, notationOf(program), "clause");
  return goalsOf(is(term, "?-", 1) ? term.args[0] : term);
}

export function statementOf(term: Term): Statement {
  const { place } = term;
  if (is(term, ":-", 1) || is(term, "?-", 1)) {
    refuseSolvers(term.args[0]);
    return { kind: "directive", term: term.args[0], place };
  }
  if (!is(term, ":-", 2) && !is(term, "-->", 2)) {
    const [head, body] = translateSingleSided(term) ?? [term];
    return { kind: "rule", head: headOf(head), body: body ? goalsOf(body) : [], place };
  }
  const [left, right] = term.args;
  const [head, body] = term.name === "-->" ? translateGrammarRule(left, right) : term.args;
  return { kind: "rule", head: headOf(head), body: goalsOf(body), place };
}

function refuseSolvers(goal: Term): void {
  if (!is(goal, "use_module", 1) || !is(goal.args[0], "library", 1)) return;
  const [library] = goal.args[0].args;
  const name = SOLVER_LIBRARIES.find((each) => is(library, each, 0));
  if (!name) return;
  const hint = "the constraints are dif and those of library(clpfd)";
  throw programError("unsupported-library", `library(${name}) is not supported`, goal.place, hint);
}

function headOf(term: Term): Atom {
  if (term.kind !== "function") {
    throw programError("syntax", "the head of a clause is an atom or a compound term", term.place);
  }
  if (is(term, "=>", 2)) {
    const hint = "a rule has one neck: write either :- or =>";
    throw programError("syntax", "a clause cannot define '=>'", term.place, hint);
  }
  if (is(term, "{}", 1) && is(term.args[0], ";", 2)) {
    throw programError("syntax", "Prolog has no choice rules", term.place);
  }
  if (is(term, ",", 2) || is(term, ";", 2) || is(term, "->", 2)) {
    const hint = "a full stop above may stand where a comma should, or ':-' may be missing";
    throw programError("syntax", `a clause cannot define '${term.name}'`, term.place, hint);
  }
  return { kind: "atom", name: term.name, args: term.args, negated: false, place: term.place };
}

function goalsOf(body: Term): Goal[] {
  // `$` is a cut, with a promise of determinism that nothing here checks.
  const plain = (goal: Term): Term => (is(goal, "$", 0) ? { ...goal, name: "!" } : goal);
  return operandsOf(body, ",").map(plain).map(goalOf);
}

/** Under `not`, a control construct is an atom like any other. */
function goalOf(root: Term): Goal {
  const negations: Term[] = [];
  let term = root;
  for (; is(term, "not", 1) || is(term, "tnot", 1); term = term.args[0]) negations.push(term);
  if (term.kind !== "function" && term.kind !== "variable") {
    throw programError("syntax", "a goal is an atom, a compound term or a variable", term.place);
  }
  const [name, args] = term.kind === "function" ? [term.name, term.args] : ["call", [term]];
  return negations.reduceRight<Goal>((goal, { place }) => ({ kind: "not", goal, place }), {
    kind: "atom",
    name,
    args,
    negated: false,
    place: term.place,
  });
}
