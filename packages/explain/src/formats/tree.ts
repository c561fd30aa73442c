/**
 * Draws a graph of reasons as a tree. A claim is unfolded once, and referred to from then on. One
 * that lies too deep goes on in a numbered section of its own, so that the margin stays narrow.
 */
import type { Claim, Evidence, ReasonGraph, Step } from "../explanation.js";
import { type Lines, type Piece, placeOf, plural } from "./lines.js";
import { headlineOf, statementOf } from "./phrases.js";

const MOST_DEPTH = 10;
const MOST_STEPS = 12;
const MOST_ROOTS = 20;

/** A line under a claim: a rule's instance, or a branch. */
type Row =
  | { readonly kind: "step"; readonly step: Step }
  | { readonly kind: "claim"; readonly claim: number; readonly lead: string }
  | { readonly kind: "note"; readonly text: string };

interface Placed {
  readonly row: Row;
  readonly margin: string;
  readonly depth: number;
  readonly isLast: boolean;
}

export class Tree {
  readonly #graph: ReasonGraph;
  readonly #lines: Lines;
  readonly #unfolded = new Set<number>();
  /** The claims that have a section, with its number. */
  readonly #sections = new Map<number, number>();
  readonly #postponed: number[] = [];

  constructor(graph: ReasonGraph, lines: Lines) {
    this.#graph = graph;
    this.#lines = lines;
  }

  draw(): void {
    const { roots } = this.#graph;
    let [drawn, left] = [0, 0];
    for (const root of roots) {
      if (this.#unfolded.has(root)) continue;
      if (++drawn > MOST_ROOTS) {
        left++;
        continue;
      }
      this.#postponed.push(root);
      for (const claim of this.#postponed) this.#drawSection(claim);
      this.#postponed.length = 0;
    }
    if (left === 0) return;
    this.#lines.skip();
    this.#lines.add([`… and ${plural(left, "more atom")}. Ask for one by its name.`]);
  }

  #drawSection(root: number): void {
    const number = this.#sections.get(root);
    this.#lines.skip();
    const agenda: Placed[] = [];
    this.#unfold(root, number ? [[`[${number}] `, "strong"]] : [], "", 1, agenda);

    for (let next = agenda.pop(); next; next = agenda.pop()) {
      const { row, margin, depth, isLast } = next;
      const branch: Piece = [`${margin}${isLast ? "└─ " : "├─ "}`, "faint"];
      if (row.kind === "step") {
        const place = placeOf(this.#graph.rules[row.step.rule]);
        this.#lines.add([[`${margin}${isLast ? "  " : "│ "}`, "faint"], row.step.text], place);
      } else if (row.kind === "note") {
        this.#lines.add([branch, row.text]);
      } else {
        const claim = this.#graph.claims[row.claim];
        const reference = this.#reference(row.claim, depth);
        if (reference)
          this.#lines.add([
            branch,
            row.lead,
            [statementOf(claim), claim.truth],
            [reference, "faint"],
          ]);
        else
          this.#unfold(
            row.claim,
            [branch, row.lead],
            `${margin}${isLast ? "   " : "│  "}`,
            depth + 1,
            agenda,
          );
      }
    }
  }

  /** Where to look for a claim that is not to be unfolded here. */
  #reference(number: number, depth: number): string | undefined {
    if (isLeaf(this.#graph.claims[number])) return undefined;
    if (depth >= MOST_DEPTH && !this.#unfolded.has(number) && !this.#sections.has(number)) {
      this.#sections.set(number, this.#sections.size + 1);
      this.#postponed.push(number);
    }
    const section = this.#sections.get(number);
    if (section) return ` (see [${section}])`;
    return this.#unfolded.has(number) ? " (see above)" : undefined;
  }

  #unfold(
    number: number,
    lead: readonly Piece[],
    margin: string,
    depth: number,
    agenda: Placed[],
  ): void {
    const claim = this.#graph.claims[number];
    const [statement, remark] = headlineOf(claim);
    const isFact = claim.reason === "fact";
    this.#unfolded.add(number);
    this.#lines.add(
      [...lead, [statement, claim.truth], remark],
      isFact ? placeOf(this.#graph.rules[claim.steps[0].rule]) : "",
    );

    const rows = isFact ? [] : this.#rowsOf(claim);
    let isLast = true;
    for (const row of rows.reverse()) {
      agenda.push({ row, margin, depth, isLast });
      isLast &&= row.kind === "step";
    }
  }

  #rowsOf(claim: Claim): Row[] {
    const steps = tellingSteps(claim);
    const shown = steps.length > MOST_STEPS ? steps.slice(0, MOST_STEPS - 2) : steps;
    const rows = shown.flatMap((step, at) =>
      this.#stepRows(claim, step, shown[at - 1]?.rule === step.rule),
    );
    if (shown === steps) return rows;
    return [
      ...rows,
      { kind: "note", text: `… and ${plural(steps.length - shown.length, "more case")}` },
    ];
  }

  #stepRows(claim: Claim, step: Step, isSameRule: boolean): Row[] {
    const { kind } = claim;
    const isElement = kind === "aggregate" || kind === "condition";
    const [first] = step.literals;
    if (step.truth === "false" && step.literals.length === 1) {
      const cause = first.claim === undefined ? undefined : this.#graph.claims[first.claim];
      const isRemainder = isSameRule && (cause?.except ?? 0) > 0;
      if (isRemainder) return [branchOf(first, "and ")];
      if (isElement && first.text === step.text) return [branchOf(first, "")];
      return [{ kind: "step", step }, branchOf(first, "but ")];
    }

    const isTelling = (each: Evidence): boolean =>
      each.claim !== undefined || each.truth === "false";
    // What takes one line comes first, so that it is not cut off from its rule by a long branch.
    const isLong = ({ claim }: Evidence): number =>
      Number(claim !== undefined && !isLeaf(this.#graph.claims[claim]));
    const literals = step.literals.filter(isTelling).sort((a, b) => isLong(a) - isLong(b));
    const branches = literals.map((each) => branchOf(each, ""));
    if (isElement) return branches;
    return [{ kind: "step", step }, ...(isDeclined(claim, step) ? [DECLINED] : branches)];
  }
}

const DECLINED: Row = { kind: "note", text: "which allows it, and does not demand it" };

function isDeclined({ kind, truth }: Claim, step: Step): boolean {
  const isElement = kind === "aggregate" || kind === "condition";
  return !isElement && truth === "false" && step.truth === "true";
}

/** One instance is enough to show that a choice rule allows an atom. */
function tellingSteps(claim: Claim): readonly Step[] {
  if (claim.kind !== "atom") return claim.steps;
  const allowing = new Set<number>();
  return claim.steps.filter((step) => {
    if (!isDeclined(claim, step)) return true;
    const isFirst = !allowing.has(step.rule);
    allowing.add(step.rule);
    return isFirst;
  });
}

function isLeaf({ reason, steps }: Claim): boolean {
  return reason === "fact" || steps.length === 0;
}

function branchOf({ claim, text }: Evidence, lead: string): Row {
  return claim === undefined
    ? { kind: "note", text: `${lead}${text} is false` }
    : { kind: "claim", claim, lead };
}
