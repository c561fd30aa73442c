/** Makes elements. A string always becomes a text node, so a user's text is never markup. */

export type Child = Node | string | false | undefined;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  attributes: Attributes,
  act: (pressed: HTMLButtonElement) => void,
  ...children: readonly Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", () => act(made));
  return made;
}

export function fill(parent: Element, ...children: readonly Child[]): void {
  parent.replaceChildren();
  filled(parent, {}, children);
}

/** An element of index.html. */
export function part<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new TypeError(`the page has no ${kind.name} #${id}`);
}

function filled<Made extends Element>(
  made: Made,
  attributes: Attributes,
  children: readonly Child[],
): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, `${value}`);
  }
  for (const child of children) if (child) made.append(child);
  return made;
}

/** Makes many buttons one stop for Tab, among which the arrow keys move. They lie in rows. */
export function roam(
  items: readonly HTMLElement[],
  { width = 1, start = 0 }: { width?: number; start?: number } = {},
): void {
  const steps = new Map([
    ["ArrowLeft", -1],
    ["ArrowRight", 1],
    ["ArrowUp", -width],
    ["ArrowDown", width],
  ]);
  let current = items[start];
  for (const [at, item] of items.entries()) {
    item.tabIndex = at === start ? 0 : -1;
    item.addEventListener("focus", () => {
      current.tabIndex = -1;
      current = item;
      item.tabIndex = 0;
    });
    item.addEventListener("keydown", (event) => {
      const step = steps.get(event.key);
      if (step === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      items[at + step]?.focus();
    });
  }
}
