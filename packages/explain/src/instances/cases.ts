/**
 * Divides the instances of a body into cases, against the model. A case either holds, or is cut off
 * at a literal that fails, whatever the variables still open may be. So finitely many cases cover
 * all instances, those too that no grounder would make:
 *
 *     win(a) :- move(a,Y), not win(Y).     Y = b: not win(b) fails.   Any other Y: move(a,Y) fails.
 */
import type { Meter, Task, Truth } from "@nonmono/core";
import { NO_TERM, type TermId } from "@nonmono/fixpoint/internal";
import { build } from "@nonmono/syntax";
import { passes, type Solutions, solutionsOf } from "./comparisons.js";
import { type AtomPremise, type Body, HEAD, type Premise } from "./premises.js";
import { Quantifiers } from "./quantifiers.js";
import type { Bindings, Terms } from "./terms.js";
import type { Valuation } from "./valuation.js";

/** The value of a premise, and the bindings that were enough to tell. */
export interface Finding {
  readonly premise: Premise;
  readonly bindings: Bindings;
  readonly truth: Truth;
  /** The atom or pattern that decides it. */
  readonly atom?: TermId;
  /** It speaks of the instances that have no case of their own. */
  readonly isRest?: boolean;
}

export interface Case {
  readonly bindings: Bindings;
  readonly truth: Truth;
  /** One for each premise. Of a false case, those that fail, the more general ones first. */
  readonly findings: readonly Finding[];
}

export interface Division {
  /** Whether the false cases are wanted too. */
  readonly withFailures?: boolean;
  /** A recursive literal that fails may do so only because the head does, so others are sought. */
  readonly isTangled?: boolean;
  /** Lets a case hold although another disjunct of the head does. */
  readonly toleratesRivals?: boolean;
  isIrrelevant?(bindings: Bindings): boolean;
  /** Ends the search. */
  isEnough?(found: Case): boolean;
}

interface Branch {
  readonly bindings: Bindings;
  readonly open: Body;
  readonly held: readonly Finding[];
  readonly failed: readonly Finding[];
}

interface Split extends Solutions {
  readonly cost: number;
  readonly rest?: Finding;
}

/** A visit to a branch costs about as much as this many tuples. */
const BRANCH_WORK = 32;

/** People expect the data to be consulted before a recursion, so each case of that weighs this much. */
const RECURSION_WEIGHT = 16;
/** They also expect what is known to be used, which a recursive atom with no given variable does not. */
const BLIND_RECURSION_WEIGHT = 64;

/** An interval with more values than this is not gone through while an atom is left, however dear. */
const MOST_VALUES = 1000;

export function negated(truth: Truth, negations: number): Truth {
  if (truth === "undefined" || negations % 2 === 0) return truth;
  return truth === "true" ? "false" : "true";
}

/** Of the failures that cannot depend on the head, the one that owes least to this model. */
function firmest(failures: readonly Finding[]): Finding | undefined {
  const below = failures.filter(({ premise }) => !premise.isRecursive);
  return (
    below.find(({ premise }) => premise.kind === "test") ??
    below.find(({ premise }) => !premise.isContingent) ??
    below[0]
  );
}

export class Cases {
  readonly terms: Terms;
  readonly valuation: Valuation;
  readonly quantifiers: Quantifiers = new Quantifiers(this);
  readonly #meter: Meter;

  constructor(terms: Terms, valuation: Valuation, meter: Meter) {
    this.terms = terms;
    this.valuation = valuation;
    this.#meter = meter;
  }

