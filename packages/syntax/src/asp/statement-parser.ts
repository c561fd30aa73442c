/** Reads one statement, from its first token to its last. */

import { closest } from "@nonmono/base/internal";
import { atom, func, integer, variable } from "../build.js";
import { programError } from "../diagnostic.js";
import { subterms } from "../terms.js";
import type {
  Declaration,
  Goal,
  Head,
  Signature,
  Statement,
  Term,
  WeakConstraint,
} from "../tree.js";
import type { Lexer } from "./lexer.js";
import {
  atHeadKeyword,
  parseAtoms,
  parseBody,
  parseCondition,
  parseElements,
  parseHead,
  parseTerms,
} from "./literal-parser.js";
import { expect, lacksFullStop, missingFullStop, unexpected } from "./mistakes.js";
import { combine, type Pool, product } from "./pools.js";
import { parseTerm } from "./term-parser.js";
import { parseTheory } from "./theory-parser.js";

/** `#include "path".`, which the reader replaces by the file's statements. */
export interface Inclusion {
  readonly kind: "inclusion";
  readonly path: string;
}

export type Parsed = Statement | Inclusion;

type DirectiveParser = (lexer: Lexer) => Pool<Parsed>;

const DIRECTIVES: ReadonlyMap<string, DirectiveParser> = new Map<string, DirectiveParser>([
  ["#show", parseShow],
  ["#const", parseConstant],
  ["#minimize", (lexer) => parseObjective(lexer, false)],
  ["#minimise", (lexer) => parseObjective(lexer, false)],
  ["#maximize", (lexer) => parseObjective(lexer, true)],
  ["#maximise", (lexer) => parseObjective(lexer, true)],
  ["#external", parseExternal],
  ["#defined", (lexer) => parseDeclaration(lexer, "defined")],
  ["#project", parseProject],
  ["#edge", parseEdge],
  ["#heuristic", parseHeuristic],
  ["#program", parsePart],
  ["#include", parseInclusion],
  ["#theory", parseTheory],
  ["#abducible", parseAbducible],
  ["#component", parseComponent],
]);

/** Directives of older languages, and what has taken their place. */
const SUPERSEDED: ReadonlyMap<string, string> = new Map([
  ["#hide", "write '#show.' to hide all atoms, or show the predicates that you want"],
  ["#domain", "add the domain's atom to each rule that uses the variable"],
  ["#base", "write '#program base.'"],
  ["#cumulative", "write '#program step(t).'"],
  ["#volatile", "write '#program check(t).'"],
  ["#maxint", "bind the variable with an interval, as in X = 0..100"],
]);

export function parseStatement(lexer: Lexer): Pool<Parsed> {
  if (lexer.accept(":~")) return parseWeakConstraint(lexer);
  if (!lexer.at("keyword") || atHeadKeyword(lexer)) return parseRule(lexer);
  const parseDirective = DIRECTIVES.get(lexer.text);
  if (!parseDirective) throw unknownDirective(lexer);
  lexer.advance();
  return parseDirective(lexer);
}

function unknownDirective({ text, place }: Lexer): Error {
  if (text === "#script") {
    const hint =
      "nonmono runs no scripts: a plug-in, or the options 'functions' and 'propagators', supply @f(...) and propagators, and openSession replaces a main loop";
    return programError("unsupported", "#script is not supported", place, hint);
  }
  const meant = closest(text, DIRECTIVES.keys());
  const hint = SUPERSEDED.get(text) ?? (meant && `did you mean ${meant}?`);
  return programError("syntax", `there is no directive ${text}`, place, hint);
}

function endStatement(lexer: Lexer, expected: string = "'.'"): void {
  if (lexer.accept(".")) return;
  throw lacksFullStop(lexer) ? missingFullStop(lexer) : unexpected(lexer, expected);
}

/** An optional body after the given mark, and the full stop. */
function parseEnd(lexer: Lexer, mark: ":" | ":-" = ":"): Pool<Goal[]> {
  const hasBody = lexer.accept(mark);
  const bodies = hasBody ? parseBody(lexer) : [[]];
  endStatement(lexer, hasBody ? "',' or '.'" : `'${mark}' or '.'`);
  return bodies;
}

