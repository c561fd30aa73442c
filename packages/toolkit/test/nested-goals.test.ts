/** Random nests of goals, beside their ground instances written out by the definition. */
import { parse } from "@nonmono/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../src/index.js";

const VALUES = [1, 2];
const name = fc.constantFrom("a", "b", "c");

/** A goal may use the variables `V0` to `V{known-1}`. `some` brings in the next. */
function goals(known, depth, hasLocals) {
  const term = fc.constantFrom(...VALUES, ...Array.from({ length: known }, (_, at) => `V${at}`));
  const leaves = [
    fc.record({ kind: fc.constant("atom"), name, term }),
    fc.record({ kind: fc.constant("less"), left: term, right: term }),
    fc.record({ kind: fc.constant("between"), low: term, high: term, term }),
  ];
  if (depth === 0) return fc.oneof(...leaves);
  const goal = goals(known, depth - 1, hasLocals);
  const not = fc.record({ kind: fc.constant("not"), goal });
  const junction = fc.record({ kind: fc.constantFrom("and", "or"), left: goal, right: goal });
  const many = fc.record({ kind: fc.constant("many"), goal });
  const local = hasLocals ? [some(known, depth - 1, true)] : [];
  return fc.oneof(leaves[0], not, not, junction, junction, many, ...local);
}

function some(known, depth, hasLocals) {
  return fc.record({
    kind: fc.constant("some"),
    variable: fc.constant(`V${known}`),
    names: fc.array(fc.constantFrom("a", "b", "c", "d"), { minLength: 1, maxLength: 2 }),
    goal: goals(known + 1, depth, hasLocals),
  });
}

function programs(hasLocals) {
  return fc.array(fc.record({ name, body: some(0, 4, hasLocals) }), { minLength: 1, maxLength: 4 });
}

/** `a(1)` and `b(2)` are undefined, or a matter of choice. */
const BASE = "d(1). d(2). t. a(1) :- NOT b(2). b(2) :- NOT a(1).";

function written(rules, dialect) {
  const not = dialect === "prolog" ? "\\+" : "not";
  // A name is local to its goal only if no other goal has it.
  let count = 0;
  const text = (goal, names) => {
    const of = (term) => names[term] ?? term;
    switch (goal.kind) {
      case "atom":
        return `${goal.name}(${of(goal.term)})`;
      case "less":
        return `${of(goal.left)} < ${of(goal.right)}`;
      case "between": {
        const [low, high, term] = [goal.low, goal.high, goal.term].map(of);
        if (dialect === "prolog") return `between(${low},${high},${term})`;
        return `(${low} =< ${term}, ${term} =< ${high})`;
      }
      case "not":
        return `${not} (${text(goal.goal, names)})`;
      case "and":
      case "or":
        return `(${text(goal.left, names)} ${goal.kind === "and" ? "," : ";"} ${text(goal.right, names)})`;
      case "many":
        // Too many to multiply out.
        return `(${"(t ; d(1)), ".repeat(14)}${text(goal.goal, names)})`;
      default: {
        const variable = goal.variable === "V0" ? "V0" : `L${count++}`;
        const binder = goal.names.map((each) => `${each}(${variable})`).join(" ; ");
        return `((${binder}), ${text(goal.goal, { ...names, [goal.variable]: variable })})`;
      }
    }
  };
  const clauses = rules.map(({ name, body }) => `${name}(V0) :- ${text(body, {})}.`);
  return [BASE.replaceAll("NOT", not), ...clauses].join("\n");
}

/** Each ground subgoal gets an atom of its own. */
function instantiated(rules) {
  const lines = [BASE.replaceAll("NOT", "not"), "#show a/1. #show b/1. #show c/1."];
  const define = (...bodies) => {
    const head = `goal(${lines.length})`;
    lines.push(bodies.map((body) => `${head} :- ${body}.`).join(" "));
    return head;
  };
  const instance = ({ variable, names, goal }, value, values) =>
    `${define(...names.map((each) => `${each}(${value})`))}, ${atomFor(goal, { ...values, [variable]: value })}`;
  const atomFor = (goal, values) => {
    const of = (term) => values[term] ?? term;
    switch (goal.kind) {
      case "atom":
        return `${goal.name}(${of(goal.term)})`;
      case "less":
        return define(`#${of(goal.left) < of(goal.right)}`);
      case "between":
        return define(`#${of(goal.low) <= of(goal.term) && of(goal.term) <= of(goal.high)}`);
      case "not":
        return define(`not ${atomFor(goal.goal, values)}`);
      case "and":
        return define(`${atomFor(goal.left, values)}, ${atomFor(goal.right, values)}`);
      case "or":
        return define(atomFor(goal.left, values), atomFor(goal.right, values));
      case "many":
        return atomFor(goal.goal, values);
      default:
        return define(...VALUES.map((value) => instance(goal, value, values)));
    }
  };
  for (const { name, body } of rules) {
    for (const value of VALUES) {
      const rule = `${name}(${value}) :- ${instance(body, value, {})}.`;
      lines.push(rule);
    }
  }
  return lines.join("\n");
}

function modelsOf(text, dialect, semantics) {
  const models = [...solve(parse(text, { dialect }), { semantics })];
  const atoms = ["a", "b", "c"].flatMap((each) => VALUES.map((value) => `${each}(${value})`));
  return models.map((model) => atoms.map((atom) => `${atom}: ${model.truth(atom)}`).join()).sort();
}

const settings = { seed: 1, numRuns: Number(process.env.NONMONO_RUNS ?? 60) };

test.each([
  ["datalog", "well-founded"],
  ["datalog", "fitting"],
  ["datalog", "partial-stable"],
  ["datalog", "supported"],
  ["datalog", "stable"],
  ["prolog", "supported"],
  ["prolog", "stable"],
])("a nest in %s means its instances under %s", (dialect, semantics) => {
  const property = fc.property(programs(dialect === "datalog"), (rules) => {
    const text = written(rules, dialect);
    expect(modelsOf(text, dialect, semantics), text).toEqual(
      modelsOf(instantiated(rules), "asp", semantics),
    );
  });
  fc.assert(property, settings);
});

test("an undefined atom that gives a negation its values does not hide that it fails", () => {
  const text = "u :- not u. d(1) :- u. d(2). p(X) :- d(X), not (d(Y), Y > X).";
  const [model] = solve(parse(text, { dialect: "datalog" }), { semantics: "well-founded" });
  expect([model.truth("p(1)"), model.truth("p(2)")]).toEqual(["false", "true"]);
});

// As SWI-Prolog answers.
test.each([
  ["\\+ between(1,3,X)", ["p(0)", "p(5)"]],
  ["\\+ \\+ between(1,3,X)", ["p(1)", "p(3)"]],
  ["\\+ between(1,X,_)", ["p(0)"]],
  ["\\+ member(X,[1,5])", ["p(0)", "p(3)"]],
])("%s, read bottom-up", (goal, expected) => {
  const text = `d(0). d(1). d(3). d(5). p(X) :- d(X), ${goal}.`;
  const [model] = solve(parse(text, { dialect: "prolog" }));
  expect(model.rows("p").map(([value]) => `p(${value})`)).toEqual(expected);
});
