/** What this tab showed before a reload, be it a draft or not. */
import { BASICS } from "../gallery/basics.js";
import { PAPERS } from "../gallery/papers.js";
import { BLANK, fromRecord, type Session, toRecord } from "../session.js";
import { isSame } from "./drafts.js";

export interface Shown {
  readonly session: Session;
  /** Whether the user made it, so that it must be kept. */
  readonly isOwn: boolean;
}

const TAB = "nonmono.tab";

export function recallTab(): Shown | undefined {
  try {
    const record = JSON.parse(sessionStorage.getItem(TAB) ?? "");
    const session = fromRecord(record);
    // The first release stored no `isOwn`.
    return session && { session, isOwn: record.isOwn ?? !isReadyMade(session) };
  } catch {
    return undefined;
  }
}

export function rememberTab({ session, isOwn }: Shown): void {
  try {
    // An older state must not come back where this one does not fit.
    sessionStorage.removeItem(TAB);
    sessionStorage.setItem(TAB, JSON.stringify({ ...toRecord(session), isOwn }));
  } catch {
    // A reload then opens the latest draft.
  }
}

function isReadyMade(session: Session): boolean {
  return [{ session: BLANK }, ...BASICS, ...PAPERS].some((each) => isSame(each.session, session));
}
