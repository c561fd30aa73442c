import { type Atom, build, createProgram, type Program, printTerm } from "@nonmono/syntax";
import { definedAtoms } from "@nonmono/syntax/internal";
import {
  completed,
  type Dice,
  defineTheorem,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { constantsOf } from "@nonmono/testkit/internal";
import { query } from "@nonmono/toolkit";
import { magicSets } from "@nonmono/transform";
import { databases } from "../inputs/databases.js";
import { either } from "../inputs/either.js";

/** About a predicate that some rule derives, and mostly with a given argument. */
function goalFor(program: Program, dice: Dice): Atom {
  const heads = program.statements.flatMap((each) =>
    "body" in each && each.body.length > 0 ? definedAtoms(each) : [],
  );
  const { name, args } = dice.pick(heads.length > 0 ? heads : [build.atom("p")]);
  const constants = [...constantsOf(program), build.integer(1)];
  const given = dice.integer(0, args.length * 2);
  return build.atom(
    name,
    args.map((_, column) =>
      given % (args.length + 1) === column || dice.chance(0.25)
        ? dice.pick(constants)
        : build.variable(`V${column}`),
    ),
  );
}

const magicSetsTheorem = defineTheorem({
  id: "magic-sets",
  claim:
    "The magic program's well-founded model gives its goal the answers of the perfect model, and so does a query.",
  condition: "stratified programs",
  source:
    "Kemp, Srivastava and Stuckey, Bottom-Up Evaluation and Query Optimization of Well-Founded Models",
  semantics: ["perfect", "well-founded"],
  given: either(databases, programs({ class: "stratified" }), 0.3),
  covers: ["an answer", "less derived"],
  check(program, { models, budget, dice, cover }) {
    const goal = goalFor(program, dice);
    const showing = ({ statements }: Program): Program =>
      createProgram([...statements, build.rule({ ...goal, name: "answer" }, [goal])]);
    const answersIn = (atoms: readonly string[]): string[] =>
      atoms.filter((atom) => /^answer\b/.test(atom));

    const [whole] = models(reference.perfect, showing(program));
    const magic = magicSets(program, [goal]);
    const [focused] = models("well-founded", showing(magic));
    const asked = completed(query(program, [goal], { budget })).map(({ bindings }) =>
      printTerm(
        build.atom(
          "answer",
          goal.args.map((arg) => (arg.kind === "variable" ? bindings[arg.name] : arg)),
        ),
      ),
    );
    same({
      perfect: answersIn(whole.true),
      magic: answersIn([...focused.true, ...focused.undefined]),
      query: asked,
    });
    same({ "undefined answers": answersIn(focused.undefined), none: [] });

    cover("an answer", asked.length > 0);
    cover(
      "less derived",
      focused.true.filter((atom) => !atom.startsWith("magic")).length < whole.true.length,
    );
  },
});

export const magic: readonly Theorem[] = [magicSetsTheorem];
