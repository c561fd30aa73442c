import { button, element, roam } from "../dom.js";
import type { ModelList, Question } from "../report.js";
import type { Actions } from "./actions.js";

export function modelsView({ models }: ModelList, actions: Actions): HTMLElement {
  return element("div", {}, ...models.map((model) => card(model, actions)));
}

function card(
  { question, atoms, leftOut, values }: ModelList["models"][number],
  actions: Actions,
): HTMLElement {
  const chips = atoms.map(({ text, truth }) =>
    button(
      { class: "atom", "data-tone": truth, "aria-label": `${text} is ${truth}` },
      (pressed) => actions.explain({ ...question, atom: text, truth }, pressed),
      text,
      truth === "undefined" && " ?",
    ),
  );
  roam(chips);

  const rest = `and ${leftOut.toLocaleString("en")} more; select some with #show`;
  return element(
    "section",
    { class: "model" },
    element(
      "header",
      {},
      element("h3", {}, `Model ${question.model + 1}`),
      whyNot(question, actions),
    ),
    element(
      "div",
      { class: "atoms" },
      ...chips,
      chips.length === 0 && element("span", { class: "note" }, "No atom is shown."),
      leftOut > 0 && element("span", { class: "note" }, rest),
    ),
    values.length > 0 && element("div", { class: "atoms" }, element("code", {}, values.join(", "))),
  );
}

/** A false or hidden atom has no chip to click. */
function whyNot(question: Question, actions: Actions): HTMLElement {
  const input = element("input", {
    placeholder: "why not…",
    "aria-label": `Explain any atom in model ${question.model + 1}`,
    spellcheck: "false",
    autocapitalize: "off",
  });
  input.addEventListener("keydown", ({ key }) => {
    const atom = input.value.trim();
    if (key === "Enter" && atom !== "") actions.explain({ ...question, atom }, input);
  });
  return input;
}
