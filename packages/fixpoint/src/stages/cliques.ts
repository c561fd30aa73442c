/**
 * XY-stratification, after Arni, Ong and Zaniolo. A recursion through negation is harmless where
 * the first argument counts stages, as in `nil`, `s(nil)` or in 0, 1, and no negation stays within a stage:
 *
 *     new(s(J),Y) :- new(J,X), edge(X,Y), not all(J,Y).
 */
import {
  type Atom,
  build,
  createProgram,
  type Place,
  type Program,
  printTerm,
  type Rule,
  type Signature,
  type Term,
} from "@nonmono/syntax";
import {
  checkProgram,
  definedAtoms,
  factAt,
  PredicateGraph,
  packedOf,
  predicateOf,
  readAtoms,
  rewriteRule,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";

/** A recursive clique that has a negated recursive goal, and whether it is XY-stratified. */
export type XyClique = { readonly predicates: readonly Signature[] } & XyJudgement;

/** How a clique is stratified, or why it is not. */
export type XyJudgement =
  | {
      /**
       * The primed clique is `non-recursive`, as Definition 2.5 asks, or just `stratified`. With
       * `ground-stages`, it is stratified with each predicate and stage taken as a predicate.
       */
      readonly kind: "non-recursive" | "stratified" | "ground-stages";
    }
  | { readonly kind: "refused"; readonly reason: string; readonly place?: Place };

export interface Clique {
  readonly verdict: XyClique;
  readonly rules: readonly Rule[];
  isMember(atom: Atom): boolean;
}

/** Definition 2.6: a program is XY-stratified where none of these is refused. */
export function xyCliques(program: Program): XyClique[] {
  checkProgram(program);
  return cliquesOf(program).map(({ verdict }) => verdict);
}

/** The lower cliques come first. */
export function cliquesOf(program: Program): Clique[] {
  const graph = new PredicateGraph(program);
  const { componentOf } = graph.components;
  const components = new Set(graph.unstratifiedDependencies().map(({ from }) => componentOf[from]));
  if (components.size === 0) return [];

  const members = new Map(
    [...components].sort((a, b) => a - b).map((each) => [each, new Members()]),
  );
  const membersOf = (atom: Atom): Members | undefined =>
    members.get(componentOf[graph.indexOf(atom)]);
  for (const [index, predicate] of graph.predicates.entries())
    members.get(componentOf[index])?.predicates.push(predicate);
  const { statements, tables } = packedOf(program);
  const facts = tables
    .filter((table) => table.count > 0 && membersOf(definedAtoms(factAt(table, 0))[0]))
    .flatMap((table) => Array.from({ length: table.count }, (_, row) => factAt(table, row)));
  for (const rule of [...facts, ...statements.filter((each) => each.kind === "rule")]) {
    for (const each of new Set(definedAtoms(rule).map(membersOf))) each?.rules.push(rule);
  }

  return [...members.values()].map((own) => {
    const isMember = (atom: Atom): boolean => membersOf(atom) === own;
    const { predicates, rules } = own;
    return { rules, isMember, verdict: { predicates, ...judge(rules, isMember) } };
  });
}

class Members {
  readonly predicates: Signature[] = [];
  readonly rules: Rule[] = [];
}

function refused(reason: string, place: Place | undefined): XyJudgement {
  return { kind: "refused", reason, place };
}

function judge(rules: readonly Rule[], isMember: (atom: Atom) => boolean): XyJudgement {
  const abnormal = rules.find(({ head }) => head.kind !== "atom");
  if (abnormal) return refused("this rule has a choice or a disjunction", abnormal.place);
  const atoms = rules.flatMap((rule) => recursiveAtoms(rule, isMember));
  const bare = atoms.find(({ args }) => args.length === 0);
  if (bare) return refused(`${predicateOf(bare)} has no argument for a stage`, bare.place);

  const stages = atoms.map(({ args }) => stageOf(args[0]));
  const origin = isOrigin(stages[0].base) && printTerm(stages[0].base);
  if (stages.every(({ base }) => isOrigin(base) && printTerm(base) === origin)) {
    const cycle = negativeCycle(
      rules,
      isMember,
      (atom) => `${atom.name} at stage ${stageOf(atom.args[0]).count}`,
    );
    return cycle
      ? refused(`a negation stays within a stage: ${cycle.text}`, cycle.place)
      : { kind: "ground-stages" };
  }

  const exits = rules.filter((rule) => isExit(rule, isMember));
  const isNumeric = countsInNumbers(rules);
  const mixed = atoms.find(({ args: [stage] }) =>
    isNumeric ? stage.kind === "function" : stage.kind === "operation",
  );
  if (mixed && isNumeric)
    return refused("this stage is no integer, and others are J+1", mixed.place);
  if (mixed) return refused("no head has the stage J+1, as this goal has", mixed.place);
  for (const rule of rules.filter((each) => !isExit(each, isMember))) {
    const flaw = flawOf(rule, isMember, isNumeric);
    if (flaw) return refused(`this is neither an X-rule nor a Y-rule: ${flaw}`, rule.place);
  }
  const stray = exits.find(
    (rule) =>
      !isOrigin(headStage(rule)) || printTerm(headStage(rule)) !== printTerm(headStage(exits[0])),
  );
  if (stray)
    return refused("the exit rules do not all have one constant as their stage", stray.place);

  const primed = primedGraph(rules, isMember);
  const [negative] = primed.unstratifiedDependencies();
  if (negative)
    return refused(
      `a negation stays within a stage: ${primed.describeCycle(negative)}`,
      negative.place,
    );
  return { kind: primed.loopDependencies().length === 0 ? "non-recursive" : "stratified" };
}

/** Definition 2.3. Undefined for an X-rule or a Y-rule. A stage that is a number may be read, as in `J < 9`. */
function flawOf(
  rule: Rule,
  isMember: (atom: Atom) => boolean,
  isNumeric: boolean,
): string | undefined {
  const atoms = recursiveAtoms(rule, isMember);
  const { base: variable, count: step } = stageOf(headStage(rule));
  if (variable.kind !== "variable" || variable.name === "_" || step > 1)
    return `the stage of its head is not J or ${isNumeric ? "J+1" : "s(J)"}`;

  const { name } = variable;
  const stages = atoms.map(({ args }) => stageOf(args[0]));
  if (
    stages.some(({ base, count }) => base.kind !== "variable" || base.name !== name || count > step)
  ) {
    const next = isNumeric ? `${name}+1` : `s(${name})`;
    return `a recursive goal has a stage other than ${step === 0 ? name : `${name} or ${next}`}`;
  }
  const isAtBase = (goal: Rule["body"][number]): boolean =>
    goal.kind === "atom" && isMember(goal) && stageOf(goal.args[0]).count === 0;
  if (!rule.body.some(isAtBase)) return `no positive recursive goal has the stage ${name}`;
  const uses = variablesIn(termsOf(rule, rewriteRule)).filter((each) => each.name === name);
  return uses.length > atoms.length && !isNumeric
    ? `${name} occurs elsewhere than as a stage`
    : undefined;
}

/** The dependencies within one stage: those of a head on the goals with the head's own stage. */
export function primedGraph(
  rules: readonly Rule[],
  isMember: (atom: Atom) => boolean,
): PredicateGraph {
  return graphOf(rules, (atom, rule) => {
    const isPrimed =
      isMember(atom) && stageOf(atom.args[0]).count === stageOf(headStage(rule)).count;
    return isPrimed ? atom : undefined;
  });
}

function negativeCycle(
  rules: readonly Rule[],
  isMember: (atom: Atom) => boolean,
  nameOf: (atom: Atom) => string,
): { text: string; place?: Place } | undefined {
  const graph = graphOf(rules, (atom) =>
    isMember(atom) ? { ...atom, name: nameOf(atom) } : undefined,
  );
  const [negative] = graph.unstratifiedDependencies();
  return (
    negative && { text: graph.describeCycle(negative).replace(/\/\d+/g, ""), place: negative.place }
  );
}

/** The graph of the rules with each atom replaced, or left out. */
function graphOf(
  rules: readonly Rule[],
  replace: (atom: Atom, rule: Rule) => Atom | undefined,
): PredicateGraph {
  const outside = build.atom("#outside");
  return new PredicateGraph(
    createProgram(
      rules.map((rule) => rewriteRule(rule, { atom: (atom) => replace(atom, rule) ?? outside })),
    ),
  );
}

/** The head, and then the goals of the clique. */
function recursiveAtoms(rule: Rule, isMember: (atom: Atom) => boolean): Atom[] {
  return [...definedAtoms(rule), ...readAtoms(rule).map(({ atom }) => atom)].filter(isMember);
}

export function isExit(rule: Rule, isMember: (atom: Atom) => boolean): boolean {
  return recursiveAtoms(rule, isMember).length === 1;
}

export function headStage(rule: Rule): Term {
  return definedAtoms(rule)[0].args[0];
}

/** Whether the stages go by `J+1`, and not by `s(J)`. */
export function countsInNumbers(rules: readonly Rule[]): boolean {
  return rules.some((rule) => headStage(rule).kind === "operation");
}

/** `s(s(J))` and `J+2` are two steps from the base `J`. */
export function stageOf(term: Term): { base: Term; count: number } {
  if (term.kind === "operation" && (term.operator === "add" || term.operator === "+")) {
    const base = term.args.find(({ kind }) => kind === "variable");
    const step = term.args.find((each) => each.kind === "integer");
    if (base && step && step.value > 0) return { base, count: Number(step.value) };
  }
  let [base, count] = [term, 0];
  for (; base.kind === "function" && base.name === "s" && base.args.length === 1; count++)
    base = base.args[0];
  return { base, count };
}

function isOrigin(term: Term): boolean {
  return term.kind === "integer" || (term.kind === "function" && term.args.length === 0);
}
