/** Runs jobs, and shows their progress and their reports. */
import type { Progress } from "@nonmono/core";
import { button, element, fill, part } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Job, Question, Report } from "../report.js";
import { BLANK, type Session } from "../session.js";
import type { Actions } from "../views/actions.js";
import { reportView } from "../views/report.js";
import { Engine } from "./engine.js";

/** A run that the user has not asked for must not go on for ever. */
const UNASKED_SECONDS = 5;
const TYPING_MILLISECONDS = 300;

export class Runner {
  readonly #engine = new Engine();
  readonly #results = part("results", HTMLElement);
  readonly #explanation = part("explanation", HTMLElement);
  readonly #status = part("status", HTMLElement);
  readonly #stop = part("stop", HTMLButtonElement);
  readonly #editor: Editor;
  readonly #open: (session: Session) => void;
  /** The session as it stands. A report on any other is stale. */
  #session = BLANK;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The button whose question is being answered. */
  #asker: HTMLElement | undefined;

  constructor(editor: Editor, open: (session: Session) => void) {
    this.#editor = editor;
    this.#open = open;
    this.#stop.addEventListener("click", () => this.#engine.stop());
  }

  /** `asked` has no time limit, and `typed` waits for a pause in the typing. */
  run(session: Session, cause: "asked" | "chosen" | "typed"): void {
    this.#session = session;
    this.#closeExplanation();
    this.#results.ariaBusy = "true";
    clearTimeout(this.#timer);

    const job = { session, seconds: cause === "asked" ? undefined : UNASKED_SECONDS };
    this.#timer = setTimeout(() => this.#show(job), cause === "typed" ? TYPING_MILLISECONDS : 0);
  }

  /** Stops what runs, or else closes the explanation. */
  escape(): void {
    if (!this.#stop.disabled) this.#engine.stop();
    else this.#closeExplanation();
  }

  async #show(job: Job): Promise<void> {
    const report = await this.#perform(job);
    if (!report || job.session !== this.#session) return;

    const isCutShort = job.seconds !== undefined && report.isOutOfTime;
    const advice = `A run that starts by itself gets ${job.seconds} seconds. Run has no time limit.`;
    this.#editor.showProblems(report.problems);
    fill(
      this.#results,
      isCutShort && element("p", { class: "note" }, advice),
      ...reportView(report, this.#actions(job.session)),
    );
    this.#results.ariaBusy = "false";
  }

  async #explain(session: Session, question: Question, asker: HTMLElement): Promise<void> {
    if (this.#results.ariaBusy === "true") return;
    this.#asker?.classList.remove("asked");
    this.#asker = asker;
    asker.classList.add("asked");

    const report = await this.#perform({ session, question });
    if (!report || this.#asker !== asker) return;

    const close = button({ class: "link close" }, () => this.#closeExplanation(), "Close");
    fill(this.#explanation, close, ...reportView(report, this.#actions(session)));
    this.#explanation.hidden = false;
    this.#explanation.scrollTop = 0;
    this.#editor.cite(report.cited ?? []);
    asker.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #closeExplanation(): void {
    if (!this.#asker) return;
    if (this.#explanation.contains(document.activeElement)) this.#asker.focus();
    this.#asker.classList.remove("asked");
    this.#asker = undefined;
    this.#explanation.hidden = true;
    this.#editor.cite([]);
  }

  async #perform(job: Job): Promise<Report | undefined> {
    const started = performance.now();
    this.#stop.disabled = false;
    this.#status.textContent = "running";
    // A screen reader should hear the end, and not twenty reports a second.
    this.#status.ariaBusy = "true";
    const report = await this.#engine.run(job, (progress) => {
      this.#status.textContent = progressText(progress);
    });
    if (!report) return undefined;

    if (document.activeElement === this.#stop) part("run", HTMLElement).focus();
    this.#stop.disabled = true;
    this.#status.textContent = `${((performance.now() - started) / 1000).toFixed(2)} s`;
    this.#status.ariaBusy = "false";
    return report;
  }

  #actions(session: Session): Actions {
    return {
      language: session.language,
      explain: (question, asker) => this.#explain(session, question, asker),
      cite: (span) => this.#editor.cite([span]),
      visit: (span) => this.#editor.visit(span),
      open: (program, language) =>
        this.#open({ ...BLANK, program, language, tool: "query", goal: session.goal }),
    };
  }
}

function progressText({ phase, steps }: Progress): string {
  if (steps === 0) return "running";
  return `${phase}, ${steps.toLocaleString("en", { notation: "compact" })} steps`;
}
