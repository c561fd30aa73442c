import type { Budget } from "@nonmono/core";
import { loadDatabase } from "@nonmono/hypothetical";
import { openDatabase } from "@nonmono/live";
import { slg } from "@nonmono/resolution";
import { dependencyGraph, parse, printTerm } from "@nonmono/syntax";
import { defineNonTheorem, defineTheorem, same, subset, type Theorem } from "@nonmono/testkit";
import { definition, differ, engine, textsOf } from "./ask.js";
import { programOf, questionOf, type Shape, scenarios, statementOf } from "./scenarios.js";

const SOURCE = "The paper on restricted predicates in the hypothetical Datalog of the DES system";
const MATTERS = "premises that matter";

const ASSUMING: Shape = {
  negation: true,
  restrictions: true,
  nesting: true,
  premises: ["fact", "fact", "rule"],
};
const ANY: Shape = {
  ...ASSUMING,
  premises: ["fact", "fact", "rule", "exception", "global exception"],
};

const referenceWhatIf = defineTheorem({
  id: "reference-what-if",
  claim: "The engine answers a what-if question as the inference rules do.",
  condition:
    "stratified datalog with restrictions, exceptions, counts, strong constraints and nested implications",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ ...ANY, constraints: "random" }),
  covers: [MATTERS, "an implication in a rule"],
  check(scenario, { budget, cover }) {
    const { clauses, goal } = scenario;
    const expected = definition(clauses, questionOf(scenario), budget);
    same({ definition: expected, engine: engine(clauses, questionOf(scenario), budget) });
    cover(MATTERS, differ(expected, engine(clauses, goal, budget)));
    cover(
      "an implication in a rule",
      clauses.some((clause) => clause.includes("=>")),
    );
  },
});

const sharedPremises = defineTheorem({
  id: "shared-premises",
  claim:
    "A premise that shares variables is assumed once for each of their values, as the inference rules have it.",
  condition: "stratified datalog with restrictions, exceptions and nested implications",
  source: "Bonner, Hypothetical Datalog: Complexity and Expressibility",
  semantics: ["perfect"],
  given: scenarios({ ...ANY, sharing: true }),
  covers: ["a shared variable"],
  check(scenario, { budget, cover }) {
    const [{ clauses }, question] = [scenario, questionOf(scenario)];
    same({
      definition: definition(clauses, question, budget),
      engine: engine(clauses, question, budget),
    });
    const forEach = `e(S,_), (e(S,S) /\\ n(S) => ${scenario.goal})`;
    same({
      definition: definition(clauses, forEach, budget),
      engine: engine(clauses, forEach, budget),
    });
    cover("a shared variable", /\([XYZ](,b)?\) (=>|\/)/.test([...clauses, question].join()));
  },
});

