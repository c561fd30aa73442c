/** Translates `Head --> Body` to a clause whose goals pass the rest of the input along. */
import { func, variable } from "../build.js";
import { programError } from "../diagnostic.js";
import { variablesIn } from "../terms.js";
import type { FunctionTerm, Term } from "../tree.js";
import { CONS, NIL } from "../values.js";
import { quotedText } from "./parser.js";
import { elementsOf, is, list } from "./shapes.js";

export function translateGrammarRule(left: Term, right: Term): [head: Term, body: Term] {
  const taken = new Set(variablesIn([left, right]).map(({ name }) => name));
  let count = 0;
  const fresh = (): Term => {
    while (taken.has(`S${count}`)) count++;
    return variable(`S${count++}`);
  };
  const [from, to] = [fresh(), fresh()];
  if (!is(left, ",", 2))
    return [nonterminal(left, from, to), translateBody(right, from, to, fresh)];
  const [head, pushedBack] = left.args;
  const rest = fresh();
  const body = [translateBody(right, from, rest, fresh), terminals(pushedBack, to, rest)];
  return [nonterminal(head, from, to), func(",", body)];
}

function translateBody(root: Term, start: Term, end: Term, fresh: () => Term): Term {
  // Each task replaces one element of an array of arguments by its translation.
  const result = [root];
  const tasks = [{ args: result, index: 0, from: start, to: end }];
  const defer = (name: string, parts: readonly Term[], ...spans: [Term, Term][]): Term => {
    const args = [...parts];
    for (const [index, [from, to]] of spans.entries()) tasks.push({ args, index, from, to });
    return func(name, args);
  };
  const translate = (term: Term, from: Term, to: Term): Term => {
    const readsNothing = (goal: Term): Term => func(",", [goal, func("=", [from, to])]);
    if (term.kind === "variable") return { ...func("phrase", [term, from, to]), place: term.place };
    if (term.kind === "string") return terminals(term, from, to);
    if (is(term, NIL, 0) || is(term, CONS, 2)) return terminals(term, from, to);
    if (is(term, "!", 0)) return readsNothing(term);
    if (is(term, "{}", 0)) return readsNothing(func("true"));
    if (is(term, "{}", 1)) return readsNothing(term.args[0]);
    if (is(term, "\\+", 1)) return readsNothing(defer("\\+", term.args, [from, fresh()]));
    if (is(term, ";", 2)) return defer(";", term.args, [from, to], [from, to]);
    if (is(term, ",", 2) || is(term, "->", 2) || is(term, "*->", 2)) {
      const middle = fresh();
      return defer(term.name, term.args, [from, middle], [middle, to]);
    }
    return nonterminal(term, from, to);
  };
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    task.args[task.index] = translate(task.args[task.index], task.from, task.to);
  }
  return result[0];
}

function nonterminal(term: Term, from: Term, to: Term): FunctionTerm {
  if (term.kind === "function") return { ...term, args: [...term.args, from, to] };
  throw programError("syntax", "a nonterminal is an atom or a compound term", term.place);
}

function terminals(term: Term, from: Term, to: Term): Term {
  const elements = elementsOf(term.kind === "string" ? quotedText(term.value, "codes") : term);
  if (!elements) throw programError("syntax", "terminals must form a proper list", term.place);
  return { ...func("=", [from, list(elements, to)]), place: term.place };
}
