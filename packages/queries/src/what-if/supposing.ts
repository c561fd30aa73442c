/**
 * The premises of a goal under `well-founded` and `stable`. An implication asks its conclusion of
 * the changed program, once for each value of the variables that its premises share. Its answers
 * then stand in its place, as a predicate: true, or left open by a cycle through negation, which
 * is undefined in the well-founded model and true in just some stable models.
 */
import type { Answer, Conclusion, Run, Search, Task } from "@nonmono/core";
import { universeOf } from "@nonmono/fixpoint/internal";
import { compile, neededBy, premisesIn, Sharing } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Comparison,
  type Goal,
  type Implication,
  type Program,
  ProgramError,
  printStatement,
  printTerm,
  programError,
  type Rule,
  type Term,
  type Variable,
} from "@nonmono/syntax";
import {
  answeredVariables,
  distinctVariables,
  exposedVariables,
  isGround,
  openVariables,
  rewriteAtom,
  rewriteRule,
  rewriteTerm,
  variablesIn,
  withStatements,
} from "@nonmono/syntax/internal";
import { Changed, type Layer } from "./changed.js";

/** Answers a goal without premises. With `listsPossible`, what some models have counts as undefined. */
export type Asker = (
  program: Program,
  goals: readonly Goal[],
  run: Run,
  listsPossible: boolean,
) => Search<Answer, Conclusion>;

type Binding = ReadonlyMap<string, Term>;

interface Row {
  readonly values: readonly Term[];
  readonly isTrue: boolean;
}

/** Some context has no model, and so nothing can be said of the whole goal. */
class Inconsistency extends Error {}

export function* answersSupposing(
  ask: Asker,
  program: Program,
  goals: readonly Goal[],
  outer: Layer,
  run: Run,
): Search<Answer, Conclusion> {
  const { variables: reported, errors } = compile(program, run.options).question(
    goals,
    undefined,
    outer,
  );
  if (errors.length > 0) throw new ProgramError(errors);
  const supposer = new Supposer(ask, program, run);
  const whole: readonly Goal[] =
    outer.length > 0
      ? [{ kind: "implication", premises: outer, goal: { kind: "and", goals } }]
      : goals;
  try {
    const { changed, rest } = yield* supposer.begin(Changed.of(program), whole);
    const asked = yield* supposer.question(changed, rest, reported);
    return yield* ask(asked.program, [asked.atom], supposer.quiet, false);
  } catch (error) {
    if (error instanceof Inconsistency) return { verdict: "inconsistent" };
    throw error;
  }
}

class Supposer {
  /** The predicates that a context lacks are no news. */
  readonly quiet: Run;
  readonly #ask: Asker;
  readonly #program: Program;
  readonly #told = new Set<string>();
  readonly #sharing = new Sharing(neededBy);
  #predicatesMade = 0;

