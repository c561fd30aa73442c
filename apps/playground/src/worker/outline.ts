/** A graph of reasons as an outline, in which each claim is unfolded once. */
import {
  type Claim,
  claimHeadline,
  claimText,
  type Evidence,
  type Quotation,
  type ReasonGraph,
  type Step,
} from "@nonmono/explain";
import type { Block, Reason, Span } from "../report.js";
import { EDITOR } from "./input.js";
import { clipped, counted } from "./wording.js";

export const MOST_LINES = 400;
const MOST_STEPS = 12;
/** A claim that lies deeper goes on at the margin, further down. */
const DEEPEST = 12;

/** A line that is ready, or a claim to unfold. */
type Entry = Reason | { readonly depth: number; readonly unfold: number };

export function spanOfQuotation({ file, start, end, line }: Quotation): Span | undefined {
  if (file !== EDITOR || start === undefined || end === undefined || !line) return undefined;
  return { from: start, to: end, line };
}

export function outlineOf(graph: ReasonGraph): Block[] {
  const lines: Reason[] = [];
  const unfolded = new Set<number>();
  const agenda: Entry[] = graph.roots.map((unfold) => ({ depth: 0, unfold })).reverse();

  for (let entry = agenda.pop(); entry; entry = agenda.pop()) {
    if (lines.length === MOST_LINES) {
      const text = "The explanation goes on. Ask about one of these atoms to see its part.";
      return [
        { kind: "reasons", lines },
        { kind: "note", text },
      ];
    }
    if (!("unfold" in entry)) {
      lines.push(entry);
      continue;
    }

    const { depth, unfold } = entry;
    const claim = graph.claims[unfold];
    const isLeaf = claim.reason === "fact" || claim.steps.length === 0;
    if (!isLeaf && unfolded.has(unfold)) {
      if (depth > 0) lines.push(reference(claim, depth, "see above"));
    } else if (!isLeaf && depth >= DEEPEST) {
      lines.push(reference(claim, depth, "see below"));
      agenda.unshift({ depth: 0, unfold });
    } else {
      unfolded.add(unfold);
      agenda.push(...entriesOf(claim, depth, graph).reverse());
    }
  }
  return [{ kind: "reasons", lines }];
}

function reference(claim: Claim, depth: number, remark: string): Reason {
  return { depth, claim: { text: clipped(claimText(claim)), truth: claim.truth }, remark };
}

/** The claim, then each rule's instance with the claims that its body rests on. */
function entriesOf(claim: Claim, depth: number, { rules }: ReasonGraph): Entry[] {
  const { truth, reason, steps } = claim;
  const [statement, remark] = claimHeadline(claim);
  const head: Reason = {
    depth,
    // A constraint whose body is true is bad news.
    claim: { text: clipped(statement), truth: claim.kind === "constraint" ? "false" : truth },
    remark: clipped(remark.replace(/^[:,] /, "")),
  };
  if (reason === "fact") return [{ ...head, span: spanOfQuotation(rules[steps[0].rule]) }];

  // The headline says that a choice was not taken, so one instance of each such rule is enough.
  const isDeclined = (step: Step): boolean =>
    truth === "false" && step.truth === "true" && claim.kind === "atom";
  const declined = new Map(steps.filter(isDeclined).map((step) => [step.rule, step]));
  const told = [...declined.values(), ...steps.filter((step) => !isDeclined(step))];

  const stepEntries = (step: Step): Entry[] => {
    const line = {
      depth: depth + 1,
      code: clipped(step.text),
      span: spanOfQuotation(rules[step.rule]),
    };
    if (isDeclined(step)) return [line];
    const remark = step.truth === "false" ? "fails" : undefined;
    return [{ ...line, remark }, ...step.literals.flatMap((each) => evidence(each, depth + 2))];
  };
  const rest = told.length - MOST_STEPS;
  return [
    head,
    ...told.slice(0, MOST_STEPS).flatMap(stepEntries),
    ...(rest > 0 ? [{ depth: depth + 1, remark: `and ${counted(rest, "more case")}` }] : []),
  ];
}

/** A comparison that holds goes without saying. */
function evidence({ claim, text, truth }: Evidence, depth: number): Entry[] {
  if (claim !== undefined) return [{ depth, unfold: claim }];
  return truth === "true"
    ? []
    : [{ depth, claim: { text: `${clipped(text)} is ${truth}`, truth } }];
}
