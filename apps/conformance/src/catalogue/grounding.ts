import { ground } from "@nonmono/ground";
import {
  type Atom,
  build,
  createProgram,
  type Program,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import {
  parseGroundAtom,
  type Rewriting,
  rewriteAtom,
  rewriteStatement,
} from "@nonmono/syntax/internal";
import {
  type Dice,
  defineTheorem,
  groundRules,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { constantsOf } from "@nonmono/testkit/internal";
import { programOf } from "../definitions/rules.js";

const SEMANTICS = ["supported", "well-founded", "stable"];

const invariance = defineTheorem({
  id: "invariance",
  claim:
    "Reordering rules or body literals changes no model; nor does renaming symbols, where nothing compares their order.",
  condition: "normal programs with constraints and classical negation",
  source: "The definitions, which read a program as a set",
  semantics: SEMANTICS,
  given: programs({ constraints: true, classicalNegation: true }),
  check(program, { models, dice }) {
    const renaming = someRenaming(program, dice);
    const changed = dice
      .shuffle(program.statements)
      .map((each) => ("body" in each ? { ...each, body: dice.shuffle(each.body) } : each))
      .map((each) => rewriteStatement(each, renaming));

    const rename = (atom: string): string =>
      printTerm(rewriteAtom(parseGroundAtom(atom, "asp"), renaming));
    const renamed = (model: PlainModel): PlainModel => ({
      true: model.true.map(rename),
      undefined: model.undefined.map(rename),
    });
    for (const name of SEMANTICS) {
      same({
        [`${name}, then renamed`]: models(name, program).map(renamed),
        [`renamed, then ${name}`]: models(name, createProgram(changed)),
      });
    }
  },
});

/** One to one, and blind to the order that the symbols had. */
function someRenaming(program: Program, dice: Dice): Rewriting {
  const names = new Map<string, string>();
  const fresh = (old: string): string => {
    const name = names.get(old) ?? `${dice.pick([..."abcxyz"])}${names.size}`;
    names.set(old, name);
    return name;
  };
  const comparesOrder = program.statements
    .flatMap((each) => ("body" in each ? each.body : []))
    .some(
      (goal) =>
        goal.kind === "comparison" && goal.guards.some(({ comparator }) => /[<>]/.test(comparator)),
    );

  const constants = comparesOrder ? [] : constantsOf(program).map((term) => printTerm(term));
  return {
    term: (term): Term =>
      constants.includes(printTerm(term)) ? build.func(fresh(printTerm(term))) : term,
    atom: (atom): Atom => ({ ...atom, name: fresh(`${atom.name}/`) }),
  };
}

const instantiation = defineTheorem({
  id: "grounding",
  claim: "The grounder's output and the full instantiation have the same stable models.",
  condition: "disjunctive programs with constraints and classical negation",
  source: "Gebser, Harrison, Kaminski, Lifschitz and Schaub, Abstract Gringo",
  semantics: ["stable"],
  given: programs({ class: "disjunctive", constraints: true, classicalNegation: true }),
  check(program, { models, budget }) {
    same({
      grounded: models(reference.stable, ground(program, { budget }).toProgram()),
      instantiated: models("stable", programOf(groundRules(program))),
    });
  },
});

export const grounding: readonly Theorem[] = [invariance, instantiation];
