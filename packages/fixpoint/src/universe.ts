/** The values of a variable that nothing binds. */
import type { Task } from "@nonmono/core";
import { DOMAIN } from "@nonmono/rules/internal";
import { build, type Program, type Statement, type Term } from "@nonmono/syntax";
import {
  constantValue,
  foldTerm,
  packedOf,
  rewriteStatement,
  termsOf,
} from "@nonmono/syntax/internal";
import type { Context } from "./context.js";
import type { Predicate } from "./storage/database.js";
import { NO_TERM } from "./storage/terms.js";
import { intern } from "./storage/trees.js";

/** What does not change the models does not add to the constants. */
const SILENT: readonly Statement["kind"][] = [
  "show-term",
  "heuristic",
  "project-atom",
  "weak-constraint",
  "constant",
];

/**
 * The program's constants: its names, strings and numbers, at any depth of a term. Arithmetic on
 * numbers counts as its value, and an interval between numbers as its members.
 */
export function* universeOf(program: Program): Generator<Term> {
  const { statements, tables } = packedOf(program);
  for (const { cells } of tables) {
    for (const cell of cells)
      yield* typeof cell === "number" ? [build.integer(cell)] : constantsIn(cell);
  }
  for (const statement of statements) {
    if (SILENT.includes(statement.kind)) continue;
    const relevant =
      statement.kind === "external" ? build.rule(statement.atom, statement.body) : statement;
    for (const term of termsOf(relevant, rewriteStatement)) yield* constantsIn(term);
  }
}

function* constantsIn(root: Term): Generator<Term> {
  const numeric = new Set<Term>();
  foldTerm<boolean>(root, (term, args) => {
    if (term.kind === "integer" || (term.kind === "operation" && !args.includes(false)))
      numeric.add(term);
    return numeric.has(term);
  });
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "interval" && term.args.every((end) => numeric.has(end))) {
      const [low = 1, high = 0] = term.args.map(constantValue);
      for (let value = low; value <= high; value++) yield build.integer(value);
    } else if ("args" in term && term.args.length > 0 && !numeric.has(term)) {
      for (const arg of term.args.toReversed()) pending.push(arg);
    } else if (term.kind !== "variable" && term.kind !== "call") {
      yield term;
    }
  }
}

export function* fill(predicate: Predicate, terms: Iterable<Term>, context: Context): Task<void> {
  const { meter, database } = context;
  const tuple = new Int32Array(1);
  const slots = [0];
  for (const term of terms) {
    const { size } = predicate.relation;
    tuple[0] = intern(database.store, term);
    if (tuple[0] !== NO_TERM && predicate.relation.insert(tuple, slots) === size) meter.grow();
    if (meter.tick()) yield;
  }
}

/** Fills the relation of unsafe variables, if a clause has asked for it. */
export function* fillDomain(universe: Iterable<Term>, context: Context): Task<void> {
  const domain = context.database.lookup({ name: DOMAIN, arity: 1, negated: false });
  if (domain?.relation.size === 0) yield* fill(domain, universe, context);
}
