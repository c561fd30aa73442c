/** Reads one input at a time, from a terminal or a pipe, and turns Ctrl-C into a signal. */
import { createInterface, type Interface } from "node:readline";
import type { Dialect } from "@nonmono/syntax";
import { colours } from "../output.js";
import { directivesStarting } from "./directives.js";
import { HISTORY_SIZE, History, historyFile } from "./history.js";
import { isComplete, lastCommandName } from "./inputs.js";

const CONTINUATION = "... ";

export class Reader {
  readonly isInteractive: boolean = process.stdin.isTTY === true && process.stdout.isTTY === true;
  readonly #lines: Interface;
  /** Lines that came while an input was being dealt with. */
  readonly #typedAhead: string[] = [];
  #taken = 0;
  #pending: string[] = [];
  #prompt = "";
  #isClosed = false;
  #wake: (() => void) | undefined;
  #running: AbortController | undefined;

  constructor(completer: (line: string) => [string[], string]) {
    const history = new History(this.isInteractive ? historyFile() : undefined);
    this.#lines = createInterface({
      input: process.stdin,
      output: this.isInteractive ? process.stdout : undefined,
      terminal: this.isInteractive,
      completer,
      history: history.load(),
      historySize: HISTORY_SIZE,
      crlfDelay: Infinity,
    });

    this.#lines.on("line", (line) => {
      history.add(line);
      this.#typedAhead.push(line);
      this.#wake?.();
    });
    this.#lines.on("close", () => {
      if (this.isInteractive && this.#wake) process.stdout.write("\n");
      this.#isClosed = true;
      this.#wake?.();
    });
    this.#lines.on("SIGINT", this.#interrupt);
    process.on("SIGINT", this.#interrupt);
  }

  /** A command, a query or some statements, on as many lines as it takes. */
  async next(prompt: string, dialect: Dialect): Promise<string | undefined> {
    this.#prompt = prompt;
    for (;;) {
      const line = await this.#line();
      if (line !== undefined) this.#pending.push(line);
      const text = this.#pending.join("\n");

      // A command ends an unfinished input, and is read again as the next one.
      const name = line === undefined ? undefined : lastCommandName(text, dialect);
      if (name !== undefined && directivesStarting(name).length > 0) {
        this.#taken--;
        return this.#pending.splice(0).slice(0, -1).join("\n");
      }

      // At a terminal, an empty line is the way to see what is wrong with an unfinished input.
      const isGivenUp = line === undefined || (this.isInteractive && line.trim() === "");
      if (!isGivenUp && !isComplete(text, dialect)) continue;
      this.#pending = [];
      return line === undefined && text === "" ? undefined : text;
    }
  }

  async interruptibly<Result>(act: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.#running = new AbortController();
    try {
      return await act(this.#running.signal);
    } finally {
      this.#running = undefined;
    }
  }

  close(): void {
    process.off("SIGINT", this.#interrupt);
    this.#lines.close();
    process.stdin.destroy();
  }

  async #line(): Promise<string | undefined> {
    if (this.#taken === this.#typedAhead.length && !this.#isClosed) {
      this.#typedAhead.length = this.#taken = 0;
      this.#showPrompt();
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      this.#wake = undefined;
    }
    return this.#taken < this.#typedAhead.length ? this.#typedAhead[this.#taken++] : undefined;
  }

  #showPrompt(): void {
    if (!this.isInteractive) return;
    const prompt =
      this.#pending.length > 0 ? CONTINUATION.padStart(this.#prompt.length) : this.#prompt;
    this.#lines.setPrompt(colours.bold(prompt));
    this.#lines.prompt(true);
  }

  readonly #interrupt = (): void => {
    if (this.#running) {
      this.#running.abort();
    } else if (!this.isInteractive) {
      this.#lines.close();
    } else {
      const isEmpty = this.#lines.line === "" && this.#pending.length === 0;
      this.#pending = [];
      this.#lines.write(null, { ctrl: true, name: "e" });
      this.#lines.write(null, { ctrl: true, name: "u" });
      process.stdout.write(isEmpty ? "\nType :quit, or press Ctrl-D, to leave.\n" : "\n");
      this.#showPrompt();
    }
  };
}
