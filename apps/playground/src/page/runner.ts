/** Runs jobs, and shows their progress and their reports. */
import type { Progress } from "@nonmono/core";
import { button, element, fill, part } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Edit, Job, Question, Report } from "../report.js";
import { BLANK, type Session } from "../session.js";
import type { Actions } from "../views/actions.js";
import { reportView } from "../views/report.js";
import { Engine } from "./engine.js";

/** A run that the user has not asked for must not go on for ever. */
const UNASKED_SECONDS = 5;
const TYPING_MILLISECONDS = 300;
/** After this, the problems of the last run go. A quicker run replaces them without a flicker. */
const STALE_MILLISECONDS = 200;

/** What a view may do to the session. */
type Changes = Pick<Actions, "change" | "open">;

export class Runner {
  readonly #engine = new Engine();
  readonly #results = part("results", HTMLElement);
  readonly #explanation = part("explanation", HTMLElement);
  readonly #status = part("status", HTMLElement);
  readonly #stop = part("stop", HTMLButtonElement);
  readonly #editor: Editor;
  readonly #changes: Changes;
  /** The session as it stands. A report on any other is stale. */
  #session = BLANK;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The button whose question is being answered. */
  #asker: HTMLElement | undefined;

  constructor(editor: Editor, changes: Changes) {
    this.#editor = editor;
    this.#changes = changes;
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

  /** Says something in place of the run that is about to start. */
  hold(text: string): void {
    clearTimeout(this.#timer);
    fill(this.#results, element("p", { class: "note" }, text));
    this.#results.ariaBusy = "false";
  }

  /** Stops what runs, or else closes the explanation. */
  escape(): void {
    if (!this.#stop.disabled) this.#engine.stop();
    else this.#closeExplanation();
  }

  /** Takes the place of whatever runs. Gives nothing where the session has changed meanwhile. */
  async edit(edit: Edit): Promise<Report | undefined> {
    const session = this.#session;
    clearTimeout(this.#timer);
    const report = await this.#perform({ session, edit });
    if (!report || session !== this.#session) return undefined;

    const { edited = session.program } = report;
    if (edited !== session.program) this.#editor.replace(edited);
    else if (this.#isBusy) this.run(session, "chosen");
    return report;
  }

  get #isBusy(): boolean {
    return this.#results.ariaBusy === "true";
  }

  #dropProblems(): void {
    this.#editor.showProblems([]);
    for (const problem of this.#results.querySelectorAll(".problem")) problem.remove();
  }

  async #show(job: Job): Promise<void> {
    const stale = setTimeout(() => this.#dropProblems(), STALE_MILLISECONDS);
    const report = await this.#perform(job);
    clearTimeout(stale);
    if (!report || job.session !== this.#session) return;

    const isCutShort = job.seconds !== undefined && report.isOutOfTime;
    const advice = `A run that starts by itself gets ${job.seconds} seconds. Run has no time limit.`;
    const focused = this.#results.querySelector(":focus")?.id;
    this.#editor.showProblems(report.underlined ?? []);
    this.#editor.point(undefined);
    fill(
      this.#results,
      isCutShort && element("p", { class: "note" }, advice),
      ...reportView(report, this.#actions(job.session)),
    );
    this.#results.ariaBusy = "false";
    if (focused) document.getElementById(focused)?.focus();
  }

  async #explain(session: Session, question: Question, asker: HTMLElement): Promise<void> {
    if (this.#isBusy) return;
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
    this.#editor.point(undefined);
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
      point: (span) => this.#editor.point(span),
      // A stale view would undo what has changed since.
      change: (change) => this.#isBusy || this.#changes.change(change),
      open: (change) => this.#isBusy || this.#changes.open(change),
    };
  }
}

function progressText({ phase, steps }: Progress): string {
  if (steps === 0) return "running";
  return `${phase}, ${steps.toLocaleString("en", { notation: "compact" })} steps`;
}
