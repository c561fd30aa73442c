/**
 * Checks a justification by replaying it on the reference's ground instances. A step may use only
 * the claims that it cites, and only once they are established.
 */
import { build, parse, parseTerm, type Statement } from "@nonmono/syntax";
import { holds } from "@nonmono/testkit";
import { type Instance, propositional } from "@nonmono/testkit/internal";
import {
  type Claim,
  decide,
  type Graph,
  type Reading,
  type Step,
  speaksOf,
  VALUES,
  type Valuation,
} from "./reading.js";

const { atomsOf, evaluate, FALSE, reduct, satisfies, TRUE, UNDEFINED } = propositional;

export class Replay {
  readonly #graph: Graph;
  readonly #reading: Reading;
  readonly #model: Valuation;
  readonly #atoms: readonly Claim[];
  readonly #rules: readonly Statement[];
  readonly #instances = new Map<Step, ReadonlyMap<string, Instance>>();

  constructor(graph: Graph, reading: Reading, model: Valuation) {
    this.#graph = graph;
    this.#reading = reading;
    this.#model = model;
    this.#atoms = graph.claims.filter(({ kind }) => kind === "atom");
    this.#rules = graph.rules.map((rule) => reading.quoted(rule));
  }

  /** Each claim says what the model says, and each step is enough, given the claims that it cites. */
  checkSteps(): void {
    for (const claim of this.#graph.claims) this.#checkValue(claim);
    const refuted = this.#unfounded(this.#model);
    for (const claim of this.#atoms) {
      const { text, truth, steps } = claim;
      if (truth === "false")
        holds(refuted.has(text), `each instance that could derive ${text} fails as cited`);
      else if (truth === "true")
        holds(this.#derives(claim, this.#model), `the one step of ${text} derives it`);
      else
        holds(
          steps.length > 0 && steps.every((step) => this.#leavesOpen(step, text)),
          `the steps of ${text} are undefined`,
        );
    }
  }

  /** The true atoms can be put in an order in which each body holds in the reduct. */
  checkFounded(): void {
    const whole = new Set(
      [...this.#reading.instantiation.atoms].filter((atom) => this.#model(atom) === TRUE),
    );
    const claims = this.#atoms.filter(({ truth }) => truth === "true");
    const founded = new Set(
      claims.filter(({ reason }) => reason === "minimal").map(({ text }) => text),
    );
    const follows = ({ text, steps }: Claim): boolean =>
      [...this.#instancesOf(steps[0]).values()].some(
        ({ derives, body }) => derives.includes(text) && satisfies(founded, reduct(body, whole)),
      );

    for (let size = -1; size < founded.size; ) {
      size = founded.size;
      for (const claim of claims) if (follows(claim)) founded.add(claim.text);
    }
    for (const { text } of claims) holds(founded.has(text), `${text} does not rest on itself`);
  }

  /** The well-founded construction reaches every value, from nothing but the declared assumptions. */
  checkOrder(): void {
    const givens = this.#graph.claims.filter(
      ({ reason }) => reason === "assumed" || reason === "minimal",
    );
    const known = new Set<string>();
    const valuation: Valuation = (atom) =>
      known.has(atom) ||
      !this.#reading.instantiation.atoms.has(atom) ||
      givens.some((claim) => speaksOf(claim, atom, this.#model))
        ? this.#model(atom)
        : UNDEFINED;

    for (let size = -1; size < known.size; ) {
      size = known.size;
      for (const atom of this.#unfounded(valuation)) known.add(atom);
      for (const claim of this.#atoms)
        if (claim.truth === "true" && this.#derives(claim, valuation)) known.add(claim.text);
    }
    for (const { text, truth } of this.#atoms)
      holds(valuation(text) === VALUES[truth], `the reasons for ${text} are not circular`);
  }

  checkCycle(): void {
    const { cycle = [], claims } = this.#graph;
    holds(
      cycle.some(({ negated }) => negated),
      "there is a cycle through negation",
    );
    for (const [at, { claim }] of cycle.entries()) {
      const next = cycle[(at + 1) % cycle.length];
      const { text, truth, steps } = claims[claim];
      const reads = ({ body }: Instance): boolean =>
        (typeof body !== "string" && body.kind === "and" ? body.parts : [body]).some(
          (part) =>
            (typeof part !== "string" && part.kind === "not") === next.negated &&
            atomsOf(part).includes(claims[next.claim].text),
        );
      holds(
        truth === "undefined" &&
          steps.some((step) => [...this.#instancesOf(step).values()].some(reads)),
        `${text} needs the next on the cycle`,
      );
    }
  }

  #checkValue({ kind, text, truth, value, steps }: Claim): void {
    if (kind === "atom") holds(this.#model(text) === VALUES[truth], `${text} is ${truth}`);
    if (kind === "constraint") {
      const instances = [...this.#instancesOf(steps[0]).values()];
      holds(
        instances.some(({ body }) => decide(body, this.#cited(steps[0], this.#model)) === TRUE),
        `${text} is violated`,
      );
    }
    if (value === undefined) return;

    const [constraint] = parse(`:- ${text}.`).statements;
    const guards = [{ comparator: "=", term: parseTerm(value) }] as const;
    const goals = "body" in constraint ? constraint.body.map((goal) => ({ ...goal, guards })) : [];
    const instances = [...this.#reading.instancesOf(build.constraint(goals)).values()];
    holds(
      instances.some(({ body }) => evaluate(body, this.#model) === TRUE),
      `${text} has the value ${value}`,
    );
  }

  #instancesOf(step: Step): ReadonlyMap<string, Instance> {
    const instances =
      this.#instances.get(step) ?? this.#reading.instancesUnder(this.#rules[step.rule], step);
    this.#instances.set(step, instances);
    return instances;
  }

  /** What is known of the atoms that a step cites, directly or through an aggregate or a condition. */
  #cited(step: Step, known: Valuation): Valuation {
    const citedBy = ({ literals }: Step): Claim[] =>
      literals.flatMap(({ claim }) => {
        if (claim === undefined) return [];
        const cited = this.#graph.claims[claim];
        return cited.kind === "atom" || cited.kind === "pattern"
          ? cited
          : cited.steps.flatMap(citedBy);
      });
    const claims = citedBy(step);
    return (atom) =>
      claims.some((claim) => speaksOf(claim, atom, this.#model)) ? known(atom) : UNDEFINED;
  }

  #derives({ text, steps, reason }: Claim, known: Valuation): boolean {
    if (steps.length !== 1) return false;
    const cited = this.#cited(steps[0], known);
    const isFree = reason === "minimal" || formOf(this.#rules[steps[0].rule]) !== "plain";
    return [...this.#instancesOf(steps[0]).values()].some(
      ({ head, body, derives }) =>
        derives.includes(text) &&
        decide(body, cited) === TRUE &&
        (isFree || decide(without(text, head), cited) === FALSE),
    );
  }

  #leavesOpen(step: Step, atom: string): boolean {
    return [...this.#instancesOf(step).values()].some(
      ({ body, derives }) => derives.includes(atom) && evaluate(body, this.#model) === UNDEFINED,
    );
  }

  /** The greatest set of false atoms whose instances all fail as cited, if the set is false. */
  #unfounded(known: Valuation): Set<string> {
    const { instantiation, program } = this.#reading;
    const claimsOn = (atom: string): Claim[] =>
      this.#graph.claims.filter(
        (claim) => claim.truth === "false" && speaksOf(claim, atom, this.#model),
      );
    const heads = instantiation.atoms;
    const set = new Set(
      [...heads, ...this.#atoms.map(({ text }) => text)].filter(
        (atom) => claimsOn(atom).length > 0,
      ),
    );
    const supposed: Valuation = (atom) => {
      if (set.has(atom) || !heads.has(atom)) return FALSE;
      // Where all of the model is known, a false atom still needs its reasons.
      return known === this.#model && known(atom) === FALSE ? UNDEFINED : known(atom);
    };

    const isRefuted = (atom: string): boolean => {
      const steps = claimsOn(atom).flatMap((claim) => claim.steps);
      return program.statements.every((rule) =>
        [...this.#reading.instancesOf(rule)].every(
          ([key, instance]) =>
            !instance.derives.includes(atom) ||
            withTheirUnion(steps.filter((step) => this.#instancesOf(step).has(key))).some((step) =>
              this.#blocks(step, instance, atom, supposed),
            ),
        ),
      );
    };
    for (let size = -1; size !== set.size; ) {
      size = set.size;
      for (const atom of set) if (!isRefuted(atom)) set.delete(atom);
    }
    return set;
  }

  #blocks(step: Step, { head, body }: Instance, atom: string, known: Valuation): boolean {
    const form = formOf(this.#rules[step.rule]);
    if (step.truth === "true") return form === "choice" && evaluate(body, this.#model) === TRUE;
    const cited = this.#cited(step, known);
    if (decide(body, cited) === FALSE) return true;
    if (form === "conditional" && failsConditions(atom, head, cited)) return true;
    return (
      form !== "choice" &&
      decide(without(atom, head), form === "plain" ? cited : this.#model) === TRUE
    );
  }
}

/** To the reference, the values of an interval make one instance, which their steps refute together. */
function withTheirUnion(steps: readonly Step[]): readonly Step[] {
  if (steps.length < 2) return steps;
  return [...steps, { ...steps[0], literals: steps.flatMap(({ literals }) => literals) }];
}

/** Whether each disjunct that could give the atom is false, even if the atom is true. */
function failsConditions(atom: string, head: propositional.Formula, cited: Valuation): boolean {
  const disjuncts = typeof head !== "string" && head.kind === "or" ? head.parts : [head];
  const withAtom: Valuation = (each) => (each === atom ? TRUE : cited(each));
  return disjuncts
    .filter((disjunct) => concludes(disjunct, atom))
    .every((disjunct) => decide(disjunct, withAtom) === FALSE);
}

/** Whether the atom occurs outside of every negation and condition. */
function concludes(formula: propositional.Formula, atom: string): boolean {
  if (typeof formula === "string") return formula === atom;
  if (formula.kind === "not") return false;
  const parts = formula.kind === "implies" ? formula.parts.slice(1) : formula.parts;
  return parts.some((part) => concludes(part, atom));
}

/** The other disjuncts of a head. */
function without(atom: string, head: propositional.Formula): propositional.Formula {
  if (typeof head === "string") return head === atom ? propositional.BOTTOM : head;
  if (head.kind !== "and" && head.kind !== "or") return head;
  return { ...head, parts: head.parts.map((part) => without(atom, part)) };
}

function formOf(statement: Statement): "plain" | "conditional" | "choice" {
  if (statement.kind !== "rule" || statement.head.kind === "atom") return "plain";
  if (statement.head.kind !== "disjunction") return "choice";
  return statement.head.elements.some(({ condition }) => condition.length > 0)
    ? "conditional"
    : "plain";
}
