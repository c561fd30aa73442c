/**
 * From the user's rules to the rule form.
 *
 *     p(X) :- q(X), not (r(X,Y), s(Y)).      p(X) :- q(X), not #not(X).
 *                                            #not(X) :- r(X,Y), s(Y).
 *
 * An auxiliary predicate has the variables that its goal shares with the rest of the rule, and may
 * count on its caller for their values.
 */

import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import type * as tree from "@nonmono/syntax";
import {
  type Atom,
  build,
  type Goal,
  type Literal,
  type Not,
  type Place,
  type Term,
  type Variable,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  answeredVariables,
  distinctVariables,
  fingerprint,
  programError,
  rewriteLiteral,
  rewriteTerm,
  signatureOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { writtenName } from "../modes/anonymous.js";
import { namesIn } from "../modes/binding.js";
import { Modes, obstacleIn } from "../modes/modes.js";
import { givenBy } from "../modes/order.js";
import {
  type Assumption,
  allBound,
  allFree,
  auxiliary,
  type Exclusion,
  type PredicateSymbol,
  type Premise,
  type Read,
  type Rule,
  type Subgoal,
  type Summation,
  type Supposition,
  type Test,
} from "../rule.js";
import { Vocabulary } from "../vocabulary.js";
import { branchesAsParts, Expansion, multipliedOut, type Part } from "./disjunctions.js";
import { instanceOf } from "./instances.js";
import { branchesOf, isJunction, sizeMultipliedOut } from "./junctions.js";
import { inputsOf, isAnonymous, verbatim, withLocalsHidden } from "./locals.js";
import { premisesIn } from "./premises.js";
import { Sharing } from "./sharing.js";

/** What the reader of the rules wants of them. */
export interface Style {
  /** Up to this size, disjunctions are multiplied out. Past it, each gets a predicate. */
  readonly mostMultiplied: number;
  /** Whether a goal that is no plain literal stays as it is written. */
  keeps(goal: Goal): boolean;
}

/** For an engine that takes the rule form itself. */
export const COMPILED: Style = { mostMultiplied: 0, keeps: () => false };

/** Starts the name of a predicate that stands for a disjunction. */
export const DISJUNCTION = "#or ";

/** What all the rules that come from one of the user's have in common. */
interface Origin extends Pick<Rule, "owner" | "place"> {
  readonly sharing: Sharing;
  readonly expansion: Expansion;
}

/** A body, and the variables that count as occurring around it. */
export interface Conjunction {
  readonly goals: readonly Goal[];
  readonly outside?: readonly Variable[];
}

export class Lowering {
  readonly #vocabulary: Vocabulary;
  readonly #style: Style;
  readonly #tag: string;
  readonly #parent: Lowering | undefined;
  readonly #assumptions = new Map<string | tree.Rule, Assumption>();
  #numbersGiven: number;
  #predicatesMade = 0;

  /** The tag keeps the names of its predicates apart from those of another lowering. */
  constructor(vocabulary: Vocabulary, style: Style, tag: string, parent?: Lowering) {
    this.#vocabulary = vocabulary;
    this.#style = style;
    this.#tag = tag;
    this.#parent = parent;
    this.#numbersGiven = parent ? parent.#numbersGiven : 0;
  }

  /** The rules of the premises that it has met, and its parent has not. */
  get assumedRules(): Rule[] {
    // Any values will do for a check of safety.
    const closed = (each: Assumption): Assumption =>
      each.needs.length === 0
        ? each
        : instanceOf(
            each,
            each.needs.map(() => build.integer(0)),
            0,
          );
    return [...this.#assumptions.values()].flatMap((each) => closed(each).rules);
  }

  rulesOf(head: Atom, body: Conjunction, place: Place | undefined): Rule[] {
    return recurse(this.#rulesOf(head, body, place));
  }

  /** A predicate that holds of the terms where one of the bodies does. */
  view(args: readonly Term[], bodies: readonly Conjunction[], place?: Place): PredicateSymbol {
    const predicate = this.#auxiliary("#goal ", args.length);
    for (const body of bodies) {
      const rules = recurse(this.#rules(predicate, args, body, originOf(undefined, place)));
      for (const rule of rules) predicate.definition.push(rule);
    }
    return predicate;
  }

  exclusion(written: tree.Exception, visible: readonly Variable[] = []): Exclusion {
    const names = new Set(namesIn(written.atom.args));
    return {
      kind: "exclusion",
      predicate: this.#vocabulary.symbol(signatureOf(written.atom)),
      globals: visible.map(({ name }) => name).filter((name) => names.has(name)),
      written,
    };
  }

  #rulesOf(head: Atom, body: Conjunction, place: Place | undefined): Recursion<Rule[]> {
    const owner = this.#vocabulary.symbol(signatureOf(head));
    return this.#rules(owner, head.args, body, originOf(owner, place));
  }

  #auxiliary(prefix: string, arity: number): PredicateSymbol {
    return auxiliary(arity, `${prefix}${this.#tag}.${++this.#predicatesMade}`);
  }

  *#define(
    prefix: string,
    args: readonly Term[],
    goal: Goal,
    origin: Origin,
  ): Recursion<PredicateSymbol> {
    const predicate = this.#auxiliary(prefix, args.length);
    const rules = yield* descend(this.#rules(predicate, args, { goals: [goal] }, origin));
    for (const rule of rules) predicate.definition.push(rule);
    return predicate;
  }

  *#rules(
    head: PredicateSymbol,
    written: readonly Term[],
    { goals, outside = [] }: Conjunction,
    origin: Origin,
  ): Recursion<Rule[]> {
    const { owner, place } = origin;
    // A disjunction has got its predicate because it was too large to multiply out.
    const mayMultiply = !head.signature.name.startsWith(DISJUNCTION);
    const around = [...variablesIn(written), ...outside];
    const bodies = yield* this.#bodies(goals, around, origin, mayMultiply);
    return bodies.map((body) => ({ head, args: this.#named(written), body, owner, place }));
  }

  *#bodies(
    goals: readonly Goal[],
    outside: readonly Variable[],
    origin: Origin,
    mayMultiply: boolean,
  ): Recursion<Subgoal[][]> {
    const { mostMultiplied } = this.#style;
    const isWanted = mayMultiply && mostMultiplied > 0 && goals.some(isJunction);
    const size = isWanted ? sizeMultipliedOut(goals) : undefined;
    const multiplies = size !== undefined && size <= mostMultiplied;
    if (multiplies) origin.expansion.add(size, goals[0].place ?? origin.place);
    const rows = multiplies
      ? yield* multipliedOut(goals, outside, origin.sharing)
      : branchesAsParts(goals, outside, origin.sharing);

    const lowered = new Map<Part, Subgoal>();
    const bodies: Subgoal[][] = [];
    for (const row of rows) {
      const body: Subgoal[] = [];
      for (const part of row) {
        const subgoal = lowered.get(part) ?? (yield* this.#subgoal(part, origin));
        if (multiplies) lowered.set(part, subgoal);
        body.push(subgoal);
      }
      bodies.push(body);
    }
    return bodies;
  }

  *#subgoal({ goal, shared }: Part, origin: Origin): Recursion<Subgoal> {
    if (goal.kind === "atom") return this.#read(goal);
    if (goal.kind === "comparison" || goal.kind === "boolean") return this.#test(goal);
    if (goal.kind === "not") return yield* this.#negation(goal, shared, origin);
    if (isJunction(goal)) return yield* this.#readGoal(DISJUNCTION, goal, shared, origin);
    if (this.#style.keeps(goal)) return verbatim(goal, shared, this.#vocabulary);

    switch (goal.kind) {
      case "implication":
        return yield* this.#supposition(goal, shared, origin);
      case "grouping":
        return goal.summaries.length === 0
          ? yield* this.#distinct(goal, shared, origin)
          : yield* this.#summation(goal, shared, origin);
      case "aggregate":
        return yield* this.#assignment(goal, shared, origin);
      default: {
        const message = `a ${this.#vocabulary.dialect} rule cannot have a ${goal.kind}`;
        throw programError("undefined-construct", message, goal.place);
      }
    }
  }

  #test(written: Literal): Test {
    const literal = rewriteLiteral(written, { term: (each) => this.#named([each])[0] });
    return { kind: "test", literal };
  }

  #read(atom: Atom): Read {
    const predicate = this.#vocabulary.symbol(signatureOf(atom));
    return { kind: "read", predicate, args: this.#named(atom.args), place: atom.place };
  }

  *#readGoal(
    prefix: string,
    goal: Goal,
    args: readonly Variable[],
    origin: Origin,
  ): Recursion<Read> {
    const predicate = yield* this.#define(prefix, args, goal, origin);
    return { kind: "read", predicate, args, place: goal.place };
  }

  /** A negated atom needs no predicate where each argument is an input, or a variable of its own. */
  *#negation(written: Not<Goal>, shared: readonly Variable[], origin: Origin): Recursion<Subgoal> {
    const { goal, place: negation } = written;
    if (goal.kind === "comparison" || goal.kind === "boolean") {
      return this.#test({ ...written, goal });
    }
    if (this.#style.keeps(written)) return verbatim(written, shared, this.#vocabulary);

    const atom = goal.kind === "atom" ? withLocalsHidden(goal, shared) : undefined;
    const inputs = atom && inputsOf(atom);
    if (atom && inputs !== undefined) {
      return { ...this.#read(atom), kind: "absence", inputs, negation };
    }
    if (atom && this.#style.keeps(atom))
      return verbatim({ ...written, goal: atom }, shared, this.#vocabulary);

    const read = yield* this.#readGoal("#not ", goal, shared, origin);
    return { ...read, kind: "absence", inputs: allBound(shared.length), negation };
  }

  *#supposition(root: Goal, shared: readonly Variable[], origin: Origin): Recursion<Supposition> {
    const written: tree.Implication["premises"][] = [];
    let goal = root;
    for (; goal.kind === "implication"; goal = goal.goal) written.push(goal.premises);

    const excepted = written.flat().flatMap((each) => (each.kind === "rule" ? [] : each.atom.args));
    const exposed = origin.sharing.exposed(goal, variablesIn(excepted));
    const visible = distinctVariables([...shared, ...exposed]);
    const layers: Premise[][] = [];
    for (const premises of written) {
      const layer: Premise[] = [];
      for (const each of premises) {
        layer.push(
          each.kind === "rule" ? yield* this.#assumption(each) : this.exclusion(each, visible),
        );
      }
      layers.push(layer);
    }
    const globals = new Set(
      layers.flat().flatMap((each) => ("globals" in each ? each.globals : [])),
    );
    const needs = distinctVariables(
      written.flat().flatMap((each) => (each.kind === "rule" ? neededBy(each) : [])),
    );
    const needed = visible.filter((each) => shared.includes(each) || globals.has(each.name));
    const [own] = origin.sharing.shared([goal], [...needed, ...needs]);
    return {
      kind: "supposition",
      predicate: yield* this.#define("#goal ", own, goal, origin),
      args: [
        ...distinctVariables([...own, ...needed.filter(({ name }) => globals.has(name))]),
        ...needs,
      ],
      layers,
      globals: [...globals],
      place: root.place,
    };
  }

  *#assumption(written: tree.Rule): Recursion<Assumption> {
    const { head, body, place } = written;
    if (head.kind !== "atom") {
      throw programError("syntax", "a strong constraint cannot be assumed", place);
    }
    // The texts of a nest of premises would be quadratic in its depth.
    const hasText = !isNest(written) && this.#vocabulary.dialect === "datalog";
    const key = hasText ? fingerprint(written) : written;
    const inherited = this.#parent ? this.#parent.#assumptions.get(key) : undefined;
    const known = inherited ?? this.#assumptions.get(key);
    if (known) return known;

    const needs = neededBy(written);
    const assumption: Assumption = {
      kind: "assumption",
      number: ++this.#numbersGiven,
      predicate: this.#vocabulary.symbol(signatureOf(head)),
      needs: needs.map(({ name }) => name),
      rules: yield* descend(this.#rulesOf(head, { goals: body, outside: needs }, place)),
      written,
    };
    this.#assumptions.set(key, assumption);
    return assumption;
  }

  *#distinct(
    { goal, by, place }: tree.Grouping,
    shared: readonly Variable[],
    origin: Origin,
  ): Recursion<Read> {
    const args = distinctVariables([...variablesIn(by), ...shared]);
    const predicate = this.#auxiliary("#distinct ", args.length);
    for (const rule of yield* descend(this.#rules(predicate, args, { goals: [goal] }, origin))) {
      predicate.definition.push({ ...rule, isDistinct: true });
    }
    return { kind: "read", predicate, args, place };
  }

  *#summation(
    grouping: tree.Grouping,
    shared: readonly Variable[],
    origin: Origin,
  ): Recursion<Summation> {
    const { goal, summaries, place } = grouping;
    const keys = distinctVariables(variablesIn(grouping.by));
    const terms = summaries.map(({ term }) => term ?? build.integer(1));
    const [inside] = origin.sharing.shared([goal], shared);
    const parameters = distinctVariables([...keys, ...inside]).slice(keys.length);
    const columns = [...parameters, ...keys, ...terms];

    // Two answers differ if they give some variable of the goal different values.
    const branches = yield* descendEach(branchesOf([goal]), (branch) =>
      this.#bodies(branch, [...variablesIn(columns), ...answeredVariables(branch)], origin, false),
    );
    const bodies = branches.flat();
    const witnesses = bodies.map((body) => [...new Set(body.flatMap(givenBy))].sort());
    const witnessOf = (names: readonly string[]): Term[] =>
      bodies.length === 1
        ? names.map(build.variable)
        : [build.func(`${names}`, names.map(build.variable))];
    const arity = columns.length + witnessOf(witnesses[0] ?? []).length;
    const head = this.#auxiliary("#answer ", arity);
    for (const [index, body] of bodies.entries()) {
      const args = [...this.#named(columns), ...witnessOf(witnesses[index])];
      head.definition.push({ head, args, body, owner: origin.owner, place: origin.place });
    }
    return {
      kind: "summation",
      predicate: head,
      args: [...parameters, ...keys, ...this.#named(summaries.map(({ result }) => result))],
      parameters: parameters.length,
      keys: keys.length,
      functions: summaries.map((summary) => summary.function),
      place,
    };
  }

  /** `V = #sum { … }`, which is what `plainRule` leaves of clingo's aggregates. */
  *#assignment(
    { function: overTuples, elements, guards: [{ term: result }], place }: tree.Aggregate,
    shared: readonly Variable[],
    origin: Origin,
  ): Recursion<Summation> {
    const parameters = shared.filter(({ name }) => !namesIn([result]).includes(name));
    const predicate = this.#auxiliary("#answer ", parameters.length + 1);
    for (const { terms, condition } of elements) {
      const args = [...parameters, build.func("", terms)];
      const rules = yield* descend(this.#rules(predicate, args, { goals: condition }, origin));
      predicate.definition.push(...rules);
    }
    return {
      kind: "summation",
      predicate,
      args: [...parameters, result],
      parameters: parameters.length,
      keys: 0,
      functions: [{ overTuples }],
      place,
    };
  }

  #named(terms: readonly Term[]): Term[] {
    const name = (term: Term): Term =>
      isAnonymous(term) ? { ...term, name: `_#.${++this.#numbersGiven}` } : term;
    return terms.map((term) => rewriteTerm(term, name));
  }
}

function originOf(owner: PredicateSymbol | undefined, place: Place | undefined): Origin {
  return { owner, place, sharing: new Sharing(neededBy), expansion: new Expansion() };
}

function isNest({ body }: tree.Rule): boolean {
  return premisesIn(body).some((each) => "body" in each && each.body.length > 0);
}

const knownNeeds = new WeakMap<tree.Rule, readonly Variable[]>();

/**
 * The variables without which an assumed rule would be unsafe. They take their values from the goals
 * around it, and all others are its own. One that assumes rules in turn must be safe by itself.
 */
export function neededBy(premise: tree.Rule): readonly Variable[] {
  const { head, body, place } = premise;
  if (head.kind !== "atom" || isNest(premise)) return [];
  if (body.length === 0) return distinctVariables(variablesIn(head.args));
  const known = knownNeeds.get(premise);
  if (known) return known;

  const lowering = new Lowering(new Vocabulary("datalog"), COMPILED, "premise");
  const rules = lowering.rulesOf(head, { goals: body }, place);
  const modes = new Modes(({ definition }) => definition);
  const needs: Variable[] = [];
  for (const rule of rules) {
    for (;;) {
      const adornment = allFree(rule.args.length) + allBound(needs.length);
      const { variable } =
        obstacleIn({ ...rule, args: [...rule.args, ...needs] }, adornment, modes.accepts) ?? {};
      if (!variable || writtenName(variable) === ANONYMOUS) break;
      if (needs.some(({ name }) => name === variable.name)) break;
      needs.push(variable);
    }
  }
  knownNeeds.set(premise, needs);
  return needs;
}
