import { button, element, roam } from "../dom.js";
import type { Board, Standing, Tone } from "../report.js";
import type { Actions } from "./actions.js";

const LOOKS: Readonly<Record<Standing, { tone: Tone; sign: string }>> = {
  open: { tone: "plain", sign: "○" },
  "pinned true": { tone: "true", sign: "✓" },
  "pinned false": { tone: "false", sign: "✗" },
  forced: { tone: "true", sign: "✓" },
  impossible: { tone: "false", sign: "✗" },
};

/** An atom keeps its position and its id from click to click, and so the focus too. */
export function boardView({ atoms }: Board, actions: Actions): HTMLElement {
  const chips = atoms.map(({ text, standing, pins }) =>
    button(
      {
        id: `pin-${encodeURIComponent(text)}`,
        class: "atom",
        "data-tone": LOOKS[standing].tone,
        "data-standing": standing,
        "aria-label": `${text} is ${standing}`,
      },
      () => actions.change({ pins }),
      element("span", { class: "sign" }, LOOKS[standing].sign),
      text,
    ),
  );
  roam(chips);

  const keys = Object.entries(LOOKS).map(([standing, { tone, sign }]) =>
    element(
      "span",
      { class: "atom", "data-tone": tone, "data-standing": standing },
      element("span", { class: "sign" }, sign),
      standing,
    ),
  );
  return element(
    "div",
    { class: "board" },
    element("div", { class: "model atoms" }, ...chips),
    element("p", { class: "legend" }, ...keys),
  );
}
