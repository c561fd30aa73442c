/** The perfect model of a datalog program: all tables of its outermost context. */
import type { Model, Run, Search, Task } from "@nonmono/core";
import { modelOf } from "@nonmono/core/internal";
import { intern } from "@nonmono/fixpoint/internal";
import { allBound, type PredicateSymbol } from "@nonmono/rules/internal";
import { type Atom, build, type Diagnostic, type Program } from "@nonmono/syntax";
import { atomAsTerm, signatureOf } from "@nonmono/syntax/internal";
import { admitDatalog, undefinedIn } from "./admission.js";
import { Base } from "./base.js";
import { differenceOf } from "./contexts/theory.js";
import { Evaluation } from "./evaluation.js";
import { Cursor, wholeOf } from "./tabling/calls.js";
import { violationIn } from "./tabling/constraints.js";
import type { Table } from "./tabling/table.js";

export interface Evaluated {
  /** Of the predicates that are safe by themselves. */
  readonly model: Model;
  readonly violation: Diagnostic | undefined;
}

/** There is none where a strong constraint is broken. */
export function* perfectModel(program: Program, run: Run): Search<Model> {
  const rules = admitDatalog(program, run, false);
  for (const warning of undefinedIn(rules.program)) run.report(warning);
  const base = yield* Base.load(rules, run, false);
  const { model, violation } = yield* evaluate(base, run);
  if (violation) run.report(violation);
  else yield model;
}

/** Derives all that can be derived without a question, and leaves the tables with the base. */
export function* evaluate(base: Base, run: Run): Task<Evaluated> {
  run.meter.phase = "evaluating";
  const evaluation = new Evaluation(base, run);
  const { contexts, modes, stack } = evaluation;
  const graph = evaluation.graphOf(contexts.root);
  function* complete(predicate: PredicateSymbol): Task<Table> {
    const table = evaluation.tableOf(predicate, contexts.root);
    yield* stack.run(new Cursor(evaluation, table, wholeOf(predicate)).prepare());
    return table;
  }

  // From the bottom up, so that each join is planned with the sizes of what it reads.
  const tables = new Map<PredicateSymbol, Table>();
  for (const predicate of graph.bottomUp(base.rules.predicates)) {
    if (!predicate.isAuxiliary && modes.isSafe(predicate))
      tables.set(predicate, yield* complete(predicate));
  }
  const meanings = new Map<PredicateSymbol, Table>();
  for (const [predicate, table] of tables) {
    if (predicate.isHidden) continue;
    const isRestricted = graph.theory.isRestricted(predicate);
    meanings.set(predicate, isRestricted ? yield* complete(differenceOf(predicate)) : table);
  }
  const violation = yield* stack.run(violationIn(evaluation, contexts.root));
  for (const { predicate } of base.constraints) tables.set(predicate, yield* complete(predicate));

  for (const [predicate, table] of tables) base.tables.set(predicate, table);
  return { model: modelFrom(meanings, new Evaluation(base, run)), violation };
}

function modelFrom(tables: ReadonlyMap<PredicateSymbol, Table>, evaluation: Evaluation): Model {
  const { base, store, joins } = evaluation;
  const atomsOf = ({ signature, arity }: PredicateSymbol, table: Table): Atom[] => {
    const cursor = new Cursor(evaluation, table, wholeOf(table.predicate));
    const atoms: Atom[] = [];
    const seen = base.hasDuplicates ? new Set<string>() : undefined;
    while (cursor.advance()) {
      const tuple = cursor.tuple.subarray(0, arity);
      if (seen && seen.size === seen.add(tuple.join()).size) continue;
      const args = Array.from(tuple, (term) => joins.database.trees.of(term));
      atoms.push(build.atom(signature.name, args, signature.negated));
    }
    return atoms;
  };
  const atoms = (truth: string, name?: string): Atom[] =>
    [...tables]
      .filter(([{ signature }]) => truth === "true" && (name ?? signature.name) === signature.name)
      .flatMap(([predicate, table]) => atomsOf(predicate, table));

  return modelOf({
    dialect: "datalog",
    atoms,
    shown: (truth) => atoms(truth).map(atomAsTerm),
    truth(atom) {
      const predicate = base.vocabulary.find(signatureOf(atom));
      const table = predicate && tables.get(predicate);
      const values = atom.args.map((arg) => intern(store, arg));
      const request = { adornment: allBound(values.length), values, needsAll: true };
      return table && new Cursor(evaluation, table, request).advance() ? "true" : "false";
    },
  });
}
