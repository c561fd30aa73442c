/** A program in the rule form. It is compiled once, and then serves every call that is made on it. */

import { append } from "@nonmono/base/internal";
import type * as tree from "@nonmono/syntax";
import type { Implication, Signature } from "@nonmono/syntax";
import {
  type Atom,
  build,
  createProgram,
  type Diagnostic,
  type Goal,
  type Place,
  type Program,
  ProgramError,
  type Statement,
  type Term,
  type Value,
  type Variable,
} from "@nonmono/syntax";
import {
  answeredVariables,
  isData,
  packedOf,
  reportedVariables,
  resolveConstants,
  signatureOf,
  subterms,
} from "@nonmono/syntax/internal";
import { type PlainRule, plainRule } from "./lowering/asp.js";
import {
  clauseAsLogic,
  isConstraint,
  prologGoalAsLogic,
  statementsOf,
} from "./lowering/dialects.js";
import { branchesOf } from "./lowering/junctions.js";
import { COMPILED, type Conjunction, Lowering } from "./lowering/lowering.js";
import { Modes } from "./modes/modes.js";
import { overDomain, unsafeRules, unsafeVariables } from "./modes/safety.js";
import {
  auxiliary,
  columnVariables,
  type Exclusion,
  type PredicateSymbol,
  type Rule,
} from "./rule.js";
import { Strata } from "./strata.js";
import { Vocabulary } from "./vocabulary.js";

/** A predicate that holds of the values for which some goals do. */
export interface View {
  readonly predicate: PredicateSymbol;
  readonly variables: readonly Variable[];
}

/** Its predicate holds of the offending values. */
export interface Constraint extends View {
  readonly written: tree.Rule;
}

export interface Question extends View {
  /** The variables of the goal, or of its premises, that get no value. */
  readonly errors: readonly Diagnostic[];
}

export interface CompileOptions {
  readonly constants?: Readonly<Record<string, Value>>;
  readonly herbrand?: boolean;
}

/** These change no model of a program that has only one. */
const IDLE: readonly Statement["kind"][] = [
  "declaration",
  "directive",
  "show-signature",
  "show-term",
  "heuristic",
  "project-atom",
];

const known = new WeakMap<Program, RuleSet>();

/** Throws a `ProgramError` where a body has no logical reading. */
export function compile(program: Program, { constants, herbrand }: CompileOptions = {}): RuleSet {
  const isPlain = !herbrand && Object.keys(constants ?? {}).length === 0;
  const rules =
    (isPlain && known.get(program)) ||
    new RuleSet(resolveConstants(program, constants), herbrand ?? false);
  if (isPlain) known.set(program, rules);
  return rules;
}

/** Whether it has nothing but facts, normal rules and constraints, and so at most one well-founded model. */
export function isDeductive(program: Program): boolean {
  return packedOf(program).statements.every((each) =>
    each.kind === "rule"
      ? each.head.kind === "atom" || isConstraint(each)
      : each.kind === "constant" || IDLE.includes(each.kind),
  );
}

export class RuleSet {
  /** With its constants replaced. */
  readonly program: Program;
  readonly vocabulary: Vocabulary;
  /** The ground facts that are not in the program's tables. */
  readonly facts: Atom[] = [];
  readonly constraints: Constraint[] = [];
  readonly exceptions: Exclusion[] = [];
  /** The statements that the rule form cannot hold, such as choices. */
  readonly others: Statement[] = [];
  /** Under `herbrand`, it is to hold of the program's constants. */
  readonly domain: PredicateSymbol | undefined;
  readonly modes: Modes = new Modes((predicate) => this.rulesOf(predicate));
  /** Datalog's restrictions are not worked in, as premises may add some. */
  readonly strata: Strata = new Strata((predicate) => this.rulesOf(predicate));
  readonly #lowering: Lowering;
  readonly #stated = new Set<PredicateSymbol>();
  readonly #rules = new Map<PredicateSymbol, Rule[]>();
  readonly #unsafe = new Map<boolean, readonly Diagnostic[]>();

