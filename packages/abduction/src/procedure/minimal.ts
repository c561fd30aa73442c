/** The minimal ones among the explanations that a goal-directed procedure finds. */
import type { Run, Search } from "@nonmono/core";
import { printTerm } from "@nonmono/syntax";
import type { Explanation } from "../explanation.js";
import { printLiteral, textsOf } from "../print.js";

interface Candidate {
  readonly assumed: ReadonlySet<string>;
  /** The first derivation of each answer. */
  readonly byAnswer: Map<string, Explanation>;
}

/** Any later derivation may assume less, so nothing is known to be minimal before the last. */
export function* minimalAmong<End>(
  search: Search<Explanation, End>,
  procedure: string,
  { meter, report }: Run,
): Search<Explanation, End> {
  let candidates: Candidate[] = [];
  let step = search.next();
  for (; !step.done; step = search.next()) {
    if (step.value) {
      candidates = including(candidates, step.value);
      meter.charge(candidates.length);
    }
    yield;
  }
  if (candidates.length > 0) {
    report({
      severity: "note",
      code: "minimal-among-found",
      message: `${procedure} may miss explanations, so these are minimal only among those found`,
    });
  }
  for (const { byAnswer } of candidates) yield merged([...byAnswer.values()]);
  return step.value;
}

function including(candidates: Candidate[], explanation: Explanation): Candidate[] {
  const assumed = new Set(textsOf(explanation.assumed));
  const answer = JSON.stringify(
    Object.values(explanation.answers[0]).map((term) => printTerm(term)),
  );
  const below = candidates.find((other) => isSubset(other.assumed, assumed));
  if (!below) {
    const others = candidates.filter((other) => !isSubset(assumed, other.assumed));
    return [...others, { assumed, byAnswer: new Map([[answer, explanation]]) }];
  }
  if (below.assumed.size === assumed.size && !below.byAnswer.has(answer))
    below.byAnswer.set(answer, explanation);
  return candidates;
}

function isSubset(small: ReadonlySet<string>, large: ReadonlySet<string>): boolean {
  return small.size <= large.size && [...small].every((atom) => large.has(atom));
}

/** What two answers deny need not go together, so only what all of them deny is kept. */
function merged([first, ...others]: readonly Explanation[]): Explanation {
  const denials = others.map(({ denied }) => new Set(textsOf(denied)));
  return {
    assumed: first.assumed,
    denied: first.denied.filter((atom) => denials.every((each) => each.has(printLiteral(atom)))),
    answers: [first, ...others].flatMap(({ answers }) => answers),
  };
}
