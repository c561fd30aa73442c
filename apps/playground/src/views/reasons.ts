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

function lineView({ code, tone, text, span }: Reason, actions: Actions): HTMLElement {
  const shown =
    tone === "plain"
      ? element("code", {}, highlighted(code, actions.language))
      : element("code", { class: "atom", "data-tone": tone }, code);
  const place = span && placeButton(span, actions);
  return element("div", {}, code && shown, text && element("span", {}, text), place);
}
