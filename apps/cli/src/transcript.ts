import { LimitError } from "@nonmono/core";
import { showStatus } from "./output.js";

/** More would not fit in one JSON text. */
const MOST_KEPT = 50_000_000;

/** What a Prolog program writes. It is printed at once, or kept for the JSON. */
export class Transcript {
  text: string = "";
  #isInLine = false;

  constructor(readonly isKept: boolean) {}

  readonly onOutput = (text: string, channel: "output" | "error"): void => {
    showStatus("");
    if (channel === "error") process.stderr.write(text);
    else if (this.isKept) this.#keep(text);
    else {
      process.stdout.write(text);
      this.#isInLine = !text.endsWith("\n");
    }
  };

  /** The text, on a line of its own. */
  below(text: string): string {
    if (text === "" || !this.#isInLine) return text;
    this.#isInLine = false;
    return `\n${text}`;
  }

  #keep(text: string): void {
    if (this.text.length + text.length > MOST_KEPT) {
      const message = `the output has more than ${MOST_KEPT} characters`;
      throw new LimitError("memory", { message, hint: "leave out --json" });
    }
    this.text += text;
  }
}