  constructor(ask: Asker, program: Program, run: Run) {
    this.#ask = ask;
    this.#program = program;
    this.quiet = {
      ...run,
      report: (diagnostic) => {
        const { code, message } = diagnostic;
        if (code !== "undefined-predicate" && !this.#told.has(message)) run.report(diagnostic);
        this.#told.add(message);
      },
    };
  }

  /** Premises around the whole goal are simply taken on, so they may give a model to a program that has none. */
  *begin(
    start: Changed,
    goals: readonly Goal[],
  ): Task<{ changed: Changed; rest: readonly Goal[] }> {
    if (yield* this.#breaksConstraint(start)) throw new Inconsistency();
    let [changed, rest] = [start, goals];
    for (let [goal] = rest; rest.length === 1; [goal] = rest) {
      if (goal.kind === "and") rest = goal.goals;
      else if (goal.kind !== "implication" || inputsOf(goal, []).length > 0) break;
      else [changed, rest] = [yield* this.#enter(changed, goal.premises), [goal.goal]];
    }
    return { changed, rest };
  }

  /** A program without premises, in which the atom has the answers of the goals. */
  *question(
    changed: Changed,
    goals: readonly Goal[],
    variables: readonly Variable[],
  ): Task<{ program: Program; atom: Atom }> {
    const rules: Rule[] = [];
    const body = yield* this.#resolved(changed, goals, variables, [], rules);
    const atom = this.#newAtom(variables);
    return { program: changed.under([...rules, build.rule(atom, body)]).toProgram(), atom };
  }

  *#rows(changed: Changed, goals: readonly Goal[], variables: readonly Variable[]): Task<Row[]> {
    const { program, atom } = yield* this.question(changed, goals, variables);
    const args = variables.map((_, at) => build.variable(`V${at}`));
    const search = this.#ask(program, [{ ...atom, args }], this.quiet, true);
    const rows: Row[] = [];
    for (let step = search.next(); ; step = search.next()) {
      if (step.done && step.value.verdict === "inconsistent") throw new Inconsistency();
      if (step.done) return rows;
      const answer = step.value;
      if (!answer) yield;
      else {
        const values = args.map(({ name }) => answer.bindings[name]);
        rows.push({ values, isTrue: answer.truth === "true" });
      }
    }
  }

  /** The goals with an atom for each implication, whose `rules` are added. `given` hold around them. */
  *#resolved(
    changed: Changed,
    goals: readonly Goal[],
    outside: readonly Variable[],
    given: readonly Goal[],
    rules: Rule[],
  ): Task<Goal[]> {
    const shared = this.#sharing.shared(goals, outside);
    const result = [...goals];
    for (const [at, goal] of goals.entries()) {
      if (premisesIn([goal]).length === 0) continue;
      const around = surroundingsOf(result, at, given);
      const inner = (each: readonly Goal[], more: readonly Variable[] = []): Task<Goal[]> =>
        this.#resolved(changed, each, [...shared[at], ...more], around, rules);

      if (goal.kind === "implication") {
        result[at] = yield* this.#tabulated(changed, goal, shared[at], around, rules);
      } else if (goal.kind === "and") {
        result[at] = { ...goal, goals: yield* inner(goal.goals) };
      } else if (goal.kind === "or") {
        const branches: Goal[] = [];
        for (const branch of goal.goals) branches.push(...(yield* inner([branch])));
        result[at] = { ...goal, goals: branches };
      } else if (goal.kind === "not" || goal.kind === "grouping") {
        // An aggregate tells answers apart by all their variables.
        const counted = goal.kind === "grouping" ? answeredVariables([goal.goal]) : [];
        result[at] = { ...goal, goal: (yield* inner([goal.goal], counted))[0] };
      }
    }
    return result;
  }

  *#tabulated(
    changed: Changed,
    implication: Implication,
    shared: readonly Variable[],
    around: readonly Goal[],
    rules: Rule[],
  ): Task<Atom> {
    const inputs = inputsOf(implication, shared);
    const variables = distinctVariables([...shared, ...inputs]);
    const bound = answeredVariables(around).filter((each) => isAmong(each, variables));
    const lacking = assumedBy(implication)
      .flatMap(neededBy)
      .find((each) => !isAmong(each, bound));
    if (lacking) {
      const message = `the variable ${lacking.name} is unsafe: nothing in the body gives it a value`;
      const hint = `add an atom such as dom(${lacking.name}) before the implication`;
      throw programError("unsafe-variable", message, lacking.place, hint);
    }

    // The values from around it go in as facts, and those that the premises share make the contexts.
    const known = this.#newAtom(bound);
    const contexts = new Map<string, { binding: Binding; facts: Rule[] }>();
    const rows = bound.length > 0 ? yield* this.#rows(changed.under(rules), around, bound) : [UNIT];
    for (const { values } of rows) {
      const entries = bound.map(({ name }, at) => [name, values[at]] as const);
      const binding = new Map(entries.filter(([name]) => isAmong({ name }, inputs)));
      const context = contexts.get(keyOf(binding, inputs)) ?? { binding, facts: [] };
      context.facts.push(build.rule({ ...known, args: values }));
      contexts.set(keyOf(binding, inputs), context);
    }

    const atom = this.#newAtom(variables);
    for (const { binding, facts } of contexts.values()) {
      const goals = [known, implication.goal];
      const start = changed.under(facts);
      for (const whole of yield* this.#completions(start, implication, goals, binding, inputs)) {
        const inner = yield* this.#enter(start, layerFor(implication, whole));
        for (const row of yield* this.#rows(inner, [...equationsOf(whole), ...goals], variables)) {
          rules.push(...rulesFor(atom, row));
        }
      }
    }
    return atom;
  }

