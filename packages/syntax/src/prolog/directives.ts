/** What a program's directives declare, and which of them can be passed over. */
import { isInput } from "../columns/comments.js";
import { programError } from "../diagnostic.js";
import { type Program, packedOf } from "../program.js";
import type { FunctionTerm, Signature, Term } from "../tree.js";
import { isFiniteDomains, librariesIn } from "./libraries.js";
import { chain, elementsOf, is, operandsOf } from "./shapes.js";

export interface Declarations {
  /** Predicates that exist even with no clause. */
  readonly declared: readonly Signature[];
  readonly dynamic: readonly Signature[];
  readonly tables: readonly Term[];
  /** The predicates that those directives name. */
  readonly tabled: readonly Signature[];
  /** The heads among them that give modes, as in `path(_,_,min)`. */
  readonly moded: readonly FunctionTerm[];
  /** What stands in each `library(…)`. */
  readonly libraries: readonly Term[];
  /** The directives that are goals to run, and no declarations. */
  readonly goals: readonly Term[];
}

const DECLARING = new Set(["dynamic", "discontiguous", "multifile", "table", "thread_local"]);
const HARMLESS = new Set(
  `op module set_prolog_flag style_check mode public meta_predicate encoding license det
  import export true volatile module_transparent`.split(/\s+/),
);
/** Passing over one of these would change which clauses the program has. */
const CONDITIONAL = new Set(["if", "elif", "else", "endif"]);
const UPDATING = new Set(["assert", "asserta", "assertz", "retract"]);

/** For a reading as logic. Throws at a directive that only resolution can obey. */
export function declarationsOf(program: Program): Declarations {
  const declarations = allDeclarationsOf(program);
  const { goals, moded, libraries } = declarations;
  const hint = "ask a query, or run the program";
  for (const goal of goals.flatMap((each) => operandsOf(each, ","))) {
    if (goal.kind === "function" && UPDATING.has(goal.name)) throw unsupported(goal, hint);
  }
  for (const { place } of moded) {
    throw programError("unsupported", "a table with modes has no logical reading", place, hint);
  }
  for (const { place } of libraries.filter(isFiniteDomains)) {
    throw programError(
      "unsupported-library",
      "finite domains have no logical reading",
      place,
      hint,
    );
  }
  return declarations;
}

export function allDeclarationsOf(program: Program): Declarations {
  const declared = packedOf(program)
    .statements.filter(isInput)
    .map(({ signature }) => signature);
  const dynamic: Signature[] = [];
  const tables: Term[] = [];
  const tabled: Signature[] = [];
  const moded: FunctionTerm[] = [];
  const libraries: Term[] = [];
  const goals: Term[] = [];
  for (const directive of directivesOf(program)) {
    const run: Term[] = [];
    for (const goal of operandsOf(directive, ",")) {
      const [name, args] = goal.kind === "function" ? [goal.name, goal.args] : ["", []];
      const loaded = librariesIn(goal);
      libraries.push(...loaded);
      if (CONDITIONAL.has(name) && goal.kind === "function") {
        throw unsupported(goal, "write out the clauses that hold");
      }
      if (name === "table") tables.push(goal);
      if (!DECLARING.has(name) && !HARMLESS.has(name) && loaded.length === 0) run.push(goal);
      for (const each of DECLARING.has(name) ? args.flatMap(indicatorsOf) : []) {
        const head = name === "table" ? modedHead(each) : undefined;
        const signature = head
          ? { name: head.name, arity: head.args.length, negated: false }
          : signatureOf(each);
        declared.push(signature);
        if (head) moded.push(head);
        if (name === "table") tabled.push(signature);
        if (name === "dynamic" || name === "thread_local") dynamic.push(signature);
      }
    }
    if (run.length > 0) goals.push({ ...chain(run, ","), place: run[0].place });
  }
  return { declared, dynamic, tables, tabled, moded, libraries, goals };
}

function unsupported({ name, args, place }: FunctionTerm, hint: string): Error {
  const message = `the directive ${name}/${args.length} is not supported here`;
  return programError("unsupported", message, place, hint);
}

function modedHead(term: Term): FunctionTerm | undefined {
  const isIndicator = is(term, "/", 2) || is(term, "//", 2);
  return term.kind === "function" && term.args.length > 0 && !isIndicator ? term : undefined;
}

/** Whether the program has a `:- table` directive. */
export function isTabled(program: Program): boolean {
  const goals = directivesOf(program).flatMap((each) => operandsOf(each, ","));
  return goals.some((goal) => is(goal, "table", 1));
}

function directivesOf(program: Program): Term[] {
  return packedOf(program).statements.flatMap((each) =>
    each.kind === "directive" ? [each.term] : [],
  );
}

function indicatorsOf(term: Term): Term[] {
  return operandsOf(unqualified(term), ",")
    .map(unqualified)
    .flatMap((each) => elementsOf(each) ?? operandsOf(each, ","))
    .map(unqualified);
}

/** Without the options in `p/1 as incremental`, and without the module in `user:p/1`. */
function unqualified(term: Term): Term {
  let bare = is(term, "as", 2) ? term.args[0] : term;
  while (is(bare, ":", 2)) bare = bare.args[1];
  return bare;
}

function signatureOf(indicator: Term): Signature {
  if (is(indicator, "/", 2) || is(indicator, "//", 2)) {
    const [left, count] = indicator.args;
    const name = unqualified(left);
    if (name.kind === "function" && count.kind === "integer") {
      const arity = Number(count.value) + (indicator.name === "//" ? 2 : 0);
      return { name: name.name, arity, negated: false };
    }
  }
  const hint = "write it as path/2";
  throw programError("unsupported", "expected a predicate indicator", indicator.place, hint);
}
