/** What a program's directives declare, and which of them can be passed over. */
import { programError } from "../diagnostic.js";
import { type Program, packedOf } from "../program.js";
import type { Signature, Term } from "../tree.js";
import { elementsOf, is, operandsOf } from "./shapes.js";

export interface Declarations {
  /** Predicates that exist even with no clause. */
  readonly declared: readonly Signature[];
  readonly tables: readonly Term[];
  /** The predicates that those directives name. */
  readonly tabled: readonly Signature[];
  /** Goals that another Prolog would run while it loads the file. */
  readonly skipped: readonly Term[];
}

const DECLARING = new Set(["dynamic", "discontiguous", "multifile", "table", "thread_local"]);
const HARMLESS = new Set(
  `op module set_prolog_flag style_check mode public meta_predicate encoding license det
  import export true volatile module_transparent`.split(/\s+/),
);
/** Passing over one of these would change which clauses the program has. */
const REFUSED = new Set(["if", "elif", "else", "endif", "assert", "asserta", "assertz", "retract"]);

export function declarationsOf(program: Program): Declarations {
  const declared: Signature[] = [];
  const tables: Term[] = [];
  const tabled: Signature[] = [];
  const skipped: Term[] = [];
  for (const goal of directiveGoals(program)) {
    const [name, args] = goal.kind === "function" ? [goal.name, goal.args] : ["", []];
    if (REFUSED.has(name)) {
      const message = `the directive ${name}/${args.length} is not supported`;
      throw programError("unsupported", message, goal.place, "write out the clauses that hold");
    }
    if (name === "table") tables.push(goal);
    if (DECLARING.has(name)) {
      for (const signature of args.flatMap(indicatorsOf).map(signatureOf)) {
        declared.push(signature);
        if (name === "table") tabled.push(signature);
      }
    } else if (!HARMLESS.has(name) && !(args.length > 0 && is(args[0], "library", 1))) {
      skipped.push(goal);
    }
  }
  return { declared, tables, tabled, skipped };
}

/** Whether the program has a `:- table` directive. */
export function isTabled(program: Program): boolean {
  return directiveGoals(program).some((goal) => is(goal, "table", 1));
}

function directiveGoals(program: Program): Term[] {
  return packedOf(program).statements.flatMap((statement) =>
    statement.kind === "directive" ? operandsOf(statement.term, ",") : [],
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
  const hint = "write it as path/2; tables with modes are not supported";
  throw programError("unsupported", "expected a predicate indicator", indicator.place, hint);
}
