/** Whether one program may stand for another. */
import { orderedToNormal, orderedVersion } from "@nonmono/defaults";
import { type Equivalence, equivalent, type Notion } from "@nonmono/equivalence";
import { ground } from "@nonmono/ground";
import {
  build,
  classify,
  createProgram,
  dependencyGraph,
  type Program,
  parse,
  printTerm,
  type Statement,
} from "@nonmono/syntax";
import { atomAsTerm } from "@nonmono/syntax/internal";
import {
  defineNonTheorem,
  defineTheorem,
  drawn,
  type HereAndThere,
  hereAndThere,
  holds,
  programs,
  reference,
  same,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import { magicSets, positiveForm, shift } from "@nonmono/transform";
import { residualProgram } from "@nonmono/well-founded";
import { either } from "../../inputs/either.js";
import { declaringPairs, groundPairs, hidingPairs, type Pair } from "./pairs.js";

const STRONG = "Lifschitz, Pearce and Valverde, Strongly Equivalent Logic Programs";
const UNIFORM =
  "Eiter and Fink, Uniform Equivalence of Logic Programs under the Stable Model Semantics";

function joined(program: Program, more: readonly Statement[]): Program {
  return createProgram([...program.statements, ...more]);
}

function subsetsOf<Item>(items: readonly Item[]): Item[][] {
  return items.reduce<Item[][]>((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
}

function agree(collections: readonly (readonly string[])[]): boolean {
  const [one, other] = collections.map(
    (each) => [...new Set(each)].sort().join("|") + Math.sign(each.length),
  );
  return one === other;
}

function shownModels(program: Program, { models }: Trial): string[] {
  return models(reference.stable, program).map((model) => model.true.join(" "));
}

/** The stable models once the facts are added: no smaller world that holds the facts is a model. */
function equilibria(pairs: readonly HereAndThere[], facts: readonly string[]): string[] {
  const heres = new Map<string, number>();
  for (const { here, there } of pairs) {
    if (!facts.every((fact) => here.includes(fact))) continue;
    heres.set(there.join(" "), (heres.get(there.join(" ")) ?? 0) + 1);
  }
  return [...heres].filter(([, count]) => count === 1).map(([there]) => there);
}

function byDefinition(pair: Pair, { budget }: Trial): Record<Notion, boolean> {
  const worlds = hereAndThere(pair, budget);
  const atoms = [...new Set(worlds.flat().flatMap(({ there }) => there))];
  const agreeWith = (facts: readonly string[]): boolean =>
    agree(worlds.map((pairs) => equilibria(pairs, facts)));
  return {
    ordinary: agreeWith([]),
    uniform: subsetsOf(atoms).every(agreeWith),
    strong: agree(worlds.map((pairs) => pairs.map(({ here, there }) => `${here}/${there}`))),
  };
}

/** A no must come with a context under which, by the definition, just one program has the model. */
function verdictOf(pair: Pair, { equivalent, difference }: Equivalence, trial: Trial): boolean {
  if (!difference) return equivalent;
  const model = difference.model
    .map((term) => printTerm(term))
    .sort()
    .join(" ");
  const owners = ["first", "second"].filter((_, at) =>
    shownModels(joined(pair[at], difference.context.statements), trial).includes(model),
  );
  same({ [`those with {${model}}`]: owners, told: [difference.onlyIn] });
  return equivalent;
}

function decided(pair: Pair, notion: Notion, trial: Trial): boolean {
  return verdictOf(pair, equivalent(...pair, { notion, budget: trial.budget }), trial);
}

const againstReference = defineTheorem({
  id: "reference-equivalence",
  claim:
    "Programs are strongly equivalent where their here-and-there models agree, uniformly where their equilibrium models agree under all facts, and each no has a context that shows it.",
  condition: "ground programs in the language of clingo",
  source: STRONG,
  semantics: ["stable"],
  given: groundPairs,
  covers: ["strong", "only-uniform", "only-ordinary", "different"],
  check(pair, trial) {
    const { strong, uniform, ordinary } = byDefinition(pair, trial);
    trial.cover("strong", strong);
    trial.cover("only-uniform", uniform && !strong);
    trial.cover("only-ordinary", ordinary && !uniform);
    trial.cover("different", !ordinary);
    same({ "strongly, by the engine": decided(pair, "strong", trial), reference: strong });
    same({ "uniformly, by the engine": decided(pair, "uniform", trial), reference: uniform });
    same({ "by the engine": decided(pair, "ordinary", trial), reference: ordinary });
  },
});

const order = defineTheorem({
  id: "equivalence-order",
  claim:
    "Strong equivalence implies uniform equivalence, that implies ordinary equivalence, and that means the same models on the shown atoms.",
  condition: "ground programs in the language of clingo, with hidden atoms",
  source: UNIFORM,
  semantics: ["stable"],
  given: hidingPairs,
  covers: ["equivalent", "different"],
  check(pair, trial) {
    const expected = agree(pair.map((program) => shownModels(program, trial)));
    trial.cover(expected ? "equivalent" : "different");
    const uniform = decided(pair, "uniform", trial);
    same({ engine: decided(pair, "ordinary", trial), reference: expected });
    holds(uniform || !decided(pair, "strong", trial), "strong equivalence is uniform");
    holds(expected || !uniform, "uniform equivalence is ordinary");
  },
});

const inputs = defineTheorem({
  id: "equivalence-inputs",
  claim: "Programs with declarations are equivalent where every input gives them the same outputs.",
  condition: "programs with variables, over their constants and one more",
  source: "Oetsch and Tompits, Program Correspondence under the Answer-Set Semantics",
  semantics: ["stable"],
  given: declaringPairs,
  covers: ["equivalent", "different"],
  check(written, trial) {
    const { statements } = parse("#show p/1. a(a).");
    const pair: Pair = [joined(written[0], statements), joined(written[1], statements)];
    const expected = subsetsOf(parse("on. e(a). e(z).").statements).every((facts) =>
      agree(pair.map((program) => shownModels(joined(program, facts), trial))),
    );
    trial.cover(expected ? "equivalent" : "different");
    const found = equivalent(...pair, { domain: 1, budget: trial.budget });
    same({ engine: verdictOf(pair, found, trial), reference: expected });
  },
});

function converse(weaker: Notion, stronger: Notion, counterexample: string): Theorem {
  return defineNonTheorem({
    id: `${weaker}-is-${stronger}`,
    claim: `Programs whose equivalence is ${weaker} have ${stronger} equivalence too.`,
    source: UNIFORM,
    given: groundPairs,
    counterexample,
    check(pair, trial) {
      const verdicts = byDefinition(pair, trial);
      holds(!verdicts[weaker] || verdicts[stronger], `the equivalence is ${stronger}`);
    },
  });
}

const X = /* @__PURE__ */ ["X", "Y", "Z"].map(build.variable);

/** The program that shows the atoms of these predicates, with `-p` read off `neg_p` if it is renamed. */
function showing(program: Program, original: Program, isRenamed: boolean): Program {
  const shows = dependencyGraph(original).predicates.map(({ name, arity, negated }): Statement => {
    const atom = build.atom(name, X.slice(0, arity), negated);
    const source = negated && isRenamed ? build.atom(`neg_${name}`, atom.args) : atom;
    return { kind: "show-term", term: atomAsTerm(atom), body: [source] };
  });
  const rules = program.statements.filter(({ kind }) => kind === "rule");
  return createProgram([...rules, { kind: "show-signature" }, ...shows]);
}

function consistency(program: Program): Statement[] {
  const negated = dependencyGraph(program).predicates.filter((each) => each.negated);
  return negated.map(({ name, arity }) =>
    build.constraint([name, `neg_${name}`].map((each) => build.atom(each, X.slice(0, arity)))),
  );
}

const OPTIONS = { constraints: true, classicalNegation: true, size: 7 };

const transformations = defineTheorem({
  id: "transformations-equivalent",
  claim:
    "The ground program, the residual program, the positive form and the reduced ordered version are equivalent to the program. A shift is so uniformly, and magic sets on their goal.",
  condition: "the programs for which each promises it",
  semantics: ["stable"],
  given: either(
    programs({ class: "head-cycle-free", ...OPTIONS }),
    either(programs({ size: 7 }), programs({ class: "stratified", size: 7 }), 0.5),
    0.6,
  ),
  covers: ["shifted", "magic"],
  check(program, { budget, cover, dice }) {
    const keeps = (name: string, one: Program, other: Program, notion?: Notion): void =>
      holds(
        equivalent(one, other, { notion, domain: 1, budget }).equivalent,
        `${name} is equivalent`,
      );
    const shown = showing(program, program, false);
    const { statements } = program;
    const rules = statements.filter((each) => each.kind === "rule");

    keeps("the ground program", program, ground(program, { budget }).toProgram());
    const positive = joined(positiveForm(program), consistency(program));
    keeps("the positive form", shown, showing(positive, program, true));
    if (rules.some(({ head }) => head.kind === "disjunction" && head.elements.length > 0)) {
      cover("shifted");
      keeps("the shift", program, shift(program), "uniform");
      return;
    }
    keeps("the residual program", program, residualProgram(program, { budget }));

    const heads = rules.flatMap(({ head }) => (head.kind === "atom" ? head : []));
    const isPlain = dependencyGraph(program).predicates.every(({ negated }) => !negated);
    if (!isPlain || heads.length < rules.length || heads.length === 0) return;
    const reduced = orderedToNormal(orderedVersion(program));
    keeps("the reduced ordered version", shown, showing(reduced, program, false));

    if (!classify(program).stratified) return;
    cover("magic");
    const goal = dice.pick(heads);
    const answers: Statement[] = [
      { kind: "show-signature" },
      { kind: "show-term", term: atomAsTerm(goal), body: [goal] },
    ];
    const magic = residualProgram(magicSets(program, [goal]), { budget });
    keeps("the magic program", joined(program, answers), joined(magic, answers));
  },
});

const shiftedTwins = defineTheorem({
  id: "shift-one-predicate",
  claim: "A shift keeps the models where two atoms of a disjunction may be the same.",
  condition: "a disjunction of atoms of one predicate, with variables",
  semantics: ["stable"],
  given: {
    arbitrary: drawn((dice) => {
      const atom = (): string =>
        `p(${dice.pick(["1", "1", "X"])},${dice.pick(["1", "2", "X", "Y"])})`;
      return `d(1). d(2). ${dice.some(2, 3, atom).join(" | ")} :- d(X), d(Y).`;
    }),
    print: (text) => text,
  },
  check(text, { models }) {
    const program = parse(text);
    same({
      shifted: models("stable", shift(program)),
      reference: models(reference.stable, program),
    });
  },
});

export const equivalence: readonly Theorem[] = [
  againstReference,
  inputs,
  order,
  converse("ordinary", "uniform", "p :- not q.\n% and\np."),
  converse("uniform", "strong", "a; b.\n% and\na :- not b.\nb :- not a."),
  transformations,
  shiftedTwins,
];
