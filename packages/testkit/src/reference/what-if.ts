/**
 * Hypothetical Datalog by its inference rules, for stratified programs without functions or
 * arithmetic. Every variable tries every constant, and no context shares anything with another.
 */
import { type Budget, LimitError } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import { premisesIn } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Exception,
  type Goal,
  type Grouping,
  type Program,
  printStatement,
  printTerm,
  type Rule,
  type Term,
  type Variable,
} from "@nonmono/syntax";
import {
  answeredVariables,
  distinctVariables,
  exposedVariables,
  openVariables,
  programError,
  reportedVariables,
  rewriteRule,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { match } from "ts-pattern";
import { compares } from "./values.js";

type Values = ReadonlyMap<string, Term>;

/** Each clause with the exceptions of its own layer and of all later ones. */
type Database = readonly { readonly rule: Rule; readonly exceptions: readonly Atom[] }[];

/** Where a goal stands: in which database, in whose rule, and in which search for a derivation. */
interface Setting {
  readonly database: Database;
  readonly owner?: Atom;
  readonly tried?: Set<string>;
}

/** The answers as in `X=a Y=b`, or undefined where the program breaks a strong constraint. */
export function whatIfAnswers(
  program: Program,
  goals: readonly Goal[],
  budget: Budget = {},
): string[] | undefined {
  const clauses = program.statements.filter(
    (each) => each.kind === "rule" || each.kind === "exception",
  );
  const rules = [...clauses.filter((each) => each.kind === "rule"), build.constraint(goals)];
  const terms = rules
    .flatMap((rule) => termsOf(rule, rewriteRule))
    .filter(({ kind }) => kind !== "variable");
  const constants = [...new Map(terms.map((term) => [printTerm(term), term])).values()];
  const inference = new Inference(
    constants,
    rules.slice(0, -1).filter(({ head }) => head.kind !== "atom"),
    new Meter(budget),
  );

  const database = layered([], clauses, new Map());
  if (!inference.isConsistent(database)) return undefined;
  const reported = reportedVariables(goals);
  const answers = inference.solutions(goals, reported, new Map(), { database });
  return [
    ...new Set(
      answers.map((values) =>
        reported.map((each) => `${each.name}=${textOf(each, values)}`).join(" "),
      ),
    ),
  ];
}

class Inference {
  readonly #constants: readonly Term[];
  readonly #constraints: readonly Rule[];
  readonly #meter: Meter;
  /** The databases whose consistency is in question. */
  readonly #judged = new Set<number>();
  readonly #derived = new Set<string>();
  readonly #underivable = new Set<string>();
  readonly #numbers = new WeakMap<Database, number>();
  readonly #numbersByText = new Map<string, number>();

  constructor(constants: readonly Term[], constraints: readonly Rule[], meter: Meter) {
    this.#constants = constants;
    this.#constraints = constraints;
    this.#meter = meter;
  }

  /** Throws a `LimitError` where the question comes back to itself, and so has no answer. */
  isConsistent(database: Database): boolean {
    const key = this.#numberOf(database);
    if (this.#judged.has(key)) throw new LimitError("depth");
    this.#judged.add(key);
    const isMet = ({ body }: Rule): boolean =>
      this.solutions(body, [], new Map(), { database }).length === 0;
    const isConsistent = this.#constraints.every(isMet);
    this.#judged.delete(key);
    return isConsistent;
  }

  /** The same for equal databases. */
  #numberOf(database: Database): number {
    const known = this.#numbers.get(database);
    if (known !== undefined) return known;

    const text = `${database.map(keyOf)}`;
    this.#meter.charge(text.length);
    const number = this.#numbersByText.get(text) ?? this.#numbersByText.size;
    this.#numbersByText.set(text, number);
    this.#numbers.set(database, number);
    return number;
  }

  /** The values of the variables that the goals share with each other or with the outside. */
  solutions(
    goals: readonly Goal[],
    outside: readonly Variable[],
    given: Values,
    setting: Setting,
  ): Values[] {
    const shared = sharedVariables(goals, outside);
    return goals.reduce<Values[]>(
      (sofar, goal, at) =>
        sofar.flatMap((values) => this.#solutionsOf(goal, shared[at], values, setting)),
      [given],
    );
  }

  #solutionsOf(goal: Goal, shared: readonly Variable[], given: Values, setting: Setting): Values[] {
    this.#meter.tick();
    if (goal.kind === "grouping") return this.#groups(goal, shared, given, setting);
    return this.#assignments(shared, given).filter((values) =>
      this.#holds(goal, shared, values, setting),
    );
  }

  #holds(goal: Goal, shared: readonly Variable[], values: Values, setting: Setting): boolean {
    const some = (goals: readonly Goal[], within: Setting = setting): boolean =>
      this.solutions(goals, shared, only(shared, values), within).length > 0;
    return match(goal)
      .with({ kind: "atom" }, (atom) =>
        this.#instances(atom, values).some((each) => this.#means(each, setting)),
      )
      .with({ kind: "boolean" }, ({ value }) => value)
      .with({ kind: "comparison" }, ({ left, guards: [{ comparator, term }] }) =>
        compares(valueIn(left, values), comparator, valueIn(term, values)),
      )
      .with({ kind: "and" }, ({ goals }) => some(goals))
      .with({ kind: "or" }, ({ goals }) => goals.some((branch) => some([branch])))
      .with({ kind: "not" }, (negation) => !some([negation.goal], { ...setting, tried: undefined }))
      .with({ kind: "implication" }, ({ premises, goal }) => {
        const visible = distinctVariables([...shared, ...exposedVariables([goal])]);
        const excepted = variablesIn(
          premises.flatMap((each) => (each.kind === "exception" ? each.atom.args : [])),
        );
        const globals = visible.filter(({ name }) => excepted.some((each) => each.name === name));
        return this.#assignments(globals, only(shared, values)).some((chosen) => {
          const database = this.#assuming(premises, chosen, setting.database);
          return (
            this.solutions([goal], [...shared, ...globals], chosen, { ...setting, database })
              .length > 0
          );
        });
      })
      .otherwise(({ kind, place }) => {
        throw programError("unsupported", `the reference has no rule for a ${kind}`, place);
      });
  }

  /** From left to right, and without those that break a strong constraint. */
  #assuming(premises: readonly (Rule | Exception)[], values: Values, database: Database): Database {
    const accepted: (Rule | Exception)[] = [];
    for (const premise of premises) {
      const [before, after] = [accepted, [...accepted, premise]].map((layer) =>
        layered(database, layer, values),
      );
      const changesNothing = this.#numberOf(before) === this.#numberOf(after);
      if (changesNothing || this.isConsistent(after)) accepted.push(premise);
    }
    return layered(database, accepted, values);
  }

  /** Outside its own rules, a predicate means what is derived for it and not for its restriction. */
  #means(atom: Atom, setting: Setting): boolean {
    const isOwn =
      setting.owner?.name === atom.name && setting.owner.args.length === atom.args.length;
    if (!this.#isDerivable(atom, setting.database, setting.tried)) return false;
    return (
      isOwn || atom.negated || !this.#isDerivable({ ...atom, negated: true }, setting.database)
    );
  }

  /** A search tries each atom once. It is repeated until it derives nothing new. */
  #isDerivable(atom: Atom, database: Database, tried?: Set<string>): boolean {
    const key = `${printTerm(atom, "datalog")} in ${this.#numberOf(database)}`;
    if (this.#derived.has(key)) return true;
    if (this.#underivable.has(key) || tried?.has(key)) return false;
    if (tried) {
      tried.add(key);
      const applies = database.some((clause) =>
        this.#modusPonens(clause, atom, { database, owner: atom, tried }),
      );
      if (applies) this.#derived.add(key);
      return applies;
    }
    for (;;) {
      const [before, search] = [this.#derived.size, new Set<string>()];
      if (this.#isDerivable(atom, database, search)) return true;
      if (this.#derived.size > before) continue;
      for (const each of search) this.#underivable.add(each);
      return false;
    }
  }

  #modusPonens(
    { rule: { head, body }, exceptions }: Database[number],
    atom: Atom,
    setting: Setting,
  ): boolean {
    if (head.kind !== "atom" || exceptions.some((exception) => matching(exception, atom)))
      return false;
    const values = matching(head, atom);
    return (
      values !== undefined &&
      this.solutions(body, variablesIn(head.args), values, setting).length > 0
    );
  }

  /** Only `distinct`, and counts of goals with no `_`. */
  #groups(
    grouping: Grouping,
    shared: readonly Variable[],
    given: Values,
    setting: Setting,
  ): Values[] {
    const { goal, by, summaries } = grouping;
    const [inside] = sharedVariables([goal], [...shared, ...variablesIn(by)]);
    return this.#assignments(inside, given).flatMap((values): Values[] => {
      if (summaries.length === 0) return this.#holds(goal, inside, values, setting) ? [values] : [];
      const counted = distinctVariables([...inside, ...answeredVariables([goal])]);
      const complete = { ...setting, tried: undefined };
      const count = this.#assignments(counted, only(inside, values)).filter((each) =>
        this.#holds(goal, counted, each, complete),
      ).length;
      const [{ function: name, result }] = summaries;
      if (name !== "count")
        throw programError("unsupported", `the reference has no ${name}`, grouping.place);
      const found = matching(
        build.atom("", [valueIn(result, values)]),
        build.atom("", [build.integer(count)]),
      );
      return found && (count > 0 || by.length === 0) ? [new Map([...values, ...found])] : [];
    });
  }

  #instances(atom: Atom, values: Values): Atom[] {
    const args = atom.args.map((arg, at) => (isAnonymous(arg) ? build.variable(`_${at}#`) : arg));
    return this.#assignments(variablesIn(args), values).map((each) => ({
      ...atom,
      args: args.map((arg) => valueIn(arg, each)),
    }));
  }

  #assignments(variables: readonly Variable[], given: Values): Values[] {
    return distinctVariables(variables)
      .filter(({ name }) => !given.has(name))
      .reduce<Values[]>(
        (sofar, { name }) =>
          sofar.flatMap((values) => this.#constants.map((term) => new Map(values).set(name, term))),
        [given],
      );
  }
}