  *of(body: Body, given: Bindings, division: Division = {}): Task<Case[]> {
    const cases: Case[] = [];
    const agenda: (Branch | Case)[] = [{ bindings: given, open: body, held: [], failed: [] }];
    for (let next = agenda.pop(); next; next = agenda.pop()) {
      if (this.#meter.tick(BRANCH_WORK)) yield;
      if ("truth" in next) {
        if (next.truth === "false" && !division.withFailures) continue;
        cases.push(next);
        if (division.isEnough?.(next)) break;
      } else if (!division.isIrrelevant?.(next.bindings)) {
        const successors = yield* this.#successors(next, body, division);
        for (let at = successors.length - 1; at >= 0; at--) agenda.push(successors[at]);
      }
    }
    return cases;
  }

  *#successors(given: Branch, body: Body, division: Division): Task<(Branch | Case)[]> {
    const { bindings } = given;
    const isDecisive = ({ premise }: Finding): boolean =>
      !division.withFailures || !division.isTangled || !premise.isRecursive;
    const failure = (findings: readonly Finding[]): Case => ({
      bindings,
      truth: "false",
      findings,
    });

    // Quantifiers are dear, and wait until the plain literals have passed.
    let branch = yield* this.#tested(given, division, false);
    if (!branch.failed.some(isDecisive)) branch = yield* this.#tested(branch, division, true);
    const { open, held, failed } = branch;
    if (failed.length > 0 && !division.withFailures) return [];

    const split = yield* this.#bestSplit(open, bindings, division);
    const final = firmest(split?.count === 0 && split.rest ? [...failed, split.rest] : failed);
    if (final) return [failure([final])];
    if (failed.length > 0 && (!split || failed.some(isDecisive))) return [failure(failed)];
    if (!split) {
      const truth = held.some((each) => each.truth === "undefined") ? "undefined" : "true";
      const order = new Map(body.map((premise, at) => [premise, at]));
      const findings = held.toSorted(
        (a, b) => (order.get(a.premise) ?? 0) - (order.get(b.premise) ?? 0),
      );
      return [{ bindings, truth, findings }];
    }

    const branches = split.list().map((each): Branch => ({ ...branch, bindings: each }));
    return split.rest ? [...branches, failure([...failed, split.rest])] : branches;
  }

