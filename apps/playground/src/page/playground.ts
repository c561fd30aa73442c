/** Holds the session. Every change goes through here to the drafts, the controls and the runner. */
import { part } from "../dom.js";
import { Editor } from "../editor/editor.js";
import { BASICS } from "../gallery/basics.js";
import { PAPERS } from "../gallery/papers.js";
import { BLANK, type Session } from "../session.js";
import { Controls, withFittingTool } from "./controls.js";
import { Drafts, isSame } from "./drafts.js";
import { offerEdits } from "./edits.js";
import { showGallery } from "./gallery.js";
import { clearNotice, notify } from "./notice.js";
import { Runner } from "./runner.js";
import { dropLink, linkedSession, share } from "./sharing.js";
import { recallTab, rememberTab, type Shown } from "./tab.js";
import { Trail } from "./trail.js";

const UNSAVED = "This browser does not keep your program. Copy it, or use Share, before you leave.";
const COMMITTED = "The editor has the new database. Run performs the goal on it.";

export class Playground {
  readonly #drafts = new Drafts(() => localStorage);
  readonly #controls = new Controls((change, isTyped) => this.#change(change, isTyped));
  readonly #editor = new Editor(part("editor", HTMLElement), (program) =>
    this.#change({ program }, true),
  );
  readonly #runner = new Runner(this.#editor, {
    change: (change) => this.#take(change),
    open: (change) => this.#carryOn({ ...this.#session, ...change }),
  });
  readonly #trail = new Trail();
  #session = BLANK;
  #isUnsaved = false;

  async start(): Promise<void> {
    const linked = await linkedSession();
    this.#open(this.#firstShown(linked));

    const onClick = (id: string, act: () => void): void =>
      part(id, HTMLButtonElement).addEventListener("click", act);
    onClick("run", () => this.#runner.run(this.#session, "asked"));
    onClick("share", () => share(this.#session));
    onClick("browse", () =>
      showGallery(this.#drafts, (session) => this.#replace({ session, isOwn: false })),
    );

    offerEdits((edit) => this.#runner.edit(edit));

    addEventListener("keydown", (event) => this.#onKey(event));
    addEventListener("beforeunload", (event) => this.#drafts.keep() || event.preventDefault());
    addEventListener("pagehide", () => this.#remember());
    addEventListener("storage", (event) => {
      if (this.#drafts.isOverwrittenBy(event)) this.#tell(this.#drafts.keep());
    });
    addEventListener("popstate", () => this.#follow());
  }

  /** The user has gone back or forward, or has followed a link. */
  async #follow(): Promise<void> {
    const shown = this.#trail.here ?? (await this.#firstAtEntry());
    if (!shown || !this.#mayLeave()) return this.#remember();
    clearNotice();
    this.#open(shown);
  }

  async #firstAtEntry(): Promise<Shown | undefined> {
    if (!location.hash) return this.#trail.isReturn ? this.#fallback(this.#session) : undefined;
    const session = await linkedSession();
    return session && { session, isOwn: false };
  }

  /** The latest draft but the one that is being left, or else the first example. */
  #fallback(left?: Session): Shown {
    const draft = this.#drafts.list().find(({ session }) => !left || !isSame(session, left));
    return { session: draft?.session ?? BASICS[0].session, isOwn: false };
  }

  /** A link replaces what the tab showed before, and so must wait for that to be kept. */
  #firstShown(linked: Session | undefined): Shown {
    const recalled = recallTab();
    if (recalled) {
      if (!linked || isSame(linked, recalled.session)) return recalled;
      this.#drafts.turnTo(recalled.session, recalled.isOwn);
      if (!this.#mayLeave()) return recalled;
    }
    return linked ? { session: linked, isOwn: false } : this.#fallback();
  }

  #onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") this.#runner.escape();

    const isInField = event.target instanceof HTMLElement && event.target.matches("#fields input");
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey || isInField)) {
      event.preventDefault();
      this.#runner.run(this.#session, "asked");
    }
  }

  /** A second run of a transaction would pass for the result of the first. */
  #carryOn(session: Session): void {
    const isOpened = this.#replace({ session, isOwn: true });
    if (isOpened && session.tool === "transact") this.#runner.hold(COMMITTED);
  }

  #replace(shown: Shown): boolean {
    if (!this.#mayLeave()) return false;
    dropLink();
    clearNotice();
    this.#open(shown);
    return true;
  }

  #mayLeave(): boolean {
    return this.#drafts.keep() || confirm("This browser could not keep your program. Replace it?");
  }

  #open({ session, isOwn }: Shown): void {
    this.#editor.open(session.program, session.language);
    this.#session = withFittingTool({ ...session, program: this.#editor.text });
    this.#isUnsaved = false;
    this.#drafts.turnTo(this.#session, isOwn);
    this.#tell(this.#drafts.keep());
    this.#controls.open(this.#session);
    this.#showCredit();
    this.#remember();
    this.#runner.run(this.#session, "chosen");
  }

  /** A change that no control has made, so that they do not show it yet. */
  #take(change: Partial<Session>): void {
    this.#change(change, false);
    this.#controls.open(this.#session);
  }

  #change(change: Partial<Session>, isTyped: boolean): void {
    this.#session = withFittingTool({ ...this.#session, ...change });
    if (change.language) this.#editor.setLanguage(change.language);
    this.#controls.update(this.#session);
    if (isTyped || this.#drafts.showsOwn) this.#tell(this.#drafts.save(this.#session));
    this.#showCredit();
    this.#remember();
    dropLink();
    this.#runner.run(this.#session, isTyped ? "typed" : "chosen");
  }

  #remember(): void {
    const shown = { session: this.#session, isOwn: this.#drafts.showsOwn };
    rememberTab(shown);
    this.#trail.mark(shown);
  }

  #tell(isSaved: boolean): void {
    if (!isSaved && !this.#isUnsaved) notify("trouble", UNSAVED);
    if (isSaved && this.#isUnsaved) clearNotice();
    this.#isUnsaved = !isSaved;
  }

  #showCredit(): void {
    const paper = PAPERS.find(({ session }) => session.program === this.#session.program);
    const credit = part("credit", HTMLElement);
    credit.textContent = paper?.source ?? "";
    credit.hidden = !paper;
  }
}
