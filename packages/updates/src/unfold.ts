/** Finds a program's transactions, and unfolds the calls of them. */
import { type Atom, build, type Goal, type Program, type Rule, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  calledTransaction,
  factAt,
  packedOf,
  predicateOf,
  programError,
  readAtoms,
  rewriteRule,
  rewriteTerm,
  signatureText,
  transactionsOf,
  withoutTransactions,
} from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";

export type Transaction = Rule & { readonly head: Atom };

type Pending = { readonly goal: Goal; readonly callers: readonly string[] } | "seam";

/** Unfolding may double the rule at each level. */
const MOST_GOALS = 100_000;

/** The one rule of each transaction. */
export function transactionRules(program: Program): Map<string, Transaction> {
  if (program.dialect !== "datalog") {
    throw programError(
      "usage",
      "transactions need the datalog dialect",
      undefined,
      "name the file .dl",
    );
  }
  const { statements, tables } = packedOf(program);
  const declared = transactionsOf(statements);
  const rules = new Map<string, Transaction>();
  const facts = tables.flatMap((table) => (table.count > 0 ? factAt(table, 0) : []));
  for (const rule of [...statements.filter((each) => each.kind === "rule"), ...facts]) {
    const { head, body, place } = rule;
    if (head.kind !== "atom" || !declared.has(predicateOf(head))) continue;
    if (rules.has(predicateOf(head)) || body.length === 0) {
      const hint = "give each case a transaction of its own, or put ';' in the precondition";
      throw programError(
        "bad-transaction",
        `the transaction ${predicateOf(head)} must have one rule and no fact`,
        place,
        hint,
      );
    }
    rules.set(predicateOf(head), { ...rule, head });
  }
  const lacking = statements.find(
    (each) =>
      each.kind === "declaration" &&
      each.property === "transaction" &&
      !rules.has(signatureText(each.signature)),
  );
  if (lacking) throw programError("bad-transaction", "this transaction has no rule", lacking.place);
  const call = withoutTransactions(statements)
    .flatMap(readAtoms)
    .find(({ atom }) => declared.has(predicateOf(atom)));
  if (call) {
    throw calledTransaction(
      predicateOf(call.atom),
      call.atom.place,
      "declare its caller as one too",
    );
  }
  return rules;
}

/**
 * Section 5.2: replaces each call by the body of its rule, until one rule is left. A seam is a
 * position in that rule at which a call starts or ends, so each call has two.
 */
export function unfold(
  goals: readonly Goal[],
  transactions: ReadonlyMap<string, Transaction>,
): { unfolded: Goal[]; seams: Set<number> } {
  const names = FreshNames.forVariables(build.constraint(goals));
  const unfolded: Goal[] = [];
  const seams = new Set<number>();
  let calls = 0;
  const pending: Pending[] = goals.map((goal) => ({ goal, callers: [] })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next === "seam") {
      seams.add(unfolded.length);
      continue;
    }
    const { goal, callers } = next;
    const rule = goal.kind === "atom" ? transactions.get(predicateOf(goal)) : undefined;
    if (!rule || goal.kind !== "atom") {
      const inner = readAtoms(build.constraint([goal])).find(({ atom }) =>
        transactions.has(predicateOf(atom)),
      );
      if (inner)
        throw programError(
          "bad-transaction",
          "a transaction cannot be called inside another goal",
          inner.atom.place,
        );
      unfolded.push(goal);
      continue;
    }
    const path = [...callers, predicateOf(goal)];
    if (callers.includes(predicateOf(goal))) {
      throw programError(
        "recursive-transaction",
        `a transaction cannot be recursive: ${path.join(" -> ")}`,
        goal.place,
      );
    }
    if (++calls + unfolded.length > MOST_GOALS) {
      throw programError(
        "bad-transaction",
        `the calls unfold to more than ${MOST_GOALS} goals`,
        goal.place,
      );
    }
    seams.add(unfolded.length);
    pending.push("seam");
    for (const each of instanceOf(rule, goal, names).reverse())
      pending.push({ goal: each, callers: path });
  }
  return { unfolded, seams };
}

/** The body for a call. A parameter takes the caller's variable where it can, and else gets an equation. */
function instanceOf(rule: Transaction, call: Atom, names: FreshNames): Goal[] {
  const renaming = new Map([[ANONYMOUS, ANONYMOUS]]);
  const unmatched = call.args.flatMap((arg, column) => {
    const parameter = rule.head.args[column];
    if (arg.kind === "variable" && arg.name === ANONYMOUS) return [];
    const isFree =
      parameter.kind === "variable" &&
      arg.kind === "variable" &&
      !renaming.has(parameter.name) &&
      ![...renaming.values()].includes(arg.name);
    if (!isFree) return [column];
    renaming.set(parameter.name, arg.name);
    return [];
  });
  const rename = (term: Term): Term => {
    if (term.kind !== "variable") return term;
    const name = renaming.get(term.name) ?? names.take(term.name);
    renaming.set(term.name, name);
    return { ...term, name };
  };
  const { head, body } = rewriteRule(rule, { term: (term) => rewriteTerm(term, rename) });
  const parameters = head.kind === "atom" ? head.args : [];
  const equations = unmatched.map((column) => ({
    ...build.comparison(parameters[column], "=", call.args[column]),
    place: call.place,
  }));
  return [...equations, ...body];
}
