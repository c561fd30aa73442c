/**
 * Keeps what the user has typed. A program becomes a draft at its first edit, under a key of its
 * own, so neither an example, nor a link, nor another tab can overwrite it.
 */
import { fromRecord, type Session, toRecord } from "../session.js";

export interface Draft {
  readonly key: string;
  readonly time: number;
  readonly session: Session;
}

type Store = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

const PREFIX = "nonmono.draft.";

export class Drafts {
  /** A browser may refuse the very access to its storage. */
  readonly #store: () => Store;
  /** The draft that edits go to, with the text that was last seen under its key. */
  #current: { key: string; stored: string | null } | undefined;

  constructor(store: () => Store) {
    this.#store = store;
  }

  get isEditing(): boolean {
    return this.#current !== undefined;
  }

  /** The latest first. */
  list(): Draft[] {
    try {
      const store = this.#store();
      return Array.from({ length: store.length }, (_, at) => store.key(at) ?? "")
        .filter((key) => key.startsWith(PREFIX))
        .flatMap((key) => draftOf(key, store.getItem(key)) ?? [])
        .sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  /** Edits go on in the draft that holds just this session, or else in a new one. */
  turnTo(session: Session): void {
    const same = this.list().find((each) => isSame(each.session, session));
    this.#current = same && { key: same.key, stored: this.#store().getItem(same.key) };
  }

  /** Says whether the browser took it. */
  save(session: Session): boolean {
    try {
      const store = this.#store();
      const current = this.#current;
      const isOurs = current !== undefined && store.getItem(current.key) === current.stored;
      const key = isOurs
        ? current.key
        : PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
      const stored = JSON.stringify({ time: Date.now(), session: toRecord(session) });
      store.setItem(key, stored);
      this.#current = { key, stored };
      return true;
    } catch {
      return false;
    }
  }

  remove({ key }: Draft): void {
    this.#store().removeItem(key);
    if (this.#current?.key === key) this.#current = undefined;
  }
}

export function isSame(a: Session, b: Session): boolean {
  const values = new Map(Object.entries(b));
  return Object.entries(a).every(([key, value]) => values.get(key) === value);
}

function draftOf(key: string, stored: string | null): Draft | undefined {
  try {
    const { time, session: record } = JSON.parse(stored ?? "");
    const session = fromRecord(record);
    return session && { key, time: Number(time), session };
  } catch {
    return undefined;
  }
}

const TAB = "nonmono.tab";

/** What this tab showed before a reload, be it a draft or not. */
export function recallTab(): Session | undefined {
  try {
    return fromRecord(JSON.parse(sessionStorage.getItem(TAB) ?? ""));
  } catch {
    return undefined;
  }
}

export function rememberTab(session: Session): void {
  try {
    // An older state must not come back where this one does not fit.
    sessionStorage.removeItem(TAB);
    sessionStorage.setItem(TAB, JSON.stringify(toRecord(session)));
  } catch {
    // A reload then opens the latest draft.
  }
}
