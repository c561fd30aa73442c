/** From a model and a question to a graph of reasons. Only what is shown is ever explored in full. */

import type { Model, Run, Task } from "@nonmono/core";
import { universeOf } from "@nonmono/ground/internal";
import type { TabledModel } from "@nonmono/hypothetical/internal";
import { closeStatement, DOMAIN } from "@nonmono/rules/internal";
import { type Atom, build, type Program, type Statement, type Term } from "@nonmono/syntax";
import { atomAsTerm, packedOf, predicateOf, termAsAtom } from "@nonmono/syntax/internal";
import { attempt } from "../attempt.js";
import type { ReasonGraph } from "../explanation.js";
import type { Finding } from "../instances/cases.js";
import { Cases } from "../instances/cases.js";
import { Clauses } from "../instances/clauses.js";
import { ModelSource } from "../instances/model-source.js";
import { possibleAtoms } from "../instances/possible.js";
import type { Source } from "../instances/source.js";
import { TableSource } from "../instances/table-source.js";
import { NO_BINDINGS, Terms } from "../instances/terms.js";
import { Valuation } from "../instances/valuation.js";
import { linksOf } from "./cycles.js";
import { Reasons } from "./reasons.js";
import { recursiveTargets, settle } from "./settle.js";
import { type Ground, Vertex } from "./vertex.js";
import { Wording } from "./wording.js";

export class Justifier {
  readonly #program: Program;
  readonly #run: Run;
  readonly #terms: Terms;
  readonly #valuation: Valuation;
  readonly #clauses: Clauses;
  readonly #cases: Cases;
  readonly #reasons: Reasons;

  private constructor(program: Program, run: Run, terms: Terms, clauses: Clauses, source: Source) {
    this.#program = program;
    this.#run = run;
    this.#terms = terms;
    this.#valuation = new Valuation(source, terms);
    this.#clauses = clauses;
    this.#cases = new Cases(terms, this.#valuation, run.meter);
    this.#reasons = new Reasons(this.#cases, clauses, run.meter, program.dialect);
    run.meter.phase = "explaining";
  }

  /** The program must have been admitted. `spare` is the work that may go into what is not essential. */
  static *inModel(program: Program, model: Model, spare: number, run: Run): Task<Justifier> {
    const { meter, options } = run;
    const terms = new Terms(run, program.dialect);
    const clauses = new Clauses(program, terms, run);
    yield* clauses.index();

    const source = new ModelSource(model, terms, meter);
    const { statements } = packedOf(program);
    if (options.herbrand && statements.some((each) => closeStatement(each).unsafe.length > 0)) {
      const constants = [...universeOf(program)].map((each) => build.atom(DOMAIN, [each]));
      yield* source.add(constants, "true");
    }
    const possible = yield* attempt(possibleAtoms(program, clauses, run), spare, meter);
    yield* source.add(possible ?? [], "false");
    return new Justifier(program, run, terms, clauses, source);
  }

  /** Unless the program `hasFacts`, only the model knows them, and they have no places. */
  static *byTables(
    program: Program,
    model: TabledModel,
    { goal, hasFacts }: { goal: Atom; hasFacts: boolean },
    run: Run,
  ): Task<Justifier> {
    const terms = new Terms(run, program.dialect);
    const isStored = hasFacts ? undefined : (atom: Atom) => model.isFact(atom);
    const clauses = new Clauses(program, terms, run, isStored);
    yield* clauses.index();

    const source = new TableSource(model, program, clauses.dependencies, terms);
    yield* source.prepare(goal);
    return new Justifier(program, run, terms, clauses, source);
  }

  /** The instances that are not false, or where there is none, the atom itself. */
  about(atom: Atom): Vertex[] {
    const terms = this.#terms;
    const predicate = predicateOf(atom);
    const term = atomAsTerm(atom);
    return terms.valuesOf(term, NO_BINDINGS).flatMap((value) => {
      const holding = terms.isPattern(value) ? this.#valuation.holding(predicate, value) : [];
      const instances = holding.filter((each) => terms.match(term, each, NO_BINDINGS));
      return (instances.length > 0 ? instances : [value]).map((each) =>
        this.#reasons.atom(predicate, each),
      );
    });
  }

  /** What the model shows, but for the plain facts where there is more. */
  shown(model: Model): Vertex[] {
    const vertices = [...model.shown("true"), ...model.shown("undefined")].flatMap((term) => {
      const atom = termAsAtom(term);
      return atom ? this.about(atom).filter(({ truth }) => truth !== "false") : [];
    });
    const derived = vertices.filter(
      ({ subject }) =>
        subject.kind === "atom" && !this.#clauses.factFor(subject.predicate, subject.atom),
    );
    return derived.length > 0 ? derived : vertices;
  }

  /** That an instance of a constraint has a true body, if it has. */
  *violation(constraint: Statement, values: ReadonlyMap<string, Term>): Task<Vertex | undefined> {
    const bindings = new Map(
      [...values].map(([name, term]) => [name, this.#terms.instance(term, NO_BINDINGS)]),
    );
    const vertex = new Vertex(
      { kind: "constraint", clause: this.#clauses.clauseOf(constraint), bindings },
      "true",
      0,
    );
    yield* this.#reasons.expand(vertex);
    return vertex.grounds.length > 0 ? vertex : undefined;
  }

  *graph(roots: readonly Vertex[]): Task<ReasonGraph> {
    const { meter } = this.#run;
    const shown = new Set(roots);
    for (const vertex of shown) {
      if (!vertex.isSettled) yield* this.#settleFrom(vertex);
      vertex.grounds = withoutCovered(vertex.grounds);
      for (const { target } of linksOf(vertex)) if (target) shown.add(target);
      if (meter.tick(8)) yield;
    }
    return yield* new Wording([...shown], this.#cases, this.#program.dialect).graph(roots, meter);
  }

  *#settleFrom(start: Vertex): Task<void> {
    const entwined = new Set([start]);
    for (const vertex of entwined) {
      if (!vertex.isExpanded) yield* this.#reasons.expand(vertex);
      for (const target of recursiveTargets(vertex)) entwined.add(target);
    }
    yield* settle([...entwined], this.#run.meter);
  }
}

/** A failure that was met before a variable was bound covers all the cases that came of it. */
function withoutCovered(grounds: Ground[]): Ground[] {
  if (grounds.length < 2) return grounds;
  const findingOf = ({ chosen, links }: Ground): Finding => (chosen ?? links[0]).finding;
  const cited = new Map<Finding, Ground>();
  for (const ground of grounds.toReversed())
    if (ground.isEither) cited.set(findingOf(ground), ground);
  return grounds.filter((ground) => {
    if (!ground.isEither) return true;
    const first = ground.links.find(({ finding }) => cited.has(finding));
    return (
      first !== undefined &&
      cited.get(first.finding) === ground &&
      first.finding === findingOf(ground)
    );
  });
}
