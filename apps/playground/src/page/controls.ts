/** The choice of language, the tabs and the current tool's fields. */
import { match, P } from "ts-pattern";
import { button, element, fill, part, roam } from "../dom.js";
import { LANGUAGES, type Session, TOOLS, type Tool } from "../session.js";
import { asRead, type Field, fieldsOf, TABS } from "../tools.js";

/** `isTyped` tells a keystroke from a choice. */
type OnChange = (change: Partial<Session>, isTyped: boolean) => void;

export class Controls {
  readonly #language = part("language", HTMLSelectElement);
  readonly #tabs = part("tabs", HTMLElement);
  readonly #fields = part("fields", HTMLElement);
  readonly #onChange: OnChange;
  #shown = { language: "", fields: "" };

  constructor(onChange: OnChange) {
    this.#onChange = onChange;
    fill(this.#language, ...LANGUAGES.map((name) => element("option", {}, name)));
    this.#language.addEventListener("change", () => {
      onChange({ language: LANGUAGES[this.#language.selectedIndex] }, false);
    });
  }

  /** Shows another session's values. */
  open(session: Session): void {
    this.#shown = { language: "", fields: "" };
    this.update(session);
  }

  /** Makes anew only what has changed its shape, as the user may be typing in the rest. */
  update(session: Session): void {
    const { language, tool } = session;
    const fields = fieldsOf(session);
    const shape = [language, tool, ...fields.map(({ setting }) => setting)].join();

    if (language !== this.#shown.language) {
      this.#language.value = language;
      this.#makeTabs(session);
    }
    for (const tab of this.#tabs.children) tab.ariaSelected = `${tab.id === `tab-${tool}`}`;
    part("panel", HTMLElement).setAttribute("aria-labelledby", `tab-${tool}`);

    if (shape !== this.#shown.fields) {
      const focused = this.#fields.querySelector(":focus")?.id;
      fill(this.#fields, ...fields.map((field) => this.#field(field, asRead(session))));
      if (focused) document.getElementById(focused)?.focus();
    }
    this.#shown = { language, fields: shape };
  }

  #makeTabs({ language, tool: current }: Session): void {
    const tools = TOOLS.filter((tool) => TABS[tool].languages.includes(language));
    const tabs = tools.map((tool) =>
      button(
        { id: `tab-${tool}`, role: "tab", "aria-controls": "panel" },
        () => this.#onChange({ tool }, false),
        TABS[tool].title,
      ),
    );
    roam(tabs, { start: tools.indexOf(current) });
    fill(this.#tabs, ...tabs);
  }

  #field(field: Field, session: Session): HTMLElement {
    const { setting, label } = field;
    const [id, value] = [`field-${setting}`, session[setting]];
    const set = (to: string): void => this.#onChange({ [setting]: to }, "example" in field);

    const control = match(field)
      .with({ kind: P.union("text", "program") }, ({ kind, example }) => {
        const placeholder = example(session.language);
        const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
        const input = element(kind === "text" ? "input" : "textarea", {
          id,
          placeholder,
          ...plain,
        });
        input.value = value;
        input.addEventListener("input", () => set(input.value));
        return input;
      })
      .with({ kind: "choice" }, ({ choices }) => {
        // A link, or another tool, may have set a value that is not on offer here.
        const options = [...new Set([...choices, value])].map((each) =>
          element("option", { value: each }, each || "default"),
        );
        const select = element("select", { id }, ...options);
        select.value = value;
        select.addEventListener("change", () => set(select.value));
        return select;
      })
      .with({ kind: "switch" }, () => {
        const box = element("input", { id, type: "checkbox" });
        box.checked = value === "yes";
        box.addEventListener("change", () => set(box.checked ? "yes" : "no"));
        return box;
      })
      .exhaustive();
    const attributes = { class: `field ${field.kind} ${setting}` };
    return element("div", attributes, element("label", { for: id }, label), control);
  }
}

/** The session with a tool that takes its language. */
export function withFittingTool(session: Session): Session {
  const fits = (tool: Tool): boolean => TABS[tool].languages.includes(session.language);
  return fits(session.tool) ? session : { ...session, tool: TOOLS.filter(fits)[0] };
}
