import type { Truth } from "@nonmono/core";
import { button, element, roam } from "../dom.js";
import type { Comparison, Group } from "../report.js";
import type { Actions } from "./actions.js";

const MARKS: Readonly<Record<Truth, string>> = { true: "T", false: "F", undefined: "?" };

export function comparisonView({ groups, rows }: Comparison, actions: Actions): HTMLElement {
  const marks: HTMLElement[] = [];
  const mark = (atom: string, truth: Truth, { names, models }: Group, at: number): HTMLElement => {
    const title = `${atom} is ${truth} in model ${at + 1} under ${names.join(", ")}`;
    const made = button(
      { class: "mark", "data-tone": truth, title, "aria-label": title },
      (pressed) => actions.explain({ ...models[at], atom, truth }, pressed),
      MARKS[truth],
    );
    marks.push(made);
    return made;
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
      ...groups.map((group, column) =>
        element("td", {}, ...truths[column].map((truth, at) => mark(atom, truth, group, at))),
      ),
    ),
  );
  roam(marks, { width: marks.length / rows.length });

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
  return element(
    "div",
    {},
    element("div", { class: "sheet tall" }, table),
    rows.length > 0 && legend(rows[0].differs),
  );
}

function heading({ names, count, whyNone }: Group, actions: Actions): HTMLElement {
  return element(
    "th",
    { scope: "col" },
    element("div", { class: "names" }, ...names.map((name) => element("span", {}, name))),
    element("small", {}, count),
    whyNone && button({ class: "link" }, (pressed) => actions.explain(whyNone, pressed), "Why?"),
  );
}

function legend(someDiffer: boolean): HTMLElement {
  const keys = Object.entries(MARKS).map(([truth, text]) =>
    element("span", {}, element("span", { class: "mark", "data-tone": truth }, text), truth),
  );
  return element(
    "p",
    { class: "legend" },
    ...keys,
    someDiffer && element("span", { class: "differing" }, "they differ"),
    "A mark for each model. Click one to see why.",
  );
}
