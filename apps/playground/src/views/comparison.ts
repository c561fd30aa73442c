import type { Truth } from "@nonmono/core";
import { button, element, roam } from "../dom.js";
import type { Comparison, Group, Question } from "../report.js";
import type { Actions } from "./actions.js";

const MARKS: Readonly<Record<Truth, string>> = { true: "T", false: "F", undefined: "?" };

export function comparisonView({ groups, rows }: Comparison, actions: Actions): HTMLElement {
  const marks: HTMLElement[] = [];
  const mark = (question: Question, truth: Truth): HTMLElement => {
    const { atom, model, semantics } = question;
    const title = `${atom} is ${truth} in ${semantics} model ${model + 1}`;
    const attributes = { class: "mark", "data-tone": truth, title, "aria-label": title };
    marks.push(
      button(
        attributes,
        (pressed) => actions.explain({ ...question, truth }, pressed),
        MARKS[truth],
      ),
    );
    return marks[marks.length - 1];
  };

  const body = rows.map(({ atom, differs, truths }) =>
    element(
      "tr",
      { class: differs ? "differs" : undefined },
      element(
        "th",
        { scope: "row", title: differs ? "The semantics differ here" : undefined },
        atom,
      ),
      ...groups.map(({ models }, group) =>
        element("td", {}, ...models.map((each, at) => mark({ ...each, atom }, truths[group][at]))),
      ),
    ),
  );
  roam(marks, marks.length / rows.length);

  const table = element(
    "table",
    { class: "comparison" },
    element(
      "thead",
      {},
      element("tr", {}, element("td"), ...groups.map((each) => heading(each, actions))),
    ),
    element("tbody", {}, ...body),
  );
  return element("div", {}, element("div", { class: "sheet" }, table), rows.length > 0 && legend());
}

function heading({ names, count, whyNone }: Group, actions: Actions): HTMLElement {
  return element(
    "th",
    { scope: "col" },
    ...names.map((name) => element("div", {}, name)),
    element("small", {}, count),
    whyNone && button({ class: "link" }, (pressed) => actions.explain(whyNone, pressed), "Why?"),
  );
}

function legend(): HTMLElement {
  const keys = Object.entries(MARKS).map(([truth, text]) =>
    element("span", {}, element("span", { class: "mark", "data-tone": truth }, text), truth),
  );
  return element(
    "p",
    { class: "legend" },
    ...keys,
    element("span", { class: "differing" }, "they differ"),
    "A mark for each model. Click one to see why.",
  );
}
