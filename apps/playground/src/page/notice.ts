import { button, type Child, element, fill, part } from "../dom.js";

/** A line across the top of the page, which stays until it is dismissed or replaced. */
export function notify(kind: "news" | "refusal" | "trouble", text: string, extra?: Child): void {
  const dismiss = button({ class: "link" }, clearNotice, "Dismiss");
  const notice = element("div", { class: kind }, element("p", {}, text), extra, dismiss);
  fill(part("notice", HTMLElement), notice);
}

/** News and refusals are about the session as it was, while trouble may outlast it. */
export function clearNews(): void {
  part("notice", HTMLElement).querySelector(".news, .refusal")?.remove();
}

export function clearNotice(): void {
  fill(part("notice", HTMLElement));
}