  /** Decides the quantifiers, or the other premises, whose variables all have values. */
  *#tested(branch: Branch, division: Division, quantifiers: boolean): Task<Branch> {
    const { bindings } = branch;
    const [open, held, failed]: [Premise[], Finding[], Finding[]] = [
      [],
      [...branch.held],
      [...branch.failed],
    ];
    for (const premise of branch.open) {
      const isPlain = premise.kind === "atom" || premise.kind === "test";
      if (isPlain === quantifiers || !premise.needs.every((name) => bindings.has(name))) {
        open.push(premise);
        continue;
      }

      let findings: Finding[];
      if (premise.kind === "atom") {
        findings = this.#findingsOn(premise, bindings);
      } else if (premise.kind === "test") {
        findings = [
          { premise, bindings, truth: passes(premise, bindings, this.terms) ? "true" : "false" },
        ];
      } else {
        const truth = yield* this.quantifiers.truthOf(premise, bindings);
        findings = [{ premise, bindings, truth: negated(truth, premise.negations) }];
      }
      for (const finding of findings) {
        const isTolerated = premise.isRival && division.toleratesRivals;
        (finding.truth === "false" && !isTolerated ? failed : held).push(finding);
      }
    }
    return { bindings, open, held, failed };
  }

  /** `not p(_)` fails once for each instance that holds. */
  #findingsOn(premise: AtomPremise, bindings: Bindings): Finding[] {
    const { terms, valuation } = this;
    const finding = (atom: TermId): Finding => ({
      premise,
      bindings,
      atom,
      truth: negated(valuation.truth(atom), premise.negations),
    });
    const atom = terms.instance(premise.term, bindings);
    if (premise.isRival && premise.negations === 1 && atom === bindings.get(HEAD)) return [];
    if (!terms.isPattern(atom)) return [finding(atom)];

    const instances = valuation.holding(premise.predicate, atom);
    const first = finding(instances[0] ?? atom);
    if (first.truth !== "false" || !premise.isRecursive || instances.length === 0) return [first];
    return instances.map(finding).filter(({ truth }) => truth === "false");
  }

  *#bestSplit(open: Body, bindings: Bindings, division: Division): Task<Split | undefined> {
    const cheapest = (premises: Body, first?: Split): Split | undefined => {
      let best = first;
      for (const premise of premises) {
        const split = this.#splitOn(premise, bindings, division);
        if (split && (!best || split.cost < best.cost)) best = split;
      }
      return best;
    };
    const isDear = (premise: Premise): boolean =>
      premise.kind === "atom" && this.valuation.isDear(this.terms.instance(premise.term, bindings));

    const dear = open.filter(isDear);
    const best = cheapest(open.filter((premise) => !dear.includes(premise)));
    const isGoodEnough = best && (best.rest || best.count <= MOST_VALUES);
    return (
      (isGoodEnough ? best : cheapest(dear, best)) ?? (yield* this.#assignment(open, bindings))
    );
  }

  #splitOn(
    premise: Premise,
    bindings: Bindings,
    { withFailures, isTangled }: Division,
  ): Split | undefined {
    const { terms, valuation } = this;
    if (premise.kind === "test") {
      const solutions = solutionsOf(premise, bindings, terms);
      const rest: Finding | undefined =
        solutions?.count === 0 ? { premise, bindings, truth: "false" } : undefined;
      return solutions && { ...solutions, cost: solutions.count - 0.5, rest };
    }
    if (premise.kind !== "atom" || premise.negations > 0) return undefined;

    const atom = terms.instance(premise.term, bindings);
    if (!valuation.accepts(atom)) return undefined;
    const holding = valuation.holding(premise.predicate, atom);
    const isRest = withFailures && isTangled && premise.isRecursive;
    const possible = isRest ? valuation.possible(premise.predicate, atom) : [];
    const count = holding.length + possible.length;
    const isBlind = !premise.needs.some((name) => bindings.has(name));
    const weight = isBlind ? BLIND_RECURSION_WEIGHT : RECURSION_WEIGHT;
    const cost = withFailures && premise.isRecursive ? (count + 1) * weight : count;
    return {
      count,
      cost,
      list: () =>
        [...holding, ...possible].flatMap(
          (each) => terms.match(premise.term, each, bindings) ?? [],
        ),
      rest: premise.isImplicit
        ? undefined
        : { premise, bindings, truth: "false", atom, isRest: possible.length > 0 },
    };
  }

  /** `N = #count { … }`, and the groups of a grouping. */
  *#assignment(open: Body, bindings: Bindings): Task<Split | undefined> {
    for (const premise of open) {
      if (premise.kind !== "aggregate" || premise.negations > 0) continue;
      const rest: Finding = { premise, bindings, truth: "false", isRest: true };
      const unbound = premise.key.filter((name) => !bindings.has(name));
      if (unbound.length > 0 && unbound.every((name) => premise.group?.keys.includes(name))) {
        const groups = yield* this.quantifiers.groupsOf(premise, bindings);
        return { count: groups.length, cost: 0, list: () => groups, rest };
      }

      const assigned = premise.guards.flatMap(({ comparator, term }) =>
        comparator === "=" ? [term] : [],
      );
      if (assigned.length === 0 || unbound.length > 0) continue;

      const value = yield* this.quantifiers.aggregateValue(premise, bindings);
      if (value === NO_TERM) return { count: 0, cost: 0, list: () => [], rest };
      const values = build.func(
        "",
        assigned.map(() => this.terms.tree(value)),
      );
      const solution = this.terms.match(
        build.func("", assigned),
        this.terms.instance(values, bindings),
        bindings,
      );
      if (solution?.size === bindings.size) continue;
      const list = solution ? [solution] : [];
      return {
        count: list.length,
        cost: 0,
        list: () => list,
        rest,
      };
    }
    return undefined;
  }
}
