/** Arguments as derivations from assumptions. */
import type { AssumptionFramework, ConstrainedFramework, Extension } from "./framework.js";
import { membersNamed } from "./questions.js";
import { ASSUMED, Theory, UNDERIVED } from "./theory.js";

/** An assumption, or a rule applied to arguments for its body. Equal parts are shared. */
export interface Argument {
  readonly conclusion: string;
  readonly isAssumed: boolean;
  readonly premises: readonly Argument[];
}

/** A shallowest argument for the sentence that rests on the given assumptions, if there is one. */
export function argumentFor(
  framework: AssumptionFramework | ConstrainedFramework,
  sentence: string,
  assumed: Extension,
): Argument | undefined {
  const theory = new Theory(framework);
  const { names, assumptions, rules } = theory;
  const reasons = theory.reasons(membersNamed(assumed, { names, members: assumptions }));
  const root = names.indexOf(sentence);
  if (root < 0 || reasons[root] === UNDERIVED) return undefined;

  const built = new Map<number, Argument>();
  const pending = [root];
  for (let next = pending.at(-1); next !== undefined; next = pending.at(-1)) {
    const isAssumed = reasons[next] === ASSUMED;
    const body = isAssumed ? [] : rules[reasons[next]].body;
    const premises = body.flatMap((premise) => built.get(premise) ?? []);
    if (premises.length < body.length) {
      for (const premise of body) if (!built.has(premise)) pending.push(premise);
      continue;
    }
    if (!built.has(next)) built.set(next, { conclusion: names[next], isAssumed, premises });
    pending.pop();
  }
  return built.get(root);
}

/** Deeper lines are indented no further, or a long chain would take quadratic room. */
const DEEPEST = 40;

/** One sentence a line, with its premises indented below. A shared part is spelt out once. */
export function printArgument(argument: Argument): string {
  const lines: string[] = [];
  const seen = new Set<Argument>();
  const pending = [{ argument, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { conclusion, isAssumed, premises } = next.argument;
    const isRepeated = premises.length > 0 && seen.has(next.argument);
    const note = isAssumed ? "  (assumed)" : isRepeated ? "  (as above)" : "";
    const level = next.depth > DEEPEST ? `[${next.depth}] ` : "";
    lines.push(`${"  ".repeat(Math.min(next.depth, DEEPEST))}${level}${conclusion}${note}`);

    seen.add(next.argument);
    if (isRepeated) continue;
    for (const premise of premises.toReversed()) {
      pending.push({ argument: premise, depth: next.depth + 1 });
    }
  }
  return lines.join("\n");
}