const prologRestrictions = defineTheorem({
  id: "prolog-restrictions",
  claim: "In Prolog with tables, a negative premise takes out what it does in datalog.",
  condition: "definite programs, with facts and negative facts as premises",
  source: SOURCE,
  semantics: ["slg"],
  given: scenarios({ premises: ["fact"] }),
  covers: [MATTERS],
  check({ clauses, layers, goal }, { budget, cover, dice }) {
    const tuples = definition(clauses, "t(X,Y)", budget).map((each) =>
      each.replace(/X=(.) Y=(.)/, "-t($1,$2)"),
    );
    const facts = clauses
      .filter((each) => /^[en]\([^:]*$/.test(each))
      .map((each) => `-${each.slice(0, -1)}`);
    const taken = dice.shuffle([...tuples, ...facts]).slice(0, 2);
    const question = dice
      .shuffle([...taken, ...layers.flat()])
      .concat(goal)
      .join(" => ");
    const expected = definition(clauses, question, budget);
    cover(MATTERS, differ(expected, engine(clauses, questionOf({ layers, goal }), budget)));

    const declarations = ":- dynamic e/2, n/1, t/2, p/1, q/1, s/0. :- table t/2, p/1, q/1, s/0.";
    const program = parse([declarations, ...clauses].join("\n"), { dialect: "prolog" });
    const nested = question
      .split(" => ")
      .reduceRight((inner, premise) => `(${premise} => ${inner})`);
    same({
      definition: expected,
      slg: [...new Set(textsOf(slg.answers(program, nested, { budget })))],
    });
  },
});

/** Nothing reads it. It keeps the program from being stratified, and gives it two stable models. */
const CHOICE = ["heads :- not tails.", "tails :- not heads."];

const premisesUnderModels = defineTheorem({
  id: "premises-under-models",
  claim:
    "Under the well-founded and the stable semantics, and in a live database, a goal's premises mean what the inference rules say.",
  condition:
    "stratified datalog with strong constraints, beside a cycle through negation that nothing reads",
  source: SOURCE,
  semantics: ["well-founded", "stable"],
  given: scenarios({ ...ANY, nesting: "goal", sharing: true, constraints: "random" }),
  covers: [MATTERS, "an implication inside the goal"],
  check(scenario, { budget, cover, dice }) {
    const { clauses, goal } = scenario;
    const question = questionOf(scenario);
    const expected = definition(clauses, question, budget);
    cover(MATTERS, differ(expected, engine(clauses, goal, budget)));
    cover("an implication inside the goal", goal.includes("=>"));

    const open = [...clauses, ...CHOICE];
    const mayBeLive = !clauses.some((clause) => /(^|[ (])-|^:-/.test(clause));
    const route = dice.pick(["well-founded", "stable", ...(mayBeLive ? ["live"] : [])]);
    const found =
      route === "live"
        ? textsOf(openDatabase(programOf(open), { budget }).ask(question))
        : engine(open, question, budget, route);
    same({ definition: expected, [route]: found });
  },
});

const strongConstraints = defineTheorem({
  id: "strong-constraints",
  claim: "A premise is left out exactly where, after those before it, it would break a constraint.",
  condition: "a constraint that forbids or demands an atom, and a premise that adds or removes it",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ negation: true, constraints: "aimed", premises: ["fact", "rule"] }),
  covers: ["a refusal that matters"],
  check(scenario, { budget, cover }) {
    const { clauses } = scenario;
    const question = questionOf(scenario);
    const expected = definition(clauses, question, budget);
    same({ definition: expected, engine: engine(clauses, question, budget) });

    const unconstrained = clauses.filter((clause) => !clause.startsWith(":-"));
    cover("a refusal that matters", differ(expected, engine(unconstrained, question, budget)));
  },
});

const deduction = defineTheorem({
  id: "deduction",
  claim: "R => G holds in a program exactly where G holds in the program with R.",
  condition: "no exception in the program or in R, and no strong constraint",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios(ASSUMING),
  covers: [MATTERS],
  check(scenario, { budget, cover }) {
    const { clauses, layers, goal } = scenario;
    const assumed = engine(clauses, questionOf(scenario), budget);
    const extended = [...clauses, ...layers.flat().map(statementOf)];
    same({
      assumed,
      added: engine(extended, goal, budget),
      "added, by definition": definition(extended, goal, budget),
    });
    cover(MATTERS, differ(assumed, engine(clauses, goal, budget)));
  },
});

const localRule = defineTheorem({
  id: "local-rule",
  claim: "A rule that is assumed inside another reads all premises around it, as a goal does.",
  condition: "the assumed rule defines a new predicate",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ restrictions: true, premises: ["fact", "exception"] }),
  covers: [MATTERS],
  check(scenario, { budget, cover }) {
    const { clauses, layers, goal } = scenario;
    const args = [...new Set(goal.match(/[A-Z]/g)), "a"];
    const wrapper = `outer(${args}) :- (inner(${args}) :- ${goal}) => inner(${args}).`;
    const direct = engine(clauses, questionOf(scenario), budget);
    same({
      direct,
      local: engine([...clauses, wrapper], questionOf({ layers, goal: `outer(${args})` }), budget),
    });
    cover(MATTERS, differ(direct, engine(clauses, goal, budget)));
  },
});

