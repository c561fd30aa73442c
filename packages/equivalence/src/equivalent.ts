/** May one program stand for another? */
import type { Options, Run, Task } from "@nonmono/core";
import { finish, finishAsync, metered } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  createProgram,
  type Diagnostic,
  type Program,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import {
  badArgument,
  checkProgram,
  packedOf,
  termAsAtom,
  withStatements,
} from "@nonmono/syntax/internal";
import { admitted, declaredIn } from "./admission.js";
import { unmatched } from "./containment.js";
import { Models } from "./models.js";
import { closedSide, openToAll, openToInputs } from "./opening.js";
import { smallWitness, type Witness } from "./shrink.js";
import type { ContextRule, Pair, Side } from "./side.js";
import { separatingContext } from "./strong.js";

/** What may be added to both programs: their declared inputs, any facts, or any rules. */
export type Notion = "ordinary" | "uniform" | "strong";

/** The options of `equivalent`. */
export interface EquivalenceOptions extends Options {
  /** The default is `ordinary`. */
  readonly notion?: Notion;
  /** How many values a context may use beyond the programs' constants. The default is 3. */
  readonly domain?: number;
}

/** What tells two programs apart. */
export interface Difference {
  /** What to add to both. It is empty where they differ as they are. */
  readonly context: Program;
  /** The shown terms of a stable model that one program then has, and the other has not. */
  readonly model: readonly Term[];
  readonly onlyIn: "first" | "second";
}

/** What `equivalent` gives. */
export interface Equivalence {
  readonly equivalent: boolean;
  readonly notion: Notion;
  /** Present where contexts were limited to these values, so that a yes holds only for them. */
  readonly domain?: readonly Term[];
  /** Present where they are not equivalent. */
  readonly difference?: Difference;
  readonly diagnostics: readonly Diagnostic[];
}

const NOTIONS: readonly Notion[] = ["ordinary", "uniform", "strong"];
const DEFAULT_DOMAIN = 3;

/**
 * Whether two programs show the same stable models, in every context that the notion allows. Throws
 * a `ProgramError` on bad input, and a `LimitError` at a limit.
 */
export function equivalent(
  first: Program,
  second: Program,
  options: EquivalenceOptions = {},
): Equivalence {
  return finish(comparing([first, second], options));
}

/** As `equivalent`, and the event loop turns meanwhile. */
export function equivalentAsync(
  first: Program,
  second: Program,
  options: EquivalenceOptions = {},
): Promise<Equivalence> {
  return finishAsync(comparing([first, second], options));
}

function* comparing(programs: Pair<Program>, options: EquivalenceOptions): Task<Equivalence> {
  for (const program of programs) checkProgram(program);
  const { value, diagnostics } = yield* metered((run) => decide(programs, options, run), options);
  return { ...value, diagnostics };
}

function* decide(
  written: Pair<Program>,
  { notion = "ordinary", domain: more = DEFAULT_DOMAIN }: EquivalenceOptions,
  run: Run,
): Task<Omit<Equivalence, "diagnostics">> {
  if (!NOTIONS.includes(notion)) throw badArgument("notion", NOTIONS.join(" or "), notion);
  if (!Number.isInteger(more) || more < 0) throw badArgument("domain", "a whole number", more);
  const declared = declaredIn(written);
  const inputs = declared.filter(({ isInput }) => isInput);
  const outputs = declared.filter(({ isOutput }) => isOutput);
  const isOpen = notion !== "ordinary" || inputs.length > 0;
  const programs: Pair<Program> = [
    admitted(written[0], isOpen, outputs, run),
    admitted(written[1], isOpen, outputs, run),
  ];

  const { sides, domain } = yield* notion === "ordinary"
    ? openToInputs(programs, inputs, more, run)
    : openToAll(programs, notion === "strong", more, run);
  const witness = yield* notion === "strong" ? underRules(sides, run) : underFacts(sides, run);
  if (!witness) return { equivalent: true, notion, domain };

  const terms = new Map(sides.flatMap((side) => [...side.terms]));
  const rules = witness.context.map((rule) => ruleOf(rule, terms));
  yield* confirm(programs, rules, witness, run);
  const difference: Difference = {
    context: createProgram(rules, written[0].dialect),
    model: [...witness.shown].flatMap((text) => terms.get(text) ?? []),
    onlyIn: witness.owner === 0 ? "first" : "second",
  };
  return { equivalent: false, notion, domain, difference };
}

function* underRules(sides: Pair<Side>, { meter }: Run): Task<Witness | undefined> {
  const context = yield* separatingContext(sides, meter);
  if (!context) return undefined;
  const witness = yield* smallWitness(sides, context, meter);
  if (!witness) throw new Error("a here-and-there model has given no context");
  return witness;
}

function* underFacts(sides: Pair<Side>, { meter }: Run): Task<Witness | undefined> {
  const opened = new Set(sides.flatMap((side) => [...side.opened]));
  const facts = Array.from(opened, (head): ContextRule => ({ head }));
  const switched = sides.map((side) => side.switching(facts));
  for (const owner of [0, 1] as const) {
    const model = yield* unmatched(switched[owner], switched[1 - owner], meter);
    if (!model) continue;
    const context = facts.filter((_, at) => model.switches[at]);
    const witness = { context, owner, shown: model.shown };
    return context.length > 0 ? yield* smallWitness(sides, context, meter, witness) : witness;
  }
  return undefined;
}

function ruleOf({ head, positive, negative }: ContextRule, terms: ReadonlyMap<string, Term>): Rule {
  const atomsOf = (text: string | undefined): Atom[] => {
    const term = text === undefined ? undefined : terms.get(text);
    const atom = term && termAsAtom(term);
    return atom ? [atom] : [];
  };
  const body = [...atomsOf(positive), ...atomsOf(negative).map(build.not)];
  return build.rule(build.disjunction(atomsOf(head)), body);
}

/** Runs both programs with the context, from their rules, as the user would. */
function* confirm(
  programs: Pair<Program>,
  context: readonly Rule[],
  { owner, shown }: Witness,
  run: Run,
): Task<void> {
  for (const [at, program] of programs.entries()) {
    const whole = withStatements(program, [...packedOf(program).statements, ...context]);
    const side = yield* closedSide(whole, { ...run, report: () => {} });
    const model = yield* (yield* Models.of(side, run.meter)).matching({ switches: [], shown });
    if ((model !== undefined) !== (at === owner)) {
      throw new Error("the context that was found does not tell the programs apart");
    }
  }
}