/** As a set, so that recursion through an implication comes back to the same database. */
function layered(
  database: Database,
  layer: readonly (Rule | Exception)[],
  values: Values,
): Database {
  const added = layer.flatMap((each) =>
    each.kind === "exception"
      ? { ...each.atom, args: each.atom.args.map((arg) => valueIn(arg, values)) }
      : [],
  );
  const rules = layer.flatMap((each) => {
    if (each.kind !== "rule") return [];
    const given = only(unboundIn(each), values);
    const rule =
      given.size > 0 ? rewriteRule(each, { term: (term) => valueIn(term, given) }) : each;
    return { rule, exceptions: [] };
  });
  const clauses = [...database, ...rules].map(({ rule, exceptions }) => {
    return {
      rule,
      exceptions: distinct([...exceptions, ...added], printed),
    };
  });
  return distinct(clauses, keyOf);
}

function distinct<Item>(items: readonly Item[], textOf: (item: Item) => string): Item[] {
  const byText = new Map(items.map((item) => [textOf(item), item]));
  return [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}

function keyOf({ rule, exceptions }: Database[number]): string {
  return `${printed(rule)} but ${exceptions.map(printed)};`;
}

const texts = new WeakMap<Rule | Atom, string>();

function printed(node: Rule | Atom): string {
  const text =
    texts.get(node) ??
    (node.kind === "rule" ? printStatement(node, "datalog") : printTerm(node, "datalog"));
  texts.set(node, text);
  return text;
}

function matching(pattern: Atom, atom: Atom): Values | undefined {
  const isAlike =
    pattern.name === atom.name &&
    pattern.negated === atom.negated &&
    pattern.args.length === atom.args.length;
  if (!isAlike) return undefined;
  const values = new Map<string, Term>();
  for (const [at, arg] of pattern.args.entries()) {
    if (isAnonymous(arg)) continue;
    if (arg.kind === "variable" && !values.has(arg.name)) values.set(arg.name, atom.args[at]);
    if (!compares(valueIn(arg, values), "=", atom.args[at])) return undefined;
  }
  return values;
}

function only(variables: readonly Variable[], values: Values): Values {
  return new Map([...values].filter(([name]) => variables.some((each) => each.name === name)));
}

function isAnonymous(term: Term): boolean {
  return term.kind === "variable" && term.name === "_";
}

function valueIn(term: Term, values: Values): Term {
  return (term.kind === "variable" && values.get(term.name)) || term;
}

function textOf(term: Term, values: Values): string {
  return printTerm(valueIn(term, values), "datalog");
}

/** The variables of a head that the body lacks. A premise has them from the goals around it. */
function unboundIn({ head, body }: Rule): Variable[] {
  const inBody = exposedVariables(body).map(({ name }) => name);
  return variablesIn(head.kind === "atom" ? head.args : []).filter(
    ({ name }) => !inBody.includes(name),
  );
}

function openIn(goals: readonly Goal[]): Variable[] {
  const assumed = premisesIn(goals).filter((each) => each.kind === "rule");
  return distinctVariables([...openVariables(goals), ...assumed.flatMap(unboundIn)]);
}

/** For each goal, its variables that the outside has too, or another goal where one of the two exposes them. */
function sharedVariables(goals: readonly Goal[], outside: readonly Variable[]): Variable[][] {
  const has = (variables: readonly Variable[], { name }: Variable): boolean =>
    variables.some((each) => each.name === name);
  return goals.map((goal, index) => {
    const [others, exposed] = [openIn(goals.toSpliced(index, 1)), exposedVariables(goals)];
    return openIn([goal]).filter(
      (each) => has(outside, each) || (has(others, each) && has(exposed, each)),
    );
  });
}