const contextReuse = defineTheorem({
  id: "context-reuse",
  claim:
    "Reusing an outer context's tables, for predicates that do not depend on a premise, gives what evaluation from scratch gives.",
  condition:
    "a loaded database, which is asked with the premises, without them, and with them again",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios(ANY),
  covers: [MATTERS],
  check(scenario, { budget, cover }) {
    const { clauses, goal } = scenario;
    const database = loadDatabase(programOf(clauses), { budget });
    const [supposed, plain] = [questionOf(scenario), goal, questionOf(scenario)].map((question) => {
      const scratch = definition(clauses, question, budget);
      same({ [`loaded, ${question}`]: textsOf(database.ask(question, { budget })), scratch });
      return scratch;
    });
    cover(MATTERS, differ(supposed, plain));
  },
});

const reuseAlways = defineNonTheorem({
  id: "reuse-always",
  claim: "Every answer of an outer context holds in an inner one.",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ negation: true, premises: ["fact"] }),
  counterexample: "p :- not q.\n?- q => p.",
  check(scenario, { budget }) {
    const { clauses, goal } = scenario;
    subset({
      outer: engine(clauses, goal, budget),
      inner: engine(clauses, questionOf(scenario), budget),
    });
  },
});

/** Removes tuples of the named predicates in both ways. Returns whether the goal ever notices. */
function compareRemovals(
  clauses: readonly string[],
  goal: string,
  names: readonly string[],
  budget: Budget,
): boolean {
  const { model } = loadDatabase(programOf(clauses), { budget });
  const atoms = model.atoms().filter(({ name, negated }) => names.includes(name) && !negated);
  const plain = engine(clauses, goal, budget);
  const changes = atoms.slice(0, 6).map((atom) => {
    const fact = printTerm(atom, "datalog");
    const restricted = engine(clauses, `-${fact} => ${goal}`, budget);
    same({
      [`-${fact}`]: restricted,
      [`without ${fact}`]: engine(clauses, `without ${fact} => ${goal}`, budget),
    });
    return differ(restricted, plain);
  });
  return changes.includes(true);
}

const restrictionException = defineTheorem({
  id: "restriction-exception",
  claim: "A restricting fact and an exception for the same atom agree.",
  condition:
    "the predicate is not recursive, has no restricting rule and is not assumed later, and nothing reads its restriction",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ negation: true, premises: ["fact"] }),
  covers: [MATTERS],
  check({ clauses, goal }, { budget, cover }) {
    const { predicates, dependencies } = dependencyGraph(programOf(clauses));
    const isRecursive = (start: number): boolean => {
      const reached = new Set(
        dependencies.filter(({ from }) => from === start).map(({ to }) => to),
      );
      for (const next of reached)
        for (const { from, to } of dependencies) if (from === next) reached.add(to);
      return reached.has(start);
    };
    const names = predicates.filter((_, index) => !isRecursive(index)).map(({ name }) => name);
    cover(MATTERS, compareRemovals(clauses, goal, names, budget));
  },
});

const restrictionIsException = defineNonTheorem({
  id: "restriction-is-exception",
  claim: "A restricting fact and an exception agree on a recursive predicate too.",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ premises: ["fact"] }),
  counterexample: "e(a,b). e(b,c).\nt(X,Y) :- e(X,Y).\nt(X,Y) :- t(X,Z), e(Z,Y).\n?- t(a,Y).",
  check({ clauses, goal }, { budget }) {
    compareRemovals(clauses, goal, ["t"], budget);
  },
});

export const assumptions: readonly Theorem[] = [
  referenceWhatIf,
  sharedPremises,
  premisesUnderModels,
  prologRestrictions,
  strongConstraints,
  deduction,
  localRule,
  contextReuse,
  reuseAlways,
  restrictionException,
  restrictionIsException,
];
