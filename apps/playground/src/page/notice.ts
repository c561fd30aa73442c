import { button, type Child, element, fill, part } from "../dom.js";

/** A line across the top of the page, which stays until it is dismissed or replaced. */
export function notify(kind: "news" | "trouble", text: string, extra?: Child): void {
  const dismiss = button({ class: "link" }, clearNotice, "Dismiss");
  const notice = element("div", { class: kind }, element("p", {}, text), extra, dismiss);
  fill(part("notice", HTMLElement), notice);
}

export function clearNotice(): void {
  fill(part("notice", HTMLElement));
}
