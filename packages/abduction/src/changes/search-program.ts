/**
 * A datalog question as a program whose stable models are the changes that keep the constraints.
 * Magic sets guard every rule, so the grounder meets only what the goal calls for, and what the
 * constraints need once a change comes near them.
 */
import {
  type Adornment,
  atomOf,
  auxiliary,
  boundOf,
  columnVariables,
  givenBy,
  Modes,
  magicRules,
  namesIn,
  type PredicateSymbol,
  type Question,
  RANGE,
  type Read,
  type Rule,
  type RuleSet,
  Strata,
  type Subgoal,
  treeOf,
} from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type ColumnType,
  type Head,
  type Program,
  relationsOf,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { atomAsTerm, type FactTable, fits, fromPacked, packedOf } from "@nonmono/syntax/internal";
import { show } from "../tags.js";
import { effectOn, effectRules, isTraceable } from "./effects.js";
import { type Changeable, changesOf, read, Versions } from "./polarity.js";

export interface Inquiry {
  readonly rules: RuleSet;
  readonly question: Question;
  readonly changeable: Changeable;
  /** What an argument ranges over where no goal gives it a value. */
  readonly constants: () => readonly Term[];
  /** For the predicate of each constraint, the instances that the database breaks as it is. */
  readonly offences: ReadonlyMap<PredicateSymbol, readonly (readonly Term[])[]>;
}

const DOMAIN = "#constant ";

/** It shows each change and each answer, under its tag. */
export function searchProgram(inquiry: Inquiry): Program {
  const { rules, question, changeable, offences } = inquiry;
  const constraints = [...offences.keys()];
  const domains = new Map<ColumnType, PredicateSymbol>();
  const domainOf = ({ signature }: PredicateSymbol, column: number): PredicateSymbol => {
    const declared = relationsOf(rules.program).get(signature.name);
    const type =
      declared?.signature.arity === signature.arity ? declared.columns[column].type : "any";
    const domain = domains.get(type) ?? auxiliary(1, `${DOMAIN}${type}`);
    domains.set(type, domain);
    return domain;
  };
  const versions = new Versions(rules, [question.predicate, ...constraints], changeable, domainOf);

  const ruleFor = (args: readonly Term[], body: readonly Subgoal[]): Rule => {
    return { head: auxiliary(args.length), args, body, owner: undefined };
  };
  const { variables } = question;
  const goal = ruleFor(variables, [read(versions.of(question.predicate, "more"), variables)]);
  const traced = constraints.filter((each) => isTraceable(each, rules, versions));
  const denials = constraints.map((predicate) => {
    const args = columnVariables(predicate.arity);
    const reached = traced.includes(predicate) ? [read(effectOn(predicate, "gain"), args)] : [];
    return ruleFor([], [...reached, read(versions.of(predicate, "less"), args)]);
  });
  const effects = effectRules(traced, rules, versions);
  const called = demanded([goal, ...denials, ...effects], versions).map(withoutGivenRanges);

  const headOf = ({ head, args }: Rule): Head => {
    const atom = atomOf(head, args);
    const isOffer = versions.offers.has(head);
    return isOffer ? { kind: "choice", elements: [build.conditional(atom)], guards: [] } : atom;
  };
  const statements: Statement[] = [
    ...rules.facts.map((fact) => build.rule(fact)),
    ...[...called, ...effects].map((rule) => treeOf(rule, headOf(rule))),
    ...denials.map((rule) => treeOf(rule, build.disjunction([]))),
    ...[...offences].flatMap(([predicate, tuples]) =>
      tuples.map((tuple) => build.rule(atomOf(effectOn(predicate, "gain"), tuple))),
    ),
    show("answer", variables, treeOf(goal).body),
    ...shownChanges(changeable),
  ];

  const isRead = (domain: PredicateSymbol): boolean =>
    called.some(({ body }) => body.some((each) => isRange(each) && each.predicate === domain));
  const ranges = [...domains]
    .filter(([, domain]) => isRead(domain))
    .map(([type, { signature }]): FactTable => {
      const cells = inquiry.constants().filter((term) => fits(term, type));
      return { signature, count: cells.length, cells };
    });
  return fromPacked(
    { statements, tables: [...packedOf(rules.program).tables, ...ranges] },
    "datalog",
  );
}

function shownChanges(changeable: Changeable): Statement[] {
  return (["assumed", "withdrawn"] as const).flatMap((change) =>
    Array.from(changeable[change], (predicate) => {
      const args = columnVariables(predicate.arity);
      const tuple: Atom = atomOf(predicate, args);
      return show(change, [atomAsTerm(tuple)], [atomOf(changesOf(change, predicate), args)]);
    }),
  );
}

/** The guards hold wherever their bodies may, so they depend on no choice. */
function demanded(roots: readonly Rule[], versions: Versions): Rule[] {
  const rulesOf = (predicate: PredicateSymbol): readonly Rule[] => versions.rulesOf(predicate);
  const strata = new Strata(rulesOf);
  const ordered = (rule: Rule, adornment: Adornment, given: number): Rule => {
    const bound = [...boundOf(rule.args, adornment)];
    return { ...rule, body: inCallingOrder(rule.body, given, namesIn(bound), versions) };
  };
  return magicRules(
    roots.map((rule) => ordered(rule, "", 1)),
    {
      modes: new Modes(rulesOf),
      rulesOf: (predicate, adornment) =>
        rulesOf(predicate).map((rule) => ordered(rule, adornment, 0)),
      areEntwined: (first, second) => strata.areEntwined(first, second),
      isWhole: () => false,
      guardName: ({ signature }, adornment) => `${RANGE}${signature.name} ${adornment}`,
      mayRestOn: () => true,
      keepsOrder: true,
    },
  );
}

/**
 * Past the first `fixed` goals, an atom that may be assumed is called as late as it can be, as each
 * of its free arguments costs a choice for every constant. What only tests waits for its values.
 */
function inCallingOrder(
  body: readonly Subgoal[],
  fixed: number,
  given: readonly string[],
  { ranging }: Versions,
): Subgoal[] {
  const [first, rest] = [body.slice(0, fixed), body.slice(fixed)];
  const bound = new Set([...given, ...first.flatMap(givenBy)]);
  const isKnown = (arg: Term): boolean => namesIn([arg]).every((name) => bound.has(name));
  const rank = ({ predicate, args }: Read): number => {
    const free = args.filter((arg) => !isKnown(arg)).length;
    if (free === 0) return 0;
    if (ranging.has(predicate)) return 2 + free;
    return free < args.length ? 1 : 2;
  };

  const order = [...first, ...rest.filter(({ kind }) => kind === "test" || kind === "absence")];
  const waiting = rest.filter((each) => each.kind === "read");
  while (waiting.length > 0) {
    const next = waiting.reduce((best, each) => (rank(each) < rank(best) ? each : best));
    order.push(...waiting.splice(waiting.indexOf(next), 1));
    for (const name of givenBy(next)) bound.add(name);
  }
  return [...order, ...rest.filter(({ kind }) => kind === "summation")];
}

function isRange(subgoal: Subgoal): subgoal is Read {
  return subgoal.kind === "read" && subgoal.predicate.signature.name.startsWith(DOMAIN);
}

/** A value that the call gives need not be a constant of the program. */
function withoutGivenRanges(rule: Rule): Rule {
  if (!rule.body.some(isRange)) return rule;
  const given = givenBy(rule.body[0]);
  const isGiven = (each: Subgoal): boolean => isRange(each) && given.includes(givenBy(each)[0]);
  return { ...rule, body: rule.body.filter((each) => !isGiven(each)) };
}
