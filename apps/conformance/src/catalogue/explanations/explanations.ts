import { createModel } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import { createProgram, type Program, parse, printProgram, type Statement } from "@nonmono/syntax";
import { parseGroundAtom } from "@nonmono/syntax/internal";
import {
  completed,
  defineTheorem,
  encodings,
  holds,
  type Inputs,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import { explain } from "@nonmono/toolkit";
import { either } from "../../inputs/either.js";
import { recurrences } from "../../inputs/recurrences.js";
import { checkClash } from "./clashes.js";
import { Replay } from "./justifications.js";
import { type Extent, type Justification, Reading, valuationOf } from "./reading.js";

const REFERENCES = {
  perfect: reference.perfect,
  "well-founded": reference.wellFounded,
  stable: reference.stable,
  "answer-set": reference.answerSet,
} as const;

type Name = keyof typeof REFERENCES;

interface Setting {
  readonly semantics: Name;
  readonly extent: Extent;
}

const JUSTIFICATIONS =
  "Van Gelder, Ross and Schlipf, The Well-Founded Semantics for General Logic Programs";
const CLASHES = "Brewka, Thimm and Ulbricht, Strong Inconsistency in Nonmonotonic Reasoning";

/** With places, which the explanation must get right. */
function readingOf(drawn: Program, extent: Extent, { budget }: Trial): Reading {
  return new Reading(parse(printProgram(drawn)), extent, new Meter(budget));
}

function consistentModels(
  semantics: Name,
  statements: readonly Statement[],
  trial: Trial,
): PlainModel[] {
  return trial
    .models(REFERENCES[semantics], createProgram(statements))
    .filter((model) => !model.contradictory);
}

function checkJustification(drawn: Program, { semantics, extent }: Setting, trial: Trial): void {
  const { dice, budget, cover } = trial;
  const reading = readingOf(drawn, extent, trial);
  const { program } = reading;
  const models = consistentModels(semantics, program.statements, trial);
  if (models.length === 0) return;

  const plain = dice.pick(models);
  const values = valuationOf(plain);
  const [trueAtoms, undefinedAtoms] = [plain.true, plain.undefined].map((atoms) =>
    atoms.map((atom) => parseGroundAtom(atom, "asp")),
  );
  const atoms = [...reading.instantiation.atoms];
  const atom = atoms.length > 0 && dice.chance(0.7) ? dice.pick(atoms) : undefined;
  // The one model of a program need not be given, and is then derived only as far as the atom needs.
  const isGiven = models.length > 1 || dice.chance(0.4);
  const model = isGiven ? createModel(trueAtoms, undefinedAtoms) : undefined;
  const [explanation] = completed(explain(program, { semantics, model, atom, budget }));
  if (explanation.kind !== "justification") throw new Error("the reference has a model");

  const { roots, claims } = explanation;
  if (atom) same({ asked: [atom], explained: roots.map((root) => claims[root].text) });
  const replay = new Replay(explanation, reading, values);
  replay.checkSteps();
  if (semantics !== "well-founded") replay.checkFounded();
  if (extent === "full") replay.checkOrder();
  if (roots.some((root) => claims[root].truth === "undefined")) replay.checkCycle();
  if (semantics === "perfect" || semantics === "well-founded") {
    holds(
      claims.every(({ reason }) => reason !== "assumed" && reason !== "minimal"),
      "nothing is assumed",
    );
  }
  if (atom)
    checkOpposite(
      explanation,
      models.some((each) => valuationOf(each)(atom) !== values(atom)),
      reading,
      trial,
    );

  for (const { kind, reason } of claims) {
    cover(kind);
    cover(reason);
  }
}

function checkOpposite(
  { opposite, roots, claims }: Justification,
  isPossible: boolean,
  reading: Reading,
  trial: Trial,
): void {
  const { text, truth } = claims[roots[0]];
  if (opposite === undefined) return;
  same({ "the opposite is said to be possible": opposite === "possible", reference: isPossible });
  if (opposite === "possible") return;

  const demand = parse(`:- ${truth === "true" ? "" : "not "}${text}.`).statements;
  const hasModel = (statements: readonly Statement[]): boolean =>
    consistentModels("stable", [...statements, ...demand], trial).length > 0;
  if (trial.dice.chance(0.2)) checkClash(opposite, reading, hasModel, trial.dice);
}

/** A program with a model gets constraints against its models, until it has none. */
function checkConflict(drawn: Program, { semantics, extent }: Setting, trial: Trial): void {
  const { dice, budget, cover } = trial;
  const hasModel = (statements: readonly Statement[]): boolean =>
    consistentModels(semantics, statements, trial).length > 0;
  const statements = [...drawn.statements];
  let left = consistentModels(semantics, statements, trial);
  while (left.length > 0) {
    if (left[0].true.length === 0) return;
    const atom = dice.pick(left[0].true);
    statements.push(...parse(`:- ${atom}.`).statements);
    left = left.filter((model) => !model.true.includes(atom));
  }

  const reading = readingOf(createProgram(statements), extent, trial);
  const [conflict] = completed(explain(reading.program, { semantics, budget }));
  if (conflict.kind !== "conflict")
    throw new Error("the engine finds a model, and the reference none");
  checkClash(conflict, reading, hasModel, dice);
  cover("three statements", conflict.statements.length >= 3);
  cover(
    "instances",
    conflict.statements.some(({ instances }) => instances.length > 0),
  );

  const { violation } = conflict;
  if (!violation || (semantics !== "perfect" && semantics !== "well-founded")) return;
  const isRule = (each: Statement): boolean => each.kind === "rule" && each.head.kind === "atom";
  const [model] = consistentModels(semantics, reading.program.statements.filter(isRule), trial);
  new Replay(violation, reading, valuationOf(model)).checkSteps();
  cover("violation");
}

interface Entry {
  readonly id: string;
  readonly condition: string;
  readonly semantics: readonly Name[];
  readonly extent: Extent;
  readonly given: Inputs<Program>;
  readonly covers: readonly string[];
}

function theoremOf(
  { extent, given, ...entry }: Entry,
  claim: string,
  source: string,
  check: typeof checkConflict,
): Theorem<Program> {
  return defineTheorem({
    ...entry,
    claim,
    source,
    given: { ...given, kinds: undefined, covers: [], within: undefined },
    check: (program, trial) =>
      check(program, { semantics: trial.dice.pick(entry.semantics), extent }, trial),
  });
}

function justifying(entry: Entry): Theorem<Program> {
  const claim =
    "A justification replays on the ground instances, each step from only the claims that it cites.";
  return theoremOf(entry, claim, JUSTIFICATIONS, checkJustification);
}

function clashing(entry: Entry): Theorem<Program> {
  const claim =
    "A conflict has no model whatever else of the program is added, and none of its statements can be spared.";
  return theoremOf(entry, claim, CLASHES, checkConflict);
}

/** The reference solves many subprograms of each. */
function short(given: Inputs<Program>): Inputs<Program> {
  return {
    ...given,
    arbitrary: given.arbitrary.filter(({ statements }) => statements.length <= 4),
  };
}

export const explanations: readonly Theorem[] = [
  justifying({
    id: "explain-perfect",
    condition: "stratified programs",
    semantics: ["perfect"],
    extent: "full",
    given: programs({ class: "stratified" }),
    covers: ["derived", "blocked"],
  }),
  justifying({
    id: "explain-well-founded",
    condition: "normal programs",
    semantics: ["well-founded"],
    extent: "full",
    given: programs(),
    covers: ["derived", "undecided", "unfounded"],
  }),
  justifying({
    id: "explain-arithmetic",
    condition: "normal programs with arithmetic",
    semantics: ["well-founded"],
    extent: "relevant",
    given: recurrences,
    covers: ["derived", "blocked"],
  }),
  justifying({
    id: "explain-stable",
    condition: "disjunctive programs with classical negation",
    semantics: ["stable", "answer-set"],
    extent: "full",
    given: programs({ class: "disjunctive", classicalNegation: true, size: 5 }),
    covers: ["derived", "assumed"],
  }),
  justifying({
    id: "explain-aggregates",
    condition: "programs with choices, conditions and aggregates",
    semantics: ["stable"],
    extent: "relevant",
    given: either(encodings({ variables: false }), encodings(), 0.3),
    covers: ["aggregate", "chosen"],
  }),
  clashing({
    id: "conflict-well-founded",
    condition: "normal programs with constraints and classical negation",
    semantics: ["well-founded"],
    extent: "full",
    given: programs({ constraints: true, classicalNegation: true, contradictions: true, size: 5 }),
    covers: ["three statements", "violation"],
  }),
  clashing({
    id: "conflict-stable",
    condition: "disjunctive programs with constraints and classical negation",
    semantics: ["stable", "answer-set"],
    extent: "full",
    given: programs({ class: "disjunctive", constraints: true, classicalNegation: true, size: 4 }),
    covers: ["three statements", "instances"],
  }),
  clashing({
    id: "conflict-aggregates",
    condition: "programs with choices, conditions and aggregates",
    semantics: ["stable"],
    extent: "relevant",
    given: either(encodings({ variables: false }), short(encodings()), 0.15),
    covers: ["three statements"],
  }),
];
