import { BLANK, type Session } from "../session.js";

export interface Example {
  readonly title: string;
  readonly summary: string;
  /** The paper, by author and title. */
  readonly source?: string;
  readonly session: Session;
}

/** The program starts on the line after its opening quote. */
export function sessionOf(settings: Partial<Session>, program: string): Session {
  return { ...BLANK, ...settings, program: program.slice(1) };
}
