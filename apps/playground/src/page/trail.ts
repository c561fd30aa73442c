/** What the page showed at each entry of the browser's history, for Back and Forward. */
import type { Shown } from "./tab.js";

export class Trail {
  readonly #shown = new Map<unknown, Shown>();

  /** Nothing for an entry that is new, or that was left before a reload. */
  get here(): Shown | undefined {
    return this.#shown.get(history.state);
  }

  /** Whether the page has been at this entry, if only before a reload. */
  get isReturn(): boolean {
    return history.state !== null;
  }

  /** The entry holds only a key, as browsers limit how often and how much a page may put there. */
  mark(shown: Shown): void {
    if (!this.isReturn) history.replaceState(Math.random(), "");
    this.#shown.set(history.state, shown);
  }
}
