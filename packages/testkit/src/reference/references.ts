/** Each definition as a `Semantics`. They are slow, and meant for programs of some dozen atoms. */
import { defineSemantics, type Meter, type Model, type Semantics } from "@nonmono/core";
import { modelOf } from "@nonmono/core/internal";
import { type Atom, type Construct, type Program, printTerm } from "@nonmono/syntax";
import { atomAsTerm, parseGroundAtom, predicateOf, signatureText } from "@nonmono/syntax/internal";
import { orderedStableModels, withException } from "./defaults.js";
import { distinct } from "./domain.js";
import { evaluate, FALSE, TRUE, UNDEFINED } from "./formula.js";
import { asInstance, consistency, type GroundRule, plainRules } from "./ground-rules.js";
import { type Instance, type Instantiation, instantiate } from "./instantiation.js";
import * as three from "./three-valued.js";
import * as two from "./two-valued.js";

/** The keys of `reference`. */
export type ReferenceName =
  | "least"
  | "perfect"
  | "supported"
  | "fitting"
  | "wellFounded"
  | "partialStable"
  | "regular"
  | "lStable"
  | "stable"
  | "answerSet"
  | "ordered"
  | "kowalskiSadri";

const DEFINITE: readonly Construct[] = ["constraint", "classical-negation"];
const NORMAL: readonly Construct[] = [...DEFINITE, "negation", "unstratified-negation"];
const STRATIFIED: readonly Construct[] = [
  "double-negation",
  "aggregate",
  "aggregate-over-recursion",
];
const CHOOSING: readonly Construct[] = [
  ...NORMAL,
  ...STRATIFIED,
  "head-negation",
  "choice",
  "unstratified-aggregate",
];

/** Each semantics as its definition, typed in. They are slow, and meant for tiny programs. */
export const reference: Readonly<Record<ReferenceName, Semantics>> = {
  least: twoValued("least", DEFINITE, "relevant", (rules, meter) => [two.leastModel(rules, meter)]),
  perfect: twoValued(
    "perfect",
    [...DEFINITE, "negation", ...STRATIFIED],
    "relevant",
    (rules, meter) => [two.perfectModel(rules, meter)],
  ),
  supported: twoValued("supported", CHOOSING, "full", two.supportedModels),
  stable: twoValued(
    "stable",
    [...CHOOSING, "disjunction", "objective"],
    "relevant",
    two.stableModels,
  ),
  fitting: threeValued("fitting", "full", (rules, meter) => [three.fittingModel(rules, meter)]),
  wellFounded: threeValued("well-founded", "relevant", (rules, meter) => [
    three.wellFoundedModel(rules, meter),
  ]),
  partialStable: threeValued("partial-stable", "relevant", three.partialStableModels),
  regular: threeValued("regular", "relevant", three.regularModels),
  lStable: threeValued("l-stable", "relevant", three.lStableModels),
  answerSet: defineSemantics({
    ...named("answer-set"),
    accepts: [...NORMAL, "disjunction"],
    herbrand: true,
    *models(program, run) {
      const rules = plainRules(instantiate(program, "full", run.meter));
      // The consistent answer sets are sought regardless, so that Proposition 1 is not assumed.
      yield* reference.stable.definition.models(program, run);
      return { contradictory: two.isContradictory(rules, run.meter) };
    },
  }),
  ordered: defineSemantics({
    ...named("ordered"),
    accepts: [...DEFINITE, "component"],
    herbrand: true,
    *models(program, { options, meter }) {
      const { models, ground } = orderedStableModels(program, options.component, meter);
      for (const literals of models) yield presented(allTrue(literals), program, ground);
    },
  }),
  kowalskiSadri: defineSemantics({
    ...named("kowalski-sadri"),
    accepts: NORMAL,
    *models(program, { meter }) {
      const ground = instantiate(program, "relevant", meter);
      const guarded = plainRules(ground).map(withException).map(asInstance);
      for (const literals of two.stableModels([...guarded, ...consistency(ground.atoms)], meter)) {
        yield presented(allTrue(literals), program, ground);
      }
    },
  }),
};

function allTrue(atoms: ReadonlySet<string>): three.PartialModel {
  return new Map([...atoms].map((atom) => [atom, TRUE]));
}

function named(name: string): { name: string; summary: string } {
  return { name: `${name}-reference`, summary: `the definition of ${name}, by plain search` };
}

function twoValued(
  name: string,
  accepts: readonly Construct[],
  extent: "full" | "relevant",
  modelsOf: (rules: readonly Instance[], meter: Meter) => readonly ReadonlySet<string>[],
): Semantics {
  return defineSemantics({
    ...named(name),
    accepts,
    *models(program, { meter }) {
      const ground = instantiate(program, extent, meter);
      const rules = [...ground.rules, ...consistency(ground.atoms)];
      const found = modelsOf(rules, meter)
        .filter((atoms) => two.isModel(atoms, rules))
        .map((atoms) => ({ atoms, cost: two.costOf(atoms, ground) }));

      for (const { atoms, cost } of found) {
        if (cost.length > 0 && found.some((other) => two.dominates(other.cost, cost))) continue;
        const values = new Map([...atoms].map((atom) => [atom, TRUE]));
        yield presented(values, program, ground, cost.length > 0 ? cost : undefined);
      }
    },
  });
}

/** A constraint with a true body rejects a model, once the models are chosen without it. */
function threeValued(
  name: string,
  extent: "full" | "relevant",
  modelsOf: (rules: readonly GroundRule[], meter: Meter) => readonly three.PartialModel[],
): Semantics {
  return defineSemantics({
    ...named(name),
    accepts: NORMAL,
    *models(program, { meter }) {
      const ground = instantiate(program, extent, meter);
      const rules = plainRules(ground);
      const denials = rules.filter(({ head }) => head.length === 0).map(asInstance);
      const constraints = [...denials, ...consistency(ground.atoms)];

      for (const model of modelsOf(rules, meter)) {
        if (constraints.some(({ body }) => evaluate(body, three.valuesIn(model)) === TRUE))
          continue;
        yield presented(model, program, ground);
      }
    },
  });
}

function presented(
  model: three.PartialModel,
  program: Program,
  { shown }: Instantiation,
  cost?: readonly number[],
): Model {
  const value = three.valuesIn(model);
  const listed = { true: TRUE, undefined: UNDEFINED };
  const atomsWith = (wanted: number): Atom[] =>
    [...three.atomsWith(model, wanted)].map((text) => parseGroundAtom(text, "asp"));
  const filters = program.statements.filter((each) => each.kind === "show-signature");
  const isShown = (atom: Atom): boolean =>
    filters.length === 0 ||
    filters.some(({ signature }) => signature && signatureText(signature) === predicateOf(atom));

  return modelOf(
    {
      dialect: program.dialect,
      truth(atom) {
        if (value(printTerm(atom)) === FALSE) return "false";
        return value(printTerm(atom)) === TRUE ? "true" : "undefined";
      },
      atoms: (truth, name) =>
        atomsWith(listed[truth]).filter((atom) => (name ?? atom.name) === atom.name),
      shown(truth) {
        const atoms = atomsWith(listed[truth]).filter(isShown).map(atomAsTerm);
        const terms = shown.filter(({ condition }) => evaluate(condition, value) === listed[truth]);
        return distinct([...atoms, ...terms.map(({ tuple }) => tuple[0])]);
      },
    },
    cost,
  );
}
