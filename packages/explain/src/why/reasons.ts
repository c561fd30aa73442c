/** Finds all the grounds of a vertex, when it is first asked for. */
import type { Meter, Task, Truth } from "@nonmono/core";
import { NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import { type Dialect, printTerm } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { type Case, type Cases, type Division, type Finding, negated } from "../instances/cases.js";
import type { Clause, Clauses } from "../instances/clauses.js";
import type {
  AggregatePremise,
  Body,
  ExistentialPremise,
  UniversalPremise,
} from "../instances/premises.js";
import { Memo } from "../instances/quantifiers.js";
import { type Bindings, NO_BINDINGS, restricted } from "../instances/terms.js";
import { isSaturated, tallyOf } from "./tally.js";
import { type Ground, type Link, type Subject, Vertex } from "./vertex.js";

type AtomSubject = Extract<Subject, { kind: "atom" }>;

/** After this many strange atoms in a row, a pattern takes the place of the next. */
const MOST_STRANGE = 2;

export class Reasons {
  readonly #cases: Cases;
  readonly #clauses: Clauses;
  readonly #meter: Meter;
  readonly #dialect: Dialect;
  readonly #atoms = new Map<TermId, Vertex>();
  readonly #rests = new Map<TermId, Vertex>();
  readonly #quantifiers = new Memo<Vertex>();

  constructor(cases: Cases, clauses: Clauses, meter: Meter, dialect: Dialect) {
    this.#cases = cases;
    this.#clauses = clauses;
    this.#meter = meter;
    this.#dialect = dialect;
  }

  atom(predicate: string, atom: TermId, isRest: boolean = false, strangeness: number = 0): Vertex {
    const known = isRest ? this.#rests : this.#atoms;
    const vertex =
      known.get(atom) ??
      new Vertex(
        { kind: "atom", atom, predicate, isRest },
        this.#cases.valuation.truth(atom),
        strangeness,
      );
    known.set(atom, vertex);
    return vertex;
  }

  *expand(vertex: Vertex): Task<void> {
    const { subject, truth } = vertex;
    this.#meter.grow();
    vertex.isExpanded = true;
    vertex.need = truth === "true" ? "one" : truth === "false" ? "all" : "none";

    if (subject.kind === "atom") {
      yield* truth === "false" ? this.#refute(vertex, subject) : this.#derive(vertex, subject);
    } else if (subject.kind === "constraint") {
      const { clause, bindings } = subject;
      const cases = yield* this.#cases.of(clause.body, bindings, {
        isEnough: (each) => each.truth === "true",
      });
      vertex.grounds = cases
        .filter((each) => each.truth === "true")
        .map((each) => this.#ground(vertex, clause, each));
    } else {
      const { premise, bindings, clause } = subject;
      if (premise.kind === "aggregate") yield* this.#count(vertex, premise, bindings, clause);
      else if (premise.kind === "universal") yield* this.#forAll(vertex, premise, bindings, clause);
      else yield* this.#exists(vertex, premise, bindings, clause);
    }
  }

  *#derive(vertex: Vertex, { predicate, atom }: AtomSubject): Task<void> {
    vertex.fact = this.#clauses.factFor(predicate, atom);
    if (vertex.fact) {
      vertex.need = "none";
      return;
    }

    const isOutright = ({ truth, findings }: Case): boolean =>
      truth === "true" &&
      findings.every((each) => !each.premise.isRecursive && each.truth === "true");
    const clauses = this.#clauses.matching(predicate, atom).sort((a, b) => rankOf(a) - rankOf(b));
    for (const clause of clauses) {
      const given = this.#cases.terms.match(clause.head, atom, NO_BINDINGS);
      if (!given || isSwitchedOff(clause)) continue;
      if (clause.kind === "external" && vertex.grounds.length > 0) break;

      const cases = yield* this.#cases.of(clause.body, given, {
        toleratesRivals: true,
        isEnough: isOutright,
      });
      const outright = cases.find(isOutright);
      if (outright) vertex.grounds = [];
      for (const each of outright ? [outright] : cases) {
        if (each.truth === vertex.truth) vertex.grounds.push(this.#ground(vertex, clause, each));
      }
      if (outright) break;
    }
    if (vertex.grounds.length === 0)
      throw this.#noModel(atom, `is ${vertex.truth}, and no rule makes it so`);
  }

  *#refute(vertex: Vertex, { predicate, atom, isRest }: AtomSubject): Task<void> {
    const { terms, valuation } = this.#cases;
    for (const clause of this.#clauses.matching(predicate, atom)) {
      const given = terms.match(clause.head, atom, NO_BINDINGS);
      if (!given || isSwitchedOff(clause)) continue;

      const isIrrelevant = (bindings: Bindings): boolean => {
        const head = terms.instance(clause.head, bindings);
        if (terms.isPattern(head)) return false;
        return (
          !terms.covers(atom, head) ||
          (isRest ? valuation.isListed(head) : valuation.truth(head) !== "false")
        );
      };
      const division: Division = {
        withFailures: true,
        isTangled: clause.isTangled,
        ...(terms.isPattern(atom) && { isIrrelevant }),
      };
      for (const each of yield* this.#cases.of(clause.body, given, division)) {
        if (each.truth !== "false" && clause.kind === "normal") {
          throw this.#noModel(
            terms.instance(clause.head, each.bindings),
            "is false, and a rule says otherwise",
          );
        }
        vertex.grounds.push(
          this.#ground(vertex, clause, each.truth === "false" ? each : { ...each, findings: [] }),
        );
      }
    }
  }

  *#exists(
    vertex: Vertex,
    premise: ExistentialPremise,
    bindings: Bindings,
    clause: Clause,
  ): Task<void> {
    const division = { withFailures: vertex.truth === "false", isTangled: clause.isTangled };
    for (const body of premise.alternatives) {
      for (const each of yield* this.#cases.of(body, bindings, division)) {
        if (each.truth === vertex.truth)
          vertex.grounds.push(this.#ground(vertex, clause, each, body));
      }
    }
  }

  /** Where it holds, all instances are grounds, and where it fails, any counterexample is. */
  *#forAll(
    vertex: Vertex,
    { condition, alternatives }: UniversalPremise,
    bindings: Bindings,
    clause: Clause,
  ): Task<void> {
    const holds = vertex.truth === "true";
    vertex.need = holds ? "all" : "one";

    for (const instance of yield* this.#cases.of(condition, bindings, { withFailures: holds })) {
      const ground = this.#ground(vertex, clause, instance, condition);
      if (instance.truth === "false") {
        if (instance.findings[0].premise.kind !== "test")
          vertex.grounds.push({ ...ground, isAside: true });
        continue;
      }

      const outcomes: Case[] = [];
      for (const body of alternatives) {
        for (const each of yield* this.#cases.of(body, instance.bindings, { withFailures: !holds }))
          outcomes.push(each);
      }
      if (!holds && outcomes.some(({ truth }) => truth !== "false")) continue;

      const given = ground.links.map((link) => ({ ...link, isRecursive: false }));
      const element = [...condition, ...alternatives[0]];
      const groundOn = (findings: readonly Finding[]): Ground => ({
        ...ground,
        element,
        truth: vertex.truth,
        links: [...given, ...findings.map((each) => this.#link(vertex, clause, each))],
      });
      vertex.grounds.push(
        groundOn(holds ? outcomes[0].findings : outcomes.map(({ findings }) => findings[0])),
      );
      if (!holds) return;
    }
  }

  *#count(
    vertex: Vertex,
    premise: AggregatePremise,
    bindings: Bindings,
    clause: Clause,
  ): Task<void> {
    const { quantifiers, terms } = this.#cases;
    const holds = vertex.truth === "true";
    const value = yield* quantifiers.aggregateValue(premise, bindings);
    const hasValue = value !== NO_TERM && premise.key.every((name) => bindings.has(name));
    if (hasValue && (!premise.group || premise.guards.length > 0)) vertex.value = value;
    const withFailures =
      premise.group !== undefined || !isSaturated(premise, bindings, holds, value, terms);
    const isTallied = !withFailures || (holds && premise.isRecursive);

    const tuples = new Map<Ground, [TermId, TermId][]>();
    for (const element of premise.elements) {
      for (const each of yield* this.#cases.of(element.body, restricted(bindings, premise.key), {
        withFailures,
      })) {
        const isIn = each.truth !== "false";
        // What a comparison rules out is no element in any model.
        if (!isIn && each.findings[0].premise.kind === "test") continue;
        const ground = {
          ...this.#ground(vertex, clause, each, element.body),
          isAside: isTallied !== isIn,
        };
        if (isIn) tuples.set(ground, quantifiers.tuplesOf(premise, element, each));
        vertex.grounds.push(ground);
      }
    }
    vertex.grounds.sort((a, b) => Number(a.isEither) - Number(b.isEither));
    vertex.need = isTallied ? tallyOf(premise, bindings, holds, tuples, terms) : "all";
  }

  #ground(
    source: Vertex,
    clause: Clause,
    { bindings, truth, findings }: Case,
    element?: Body,
  ): Ground {
    const isEither = truth === "false";
    const shown = findings.filter(
      (each) => isEither || (each.truth !== "false" && !each.premise.isImplicit),
    );
    const links = shown.map((finding) => this.#link(source, clause, finding));
    const isShared = !isEither && findings.some((each) => each.truth === "false");
    return { clause, element, bindings, truth, isEither, links, isShared };
  }

  #link(source: Vertex, clause: Clause, finding: Finding): Link {
    const { premise } = finding;
    const target = this.#targetOf(finding, clause, source.strangeness);
    return { finding, target, isRecursive: premise.isRecursive, isNegative: premise.negations > 0 };
  }

  #targetOf(
    { premise, bindings, truth, atom, isRest }: Finding,
    clause: Clause,
    strangeness: number,
  ): Vertex | undefined {
    if (premise.kind === "test" || premise.isImplicit) return undefined;
    if (premise.kind !== "atom") {
      const core: Truth = negated(truth, premise.negations);
      const subject: Subject = {
        kind: "quantifier",
        premise,
        bindings: restricted(bindings, premise.needs),
        clause,
      };
      return (
        this.#quantifiers.get(premise, premise.needs, bindings) ??
        this.#quantifiers.set(
          premise,
          premise.needs,
          bindings,
          new Vertex(subject, core, strangeness),
        )
      );
    }
    if (atom === undefined) return undefined;

    const { valuation } = this.#cases;
    const mayRunAway = premise.isRecursive && premise.needs.length > 0 && !valuation.isListed(atom);
    const widened = mayRunAway ? valuation.widened(atom) : atom;
    if (widened === atom) return this.atom(premise.predicate, atom, isRest);
    if (strangeness < MOST_STRANGE)
      return this.atom(premise.predicate, atom, isRest, strangeness + 1);
    return this.atom(
      premise.predicate,
      widened,
      valuation.possible(premise.predicate, widened).length > 0,
    );
  }

  #noModel(atom: TermId, why: string): Error {
    const text = printTerm(this.#cases.terms.tree(atom), this.#dialect);
    const hint = "pass a model of this program under this semantics";
    return programError("not-a-model", `in the given model, ${text} ${why}`, undefined, hint);
  }
}

/** The firmest reasons come first: a fact before a rule, and a rule before a choice. */
function rankOf({ kind, body }: Clause): number {
  if (kind === "normal") return body.every(({ isImplicit }) => isImplicit) ? 0 : 1;
  return kind === "external" ? 3 : 2;
}

function isSwitchedOff({ statement }: Clause): boolean {
  if (statement.kind !== "external" || statement.value.kind !== "function") return false;
  return statement.value.name === "false" || statement.value.name === "release";
}