  constructor(program: Program, herbrand: boolean) {
    this.program = program;
    this.vocabulary = new Vocabulary(program.dialect);
    this.domain = herbrand ? auxiliary(1) : undefined;
    this.#lowering = new Lowering(this.vocabulary, COMPILED, "rule");

    for (const { signature } of packedOf(program).tables) {
      this.#stated.add(this.vocabulary.symbol(signature));
    }
    for (const statement of statementsOf(program)) this.#add(statement);
    if (program.dialect === "asp") for (const each of this.#consistency()) this.#add(each);
  }

  /** The user's predicates that have a fact or a rule. */
  get predicates(): PredicateSymbol[] {
    return [...new Set([...this.#stated, ...this.#rules.keys()])];
  }

  /** Whether no cycle passes through a negation or an aggregate. */
  get isStratified(): boolean {
    return this.strata.offendingArcs(this.#rules.keys()).length === 0;
  }

  rulesOf(predicate: PredicateSymbol): readonly Rule[] {
    return this.#rules.get(predicate) ?? predicate.definition;
  }

  defines(predicate: PredicateSymbol): boolean {
    return this.#stated.has(predicate) || this.#rules.has(predicate);
  }

  /** With `areCalled`, a rule may count on its caller for the arguments of its head. */
  unsafeVariables(areCalled: boolean): readonly Diagnostic[] {
    const errors = this.#unsafe.get(areCalled) ?? this.#findUnsafe(areCalled);
    this.#unsafe.set(areCalled, errors);
    return errors;
  }

  /** Modes that know the predicates of questions too, and may be dropped with them. */
  freshModes(): Modes {
    return new Modes(
      (predicate) => predicate.definition,
      (predicate) => (this.#rules.has(predicate) ? this.modes : undefined),
    );
  }

  /** A goal as a predicate of the variables that it reports. The rule set stays as it is. */
  question(
    goals: readonly Goal[],
    vocabulary: Vocabulary = this.vocabulary,
    premises: Implication["premises"] = [],
  ): Question {
    const bodies = this.#bodiesOfGoal(goals);
    const branches = bodies.map((body): Goal => ({ kind: "and", goals: body.goals }));
    const whole: readonly Goal[] =
      bodies.length === 1 ? bodies[0].goals : [{ kind: "or", goals: branches }];
    const variables = reportedVariables(whole).filter(({ name }) => !name.includes("#"));
    const layer = this.#plainPremises(premises);
    const supposed = ({ goals, outside }: Conjunction): Conjunction => ({
      goals: [{ kind: "implication", premises: layer, goal: { kind: "and", goals } }],
      outside,
    });
    const asked = layer.length > 0 ? bodies.map(supposed) : bodies;
    return { ...this.#ask(variables, asked, goals[0]?.place, vocabulary), variables };
  }

  /** A predicate that holds of the terms where some Datalog goals do. */
  derivation(
    args: readonly Term[],
    goals: readonly Goal[],
    vocabulary: Vocabulary,
  ): Omit<Question, "variables"> {
    return this.#ask(args, [{ goals }], goals.at(-1)?.place, vocabulary);
  }

  #ask(
    args: readonly Term[],
    bodies: readonly Conjunction[],
    place: Place | undefined,
    vocabulary: Vocabulary,
  ): Omit<Question, "variables"> {
    const lowering = new Lowering(vocabulary.layer(), COMPILED, "goal", this.#lowering);
    const predicate = this.#view(lowering, args, bodies, place);
    const standalone = [...lowering.assumedRules, ...predicate.definition];
    return { predicate, errors: unsafeRules(standalone, this.freshModes()) };
  }

  #bodiesOfGoal(goals: readonly Goal[]): Conjunction[] {
    const { dialect } = this.program;
    if (dialect === "datalog") return [{ goals }];
    if (dialect === "prolog") return [prologGoalAsLogic(goals, this.program, "grounder")];
    return branchesOf(goals).map((branch) => plainOrUnsafe(build.constraint(branch)));
  }

  #plainPremises(premises: Implication["premises"]): Implication["premises"] {
    const { dialect } = this.program;
    return premises.map((premise) => {
      if (premise.kind === "exception" || dialect === "datalog") return premise;
      if (dialect === "prolog") return clauseAsLogic(premise, this.program, "grounder");
      const { head, goals } = plainOrUnsafe(premise);
      return { ...premise, head, body: goals };
    });
  }

  #add(statement: Statement): void {
    const fact = factOf(statement);
    if (fact) {
      this.facts.push(fact);
      this.#stated.add(this.vocabulary.symbol(signatureOf(fact)));
    } else if (statement.kind === "rule") {
      this.#addRule(statement);
    } else if (statement.kind === "exception") {
      this.exceptions.push(this.#lowering.exclusion(statement));
    } else if (!IDLE.includes(statement.kind)) {
      this.others.push(statement);
    }
  }

  #addRule(written: tree.Rule): void {
    const { head, place } = written;
    const isNormal = head.kind === "atom" || isConstraint(written);
    const plain =
      isNormal && (this.program.dialect === "asp" ? plainRule(written) : asWritten(written));
    if (!plain) {
      this.others.push(written);
    } else if (plain.head.kind === "atom") {
      for (const rule of this.#lowering.rulesOf(plain.head, plain, place)) {
        append(this.#rules, rule.head, this.#closed(rule));
      }
    } else {
      const variables = answeredVariables(plain.goals).filter(({ name }) => !name.includes("#"));
      const predicate = this.#view(this.#lowering, variables, [plain], place);
      this.constraints.push({ predicate, variables, written });
    }
  }

  #view(
    lowering: Lowering,
    args: readonly Term[],
    bodies: readonly Conjunction[],
    place: Place | undefined,
  ): PredicateSymbol {
    const predicate = lowering.view(args, bodies, place);
    const { definition } = predicate;
    for (const [index, rule] of definition.entries()) definition[index] = this.#closed(rule);
    return predicate;
  }

  #closed(rule: Rule): Rule {
    if (!this.domain) return rule;
    // Each of the user's predicates is about to be safe.
    return overDomain(rule, this.domain, new Modes(({ definition }) => definition).accepts);
  }

  #consistency(): tree.Rule[] {
    return this.predicates.flatMap(({ signature }) => {
      const positive = signature.negated && this.vocabulary.find({ ...signature, negated: false });
      return positive && this.defines(positive) ? consistencyOf(signature) : [];
    });
  }

  #findUnsafe(areCalled: boolean): Diagnostic[] {
    const rules = [...this.#rules.values()].flat();
    const standalone = [
      ...this.constraints.flatMap(({ predicate }) => predicate.definition),
      ...this.#lowering.assumedRules,
    ];
    return areCalled
      ? unsafeRules(standalone, this.modes, rules)
      : unsafeRules([...rules, ...standalone], this.modes);
  }
}

function plainOrUnsafe(rule: tree.Rule): PlainRule {
  const plain = plainRule(rule);
  if (plain) return plain;
  throw new ProgramError(unsafeVariables(createProgram([rule])));
}

/** Under classical negation, no model has both `p` and `-p`. */
export function consistencyOf({ name, arity }: Signature): tree.Rule {
  const args = columnVariables(arity);
  return build.constraint([build.atom(name, args), build.atom(name, args, true)]);
}

function asWritten({ head, body }: tree.Rule): PlainRule {
  return { head, goals: body };
}

/** The atom of a statement that is a ground fact. */
export function factOf(statement: Statement): Atom | undefined {
  if (statement.kind !== "rule" || statement.head.kind !== "atom") return undefined;
  const { head, body } = statement;
  return body.length === 0 && subterms(head.args).every(isData) ? head : undefined;
}
