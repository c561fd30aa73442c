import { element } from "../dom.js";
import { highlighted } from "../editor/highlight.js";
import type { Reason, Reasons } from "../report.js";
import { type Actions, placeButton } from "./actions.js";

export function reasonsView({ lines }: Reasons, actions: Actions): HTMLElement {
  const root = element("ul", { class: "reasons" });
  const lists = [root];
  for (const line of lines) {
    const below = element("ul");
    lists.length = Math.min(lists.length, line.depth + 1);
    lists[lists.length - 1].append(element("li", {}, lineView(line, actions), below));
    lists.push(below);
  }
  return root;
}

function lineView({ claim, code, remark, span }: Reason, actions: Actions): HTMLElement {
  return element(
    "div",
    {},
    claim && element("span", { class: "atom", "data-tone": claim.truth }, claim.text),
    code && element("code", {}, highlighted(code, actions.language)),
    remark && element("span", { class: "note" }, remark),
    span && placeButton(span, actions),
  );
}
