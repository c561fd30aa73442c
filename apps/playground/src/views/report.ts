import { match } from "ts-pattern";
import { button, element } from "../dom.js";
import type { Block, Problem, Report, Table, Verdict } from "../report.js";
import { type Actions, offerButton, placeButton } from "./actions.js";
import { boardView } from "./board.js";
import { codeView } from "./code.js";
import { comparisonView } from "./comparison.js";
import { drawingView } from "./drawing.js";
import { modelsView } from "./models.js";
import { reasonsView } from "./reasons.js";

/** Problems come right after the verdict, which they may qualify. */
export function reportView({ blocks, problems }: Report, actions: Actions): HTMLElement[] {
  const views = blocks.map((block) => blockView(block, actions));
  const at = blocks[0]?.kind === "verdict" ? 1 : 0;
  return views.toSpliced(at, 0, ...problems.map((problem) => problemView(problem, actions)));
}

function blockView(block: Block, actions: Actions): HTMLElement {
  return match<Block, HTMLElement>(block)
    .with({ kind: "verdict" }, (verdict) => verdictView(verdict, actions))
    .with({ kind: "heading" }, ({ text }) => element("h3", {}, text))
    .with({ kind: "note" }, ({ text, offer }) =>
      element("p", { class: "note" }, text, offer && offerButton(offer, actions)),
    )
    .with({ kind: "board" }, (board) => boardView(board, actions))
    .with({ kind: "comparison" }, (comparison) => comparisonView(comparison, actions))
    .with({ kind: "models" }, (list) => modelsView(list, actions))
    .with({ kind: "table" }, (table) => tableView(table, actions))
    .with({ kind: "code" }, (code) => codeView(code, actions))
    .with({ kind: "drawing" }, (drawing) => drawingView(drawing, actions))
    .with({ kind: "reasons" }, (reasons) => reasonsView(reasons, actions))
    .exhaustive();
}

function verdictView({ tone, text, detail, question }: Verdict, actions: Actions): HTMLElement {
  return element(
    "div",
    { class: "verdict" },
    element("h2", { "data-tone": tone }, text),
    detail && element("span", {}, detail),
    question && button({}, (pressed) => actions.explain(question, pressed), "Why?"),
  );
}

function problemView(problem: Problem, actions: Actions): HTMLElement {
  const { severity, message, hint, span, quote } = problem;
  return element(
    "div",
    { class: `problem is-${severity}` },
    element(
      "p",
      {},
      element("strong", {}, severity),
      ` ${message} `,
      span && placeButton(span, actions),
    ),
    quote && element("code", {}, quote[0], element("mark", {}, quote[1] || " "), quote[2]),
    hint && element("p", { class: "hint" }, hint),
  );
}

function tableView({ head, rows }: Table, actions: Actions): HTMLElement {
  const body = rows.map(({ cells, tag, span, offer }) =>
    element(
      "tr",
      { "data-tone": tag?.tone },
      ...cells.map((cell) => element("td", {}, cell)),
      element(
        "td",
        { class: "aside" },
        tag && element("span", { class: "tag" }, tag.text),
        span && placeButton(span, actions),
        offer && offerButton(offer, actions),
      ),
    ),
  );
  const titles = head.map((title) => element("th", { scope: "col" }, title));
  const table = element(
    "table",
    { class: "listing" },
    element("thead", {}, element("tr", {}, ...titles, element("td"))),
    element("tbody", {}, ...body),
  );
  return element("div", { class: "sheet" }, rows.length > 0 && table);
}