function parseRule(lexer: Lexer): Pool<Statement> {
  const heads: Pool<Head> = lexer.at(":-")
    ? [{ kind: "disjunction", elements: [] }]
    : parseHead(lexer);
  return combine(heads, parseEnd(lexer, ":-"), lexer, (head, body) => ({
    kind: "rule",
    head,
    body,
  }));
}

type Weighted = Pick<WeakConstraint, "weight" | "priority">;

function parseWeight(lexer: Lexer): Pool<Weighted> {
  const weights = parseTerm(lexer);
  const priorities = lexer.accept("@") ? parseTerm(lexer) : [integer(0)];
  return combine(weights, priorities, lexer, (weight, priority) => ({ weight, priority }));
}

function parseWeightedTuple(lexer: Lexer): Pool<Omit<WeakConstraint, "body">> {
  const weights = parseWeight(lexer);
  const tuples = lexer.accept(",") ? parseTerms(lexer) : [[]];
  return combine(weights, tuples, lexer, (weighted, terms) => {
    return { kind: "weak-constraint", ...weighted, terms };
  });
}

function parseWeakConstraint(lexer: Lexer): Pool<Statement> {
  const bodies = parseBody(lexer);
  endStatement(lexer, "',' or '.'");
  expect(lexer, "[", "the weight, as in [1@0]");
  const tuples = parseWeightedTuple(lexer);
  expect(lexer, "]");
  return combine(tuples, bodies, lexer, (tuple, body) => ({ ...tuple, body }));
}

function parseObjective(lexer: Lexer, maximise: boolean): Pool<Statement> {
  const negated = (term: Term): Term =>
    term.kind === "integer"
      ? { ...term, value: integer(-term.value).value }
      : { kind: "operation", operator: "negate", args: [term], place: term.place };
  const elements = parseElements(lexer, () =>
    combine(parseWeightedTuple(lexer), parseCondition(lexer), lexer, (tuple, body) => {
      return { ...tuple, weight: maximise ? negated(tuple.weight) : tuple.weight, body };
    }),
  );
  endStatement(lexer);
  return elements;
}

/** `name/arity.` if that is the whole rest of the statement. Otherwise nothing is taken. */
function acceptSignature(lexer: Lexer): Signature | undefined {
  const { previousEnd } = lexer;
  const negated = lexer.accept("-");
  const name = lexer.text;
  if (lexer.accept("name") && lexer.accept("/") && lexer.at("number")) {
    const arity = Number(lexer.integer());
    lexer.advance();
    if (lexer.accept(".")) return { name, arity, negated };
  }
  lexer.seek(previousEnd);
  return undefined;
}

function parseShow(lexer: Lexer): Pool<Statement> {
  if (lexer.accept(".")) return [{ kind: "show-signature" }];
  const signature = acceptSignature(lexer);
  if (signature) return [{ kind: "show-signature", signature }];
  return combine(parseTerm(lexer), parseEnd(lexer), lexer, (term, body) => {
    return { kind: "show-term", term, body };
  });
}

function parseDeclaration(lexer: Lexer, property: Declaration["property"]): Pool<Statement> {
  const signature = acceptSignature(lexer);
  if (!signature) throw unexpected(lexer, "a predicate and a full stop, as in 'p/2.'");
  return [{ kind: "declaration", property, signature }];
}

function parseProject(lexer: Lexer): Pool<Statement> {
  const signature = acceptSignature(lexer);
  if (signature) return [{ kind: "declaration", property: "project", signature }];
  return combine(parseAtoms(lexer), parseEnd(lexer), lexer, (atom, body) => {
    return { kind: "project-atom", atom, body };
  });
}

function parseAbducible(lexer: Lexer): Pool<Statement> {
  const { start } = lexer;
  const signature = acceptSignature(lexer);
  if (!signature) {
    return combine(parseAtoms(lexer), parseEnd(lexer), lexer, (atom, body) => {
      return { kind: "abducible", atom, body };
    });
  }
  if (signature.arity > 1000) {
    throw programError(
      "too-large",
      "an abducible has at most 1000 arguments",
      lexer.placeFrom(start),
    );
  }
  const args = Array.from({ length: signature.arity }, (_, index) => variable(`X${index + 1}`));
  return [{ kind: "abducible", atom: atom(signature.name, args, signature.negated), body: [] }];
}

