/** Reads an explanation's texts back, and finds their ground instances in the reference's way. */
import { Meter } from "@nonmono/core/internal";
import { closeStatement } from "@nonmono/rules/internal";
import {
  type Atom,
  type Program,
  parse,
  parseTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { rewriteStatement, rewriteTerm } from "@nonmono/syntax/internal";
import { holds, type PlainModel } from "@nonmono/testkit";
import {
  type Instance,
  type Instantiation,
  instantiate,
  propositional,
} from "@nonmono/testkit/internal";
import type { Explanation } from "@nonmono/toolkit";

export type Justification = Extract<Explanation, { kind: "justification" }>;
export type Graph = Pick<Justification, "roots" | "claims" | "rules" | "cycle">;
export type Claim = Graph["claims"][number];
export type Step = Claim["steps"][number];
export type Valuation = propositional.Valuation;

const { FALSE, TRUE, UNDEFINED } = propositional;

export const VALUES: Readonly<Record<Claim["truth"], number>> = {
  true: TRUE,
  false: FALSE,
  undefined: UNDEFINED,
};

/** `full` reaches the instances that no grounder makes, and needs a program without arithmetic. */
export type Extent = "full" | "relevant";

export class Reading {
  readonly program: Program;
  readonly instantiation: Instantiation;
  readonly #instances = new Map<Statement | string, Map<string, Instance>>();

  constructor(program: Program, extent: Extent, meter: Meter = new Meter()) {
    this.program = program;
    this.instantiation = instantiate(program, extent, meter);
  }

  /** The statement that stands at a quotation's place, and has its text. */
  quoted({ text, start, end }: Graph["rules"][number]): Statement {
    const found = this.program.statements.filter(
      ({ place }) => place?.start === start && place?.end === end,
    );
    holds(
      found.length === 1 && found[0].place?.source.text.slice(start, end) === text,
      `${text} stands at its place`,
    );
    return found[0];
  }

  /** By a key that equal instances share. */
  instancesOf(rule: Statement | string): ReadonlyMap<string, Instance> {
    const known = this.#instances.get(rule);
    if (known) return known;
    const statements = typeof rule === "string" ? parse(rule).statements : [rule];
    const found = new Map(
      statements.flatMap(this.instantiation.instancesOf).map((each) => [keyOf(each), each]),
    );
    this.#instances.set(rule, found);
    return found;
  }

  /** The instances of a text that claims to be the rule under some bindings. */
  instancesUnder(
    rule: Statement,
    { text, bindings }: Pick<Step, "text" | "bindings">,
  ): ReadonlyMap<string, Instance> {
    const { global } = closeStatement(rule);
    const replace = (term: Term): Term =>
      term.kind === "variable" && global.has(term.name) && Object.hasOwn(bindings, term.name)
        ? parseTerm(bindings[term.name])
        : term;
    const allowed = this.instancesOf(
      global.size === 0
        ? rule
        : rewriteStatement(rule, { term: (term) => rewriteTerm(term, replace) }),
    );
    const instances = this.instancesOf(text);
    holds(
      [...instances.keys()].every((key) => allowed.has(key)),
      `${text} is an instance of its rule`,
    );
    return instances;
  }
}

function keyOf({ head, body }: Instance): string {
  const spell = (formula: propositional.Formula): string =>
    typeof formula === "string" ? formula : `${formula.kind}(${formula.parts.map(spell).sort()})`;
  return `${spell(head)} :- ${spell(body)}`;
}

export function valuationOf(model: PlainModel): Valuation {
  return (atom) =>
    model.true.includes(atom) ? TRUE : model.undefined.includes(atom) ? UNDEFINED : FALSE;
}

/** Whether a claim about an atom or a pattern speaks of this ground atom. */
export function speaksOf({ kind, text }: Claim, atom: string, model: Valuation): boolean {
  if (kind !== "pattern") return kind === "atom" && text === atom;
  const covers = (general: Term | Atom, special: Term): boolean => {
    if (general.kind === "variable") return true;
    const shape = (term: Term | Atom): string =>
      JSON.stringify({ ...term, place: 0, args: "args" in term && term.args.length });
    const parts = "args" in special ? special.args : [];
    return (
      shape(general) === shape(special) &&
      (!("args" in general) || general.args.every((each, at) => covers(each, parts[at])))
    );
  };
  return (
    model(atom) === FALSE &&
    text.split("(")[0] === atom.split("(")[0] &&
    covers(parseTerm(text), parseTerm(atom))
  );
}

/** True or false only if that holds however the unknown atoms turn out, in an aggregate too. */
export function decide(formula: propositional.Formula, known: Valuation): number {
  if (typeof formula === "string") return known(formula);
  const values = formula.parts.map((part) => decide(part, known));
  if (formula.kind !== "aggregate") {
    if (formula.kind === "and") return Math.min(TRUE, ...values);
    if (formula.kind === "or") return Math.max(FALSE, ...values);
    return formula.kind === "not" ? TRUE - values[0] : Math.max(TRUE - values[0], values[1]);
  }

  let sets = [formula.tuples.filter((_, at) => values[at] === TRUE)];
  for (const [at, tuple] of formula.tuples.entries()) {
    if (values[at] === UNDEFINED) sets = sets.flatMap((set) => [set, [...set, tuple]]);
  }
  const verdicts = new Set(sets.map((set) => formula.accepts(set)));
  return verdicts.size === 2 ? UNDEFINED : Number(verdicts.has(true));
}