  /**
   * A global variable of an exception that has no value may take any. But one for which the exception
   * matches nothing changes nothing. So the values to try are those of the answers without that
   * exception, and those of the tuples that it may match.
   */
  *#completions(
    changed: Changed,
    implication: Implication,
    goals: readonly Goal[],
    given: Binding,
    inputs: readonly Variable[],
  ): Task<Binding[]> {
    const bindings = new Map([[keyOf(given, inputs), given]]);
    for (const binding of bindings.values()) {
      const open = inputs.filter(({ name }) => !binding.has(name));
      if (open.length === 0) continue;
      const propose = (variables: readonly Variable[], values: readonly Term[]): void => {
        const next = new Map(binding);
        for (const [at, { name }] of variables.entries()) next.set(name, values[at]);
        bindings.set(keyOf(next, inputs), next);
      };
      const openIn = (each: Layer[number]): Variable[] =>
        each.kind === "rule" ? [] : open.filter((one) => isAmong(one, variablesIn(each.atom.args)));
      const layer = layerFor(implication, binding);
      const inner = yield* this.#enter(
        changed,
        layer.filter((each) => openIn(each).length === 0),
      );

      const matches = layer.flatMap((each) =>
        each.kind === "exception" && openIn(each).length > 0
          ? signsOf(each.atom).map((atom) => ({ asked: [atom], variables: openIn(each) }))
          : [],
      );
      const answers = { asked: [...equationsOf(binding), ...goals], variables: open };
      let isThorough = premisesIn([implication.goal]).length === 0;
      try {
        for (const { asked, variables } of [answers, ...matches]) {
          for (const row of yield* this.#rows(inner, asked, variables))
            propose(variables, row.values);
        }
      } catch (error) {
        if (!(error instanceof Inconsistency)) throw error;
        isThorough = false;
      }
      // The tuples of a further context, or of one with no model, are not in sight.
      const mentioned = withStatements(this.#program, [build.constraint([implication])]);
      const constants = isThorough ? [] : [...universeOf(this.#program), ...universeOf(mentioned)];
      for (const constant of constants) propose([open[0]], [constant]);
    }
    return [...bindings.values()].filter(({ size }) => size === inputs.length);
  }

  /** From left to right, and without a premise that breaks a strong constraint. */
  *#enter(outer: Changed, layer: Layer): Task<Changed> {
    if (!outer.hasConstraints) return outer.under(layer);
    const accepted: Layer[number][] = [];
    for (const premise of layer) {
      if (!(yield* this.#breaksConstraint(outer.under([...accepted, premise])))) {
        accepted.push(premise);
        continue;
      }
      const dialect = premise.kind === "exception" ? "datalog" : this.#program.dialect;
      const text = printStatement(premise, dialect).slice(0, -1);
      const message = `the premise '${text}' is left out, as with it a strong constraint is broken`;
      this.quiet.report({
        severity: "warning",
        code: "premise-refused",
        message,
        place: premise.place,
      });
    }
    return outer.under(accepted);
  }

  /** Whether it has no model, and would have one but for its constraints. */
  *#breaksConstraint(changed: Changed): Task<boolean> {
    if (!changed.hasConstraints || (yield* this.#hasModel(changed))) return false;
    return yield* this.#hasModel(changed.withoutConstraints());
  }

  *#hasModel(changed: Changed): Task<boolean> {
    const atom = this.#newAtom([]);
    const program = changed.under([build.rule(atom)]).toProgram();
    const search = this.#ask(program, [atom], { ...this.quiet, report: () => {} }, false);
    for (let step = search.next(); ; step = search.next()) {
      if (step.done) return step.value.verdict !== "inconsistent";
      yield;
    }
  }

  #newAtom(args: readonly Variable[]): Atom {
    return build.atom(`#supposed ${++this.#predicatesMade}`, args);
  }
}

const UNIT: Row = { values: [], isTrue: true };

function isAmong({ name }: Pick<Variable, "name">, variables: readonly Variable[]): boolean {
  return variables.some((each) => each.name === name);
}

/** The other goals that give values, and the earlier tests of those, which may rule a context out. */
function surroundingsOf(goals: readonly Goal[], at: number, given: readonly Goal[]): Goal[] {
  const isEquation = (goal: Goal): goal is Comparison =>
    goal.kind === "comparison" && goal.guards[0].comparator === "=";
  const isTest = (goal: Goal): boolean =>
    goal.kind === "not" || (goal.kind === "comparison" && !isEquation(goal));
  const needsNothing = (goal: Goal): boolean =>
    goal.kind === "atom" || (isEquation(goal) && [goal.left, goal.guards[0].term].some(isGround));

  const [earlier, later] = [goals.slice(0, at), goals.slice(at + 1)];
  const givers = [
    ...given,
    ...earlier.filter((each) => !isTest(each)),
    ...later.filter(needsNothing),
  ];
  const bound = answeredVariables(givers);
  const isDecided = (goal: Goal): boolean =>
    openVariables([goal]).every((each) => isAmong(each, bound));
  return [...givers, ...earlier.filter((each) => isTest(each) && isDecided(each))];
}

/** A tuple that a restriction hides may still feed a recursion. */
function signsOf(atom: Atom): Atom[] {
  return [false, true].map((negated) => ({ ...atom, negated }));
}

function assumedBy({ premises }: Implication): Rule[] {
  return premises.filter((each) => each.kind === "rule");
}

/** The variables on which the context depends. */
function inputsOf(implication: Implication, shared: readonly Variable[]): Variable[] {
  const visible = [...shared, ...exposedVariables([implication.goal])];
  const excepted = implication.premises.flatMap((each) =>
    each.kind === "rule" ? [] : each.atom.args,
  );
  const globals = variablesIn(excepted).filter((each) => isAmong(each, visible));
  return distinctVariables([...assumedBy(implication).flatMap(neededBy), ...globals]);
}

function keyOf(binding: Binding, variables: readonly Variable[]): string {
  const values = variables.map(({ name }) => binding.get(name) ?? build.variable("_"));
  return printTerm(build.func("row", values), "datalog");
}

function equationsOf(binding: Binding): Goal[] {
  return Array.from(binding, ([name, value]) => build.comparison(build.variable(name), "=", value));
}

function layerFor({ premises }: Implication, binding: Binding): Layer {
  return premises.map((premise) => {
    const isShared = (variable: Variable): boolean =>
      premise.kind === "exception" || isAmong(variable, neededBy(premise));
    const value = (term: Term): Term =>
      (term.kind === "variable" && isShared(term) && binding.get(term.name)) || term;
    const rewriting = { term: (term: Term): Term => rewriteTerm(term, value) };
    return premise.kind === "rule"
      ? rewriteRule(premise, rewriting)
      : { ...premise, atom: rewriteAtom(premise.atom, rewriting) };
  });
}

function rulesFor({ name }: Atom, { values, isTrue }: Row): Rule[] {
  const [atom, rival] = [name, `${name} fails`].map((each) => build.atom(each, values));
  if (isTrue) return [build.rule(atom)];
  return [build.rule(atom, [build.not(rival)]), build.rule(rival, [build.not(atom)])];
}