function parseConstant(lexer: Lexer): Pool<Statement> {
  const name = parseName(lexer);
  expect(lexer, "=");
  const term = parseConstantTerm(lexer);
  endStatement(lexer);
  let overrides = false;
  if (lexer.accept("[")) {
    overrides = lexer.text === "override";
    if (!overrides && lexer.text !== "default") throw unexpected(lexer, "default or override");
    lexer.advance();
    expect(lexer, "]");
  }
  return [{ kind: "constant", name, term, overrides }];
}

export function parseConstantTerm(lexer: Lexer): Term {
  const { start } = lexer;
  const terms = parseTerm(lexer);
  const isOpen = (term: Term): boolean => term.kind === "variable" || term.kind === "interval";
  if (terms.length === 1 && !subterms(terms).some(isOpen)) return terms[0];
  const message = "a constant stands for one term, with no variable, interval or pool";
  throw programError("syntax", message, lexer.placeFrom(start));
}

function parseExternal(lexer: Lexer): Pool<Statement> {
  const externals = combine(parseAtoms(lexer), parseEnd(lexer), lexer, (atom, body) => ({
    atom,
    body,
  }));
  let values: Pool<Term> = [func("false")];
  if (lexer.accept("[")) {
    values = parseTerm(lexer);
    expect(lexer, "]");
  }
  return combine(externals, values, lexer, (external, value) => {
    return { kind: "external", ...external, value };
  });
}

function parseEdge(lexer: Lexer): Pool<Statement> {
  expect(lexer, "(");
  const pairs: Pool<Term[]>[] = [];
  do {
    const sources = parseTerm(lexer);
    expect(lexer, ",");
    pairs.push(product([sources, parseTerm(lexer)], lexer));
  } while (lexer.accept(";"));
  expect(lexer, ")");
  return combine(pairs.flat(), parseEnd(lexer), lexer, ([from, to], body) => {
    return { kind: "edge", from, to, body };
  });
}

function parseHeuristic(lexer: Lexer): Pool<Statement> {
  const targets = combine(parseAtoms(lexer), parseEnd(lexer), lexer, (atom, body) => ({
    atom,
    body,
  }));
  expect(lexer, "[", "the weight and the modifier, as in [1,level]");
  const weights = parseWeight(lexer);
  expect(lexer, ",");
  const biases = combine(weights, parseTerm(lexer), lexer, (weighted, modifier) => {
    return { ...weighted, modifier };
  });
  expect(lexer, "]");
  return combine(targets, biases, lexer, (target, bias) => ({
    kind: "heuristic",
    ...target,
    ...bias,
  }));
}

function parsePart(lexer: Lexer): Pool<Statement> {
  const name = parseName(lexer);
  let parameters: string[] = [];
  if (lexer.accept("(")) {
    if (!lexer.at(")")) parameters = parseNames(lexer);
    expect(lexer, ")", "',' or ')'");
  }
  endStatement(lexer);
  return [{ kind: "part", name, parameters }];
}

function parseComponent(lexer: Lexer): Pool<Statement> {
  const name = parseName(lexer);
  const above = lexer.accept("<") ? parseNames(lexer) : [];
  endStatement(lexer);
  return [{ kind: "component", name, above }];
}

function parseInclusion(lexer: Lexer): Pool<Parsed> {
  if (lexer.accept("<")) {
    if (lexer.text !== "incmode") throw unexpected(lexer, "incmode, the one built-in file");
    lexer.advance();
    expect(lexer, ">");
    endStatement(lexer);
    return [{ kind: "incremental" }];
  }
  const path = lexer.at("string") ? lexer.string() : "";
  expect(lexer, "string", "a file name in double quotes");
  endStatement(lexer);
  return [{ kind: "inclusion", path }];
}

function parseName(lexer: Lexer): string {
  const name = lexer.text;
  expect(lexer, "name", "a lower-case name");
  return name;
}

function parseNames(lexer: Lexer): string[] {
  const names: string[] = [];
  do names.push(parseName(lexer));
  while (lexer.accept(","));
  return names;
}
