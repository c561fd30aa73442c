/**
 * Keeps what the user has made. A program becomes a draft at its first edit, under a key of its own.
 * Two tabs may show one draft: the first to edit it has the key, and the other then makes a copy.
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
  #current: { key: string; time: number; stored: string | null } | undefined;
  /** What the editor shows, unless that is an untouched example or link. */
  #own: Session | undefined;

  constructor(store: () => Store) {
    this.#store = store;
  }

  get showsOwn(): boolean {
    return this.#own !== undefined;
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
  turnTo(session: Session, isOwn: boolean): void {
    this.#current = undefined;
    this.#own = this.#adopt(session) || isOwn ? session : undefined;
  }

  /** Stores an edit. Says whether the browser took it. */
  save(session: Session): boolean {
    this.#own = session;
    return this.#write(session, Date.now());
  }

  /** Sees to it that a draft holds what the user made, whatever other tabs did. Says whether one does. */
  keep(): boolean {
    const own = this.#own;
    return !own || this.#adopt(own) || this.#write(own, this.#current?.time ?? Date.now());
  }

  /** Whether another tab has written over the draft that this one shows. */
  isOverwrittenBy({ key, newValue }: StorageEvent): boolean {
    return key === this.#current?.key && newValue !== null;
  }

  remove({ key, session }: Draft): void {
    this.#store().removeItem(key);
    if (this.#current?.key === key) this.#current = undefined;
    if (this.#own && isSame(this.#own, session)) this.#own = undefined;
  }

  #adopt(session: Session): boolean {
    const same = this.list().find((each) => isSame(each.session, session));
    if (!same) return false;
    this.#current = { key: same.key, time: same.time, stored: this.#store().getItem(same.key) };
    return true;
  }

  #write(session: Session, time: number): boolean {
    try {
      const store = this.#store();
      const current = this.#current;
      const isOurs = current !== undefined && store.getItem(current.key) === current.stored;
      const key = isOurs
        ? current.key
        : PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
      const stored = JSON.stringify({ time, session: toRecord(session) });
      store.setItem(key, stored);
      this.#current = { key, time, stored };
      return true;
    } catch {
      return false;
    }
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
