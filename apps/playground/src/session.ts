/** All that the user has typed and chosen. Links and drafts hold it, so its names stay for good. */

export const LANGUAGES = ["asp", "datalog", "prolog", "framework"] as const;

export const TOOLS = [
  "compare",
  "solve",
  "query",
  "what-if",
  "abduce",
  "transact",
  "tree",
  "dependencies",
  "argue",
  "transform",
  "configure",
  "equivalence",
] as const;

export type Language = (typeof LANGUAGES)[number];
export type Tool = (typeof TOOLS)[number];

const DEFAULT_SETTINGS = {
  goal: "",
  premises: "",
  semantics: "",
  component: "",
  models: "10",
  answers: "100",
  procedure: "models",
  minimal: "no",
  sequential: "no",
  strong: "no",
  rule: "leftmost",
  depth: "20",
  extensions: "preferred",
  transformation: "completion",
  find: "no",
  pins: "",
  other: "",
  notion: "ordinary",
};

export type Setting = keyof typeof DEFAULT_SETTINGS;

export interface Session extends Readonly<Record<Setting, string>> {
  readonly language: Language;
  readonly tool: Tool;
  readonly program: string;
}

export const BLANK: Session = {
  language: "asp",
  tool: "compare",
  program: "",
  ...DEFAULT_SETTINGS,
};

/** What links and drafts store: the program, and whatever else differs from the blank session. */
export function toRecord(session: Session): Record<string, string> {
  const blank = new Map(Object.entries(BLANK));
  const changed = Object.entries(session).filter(([key, value]) => blank.get(key) !== value);
  return { ...Object.fromEntries(changed), program: session.program };
}

/** The session that a record stands for. Undefined where it is none that this version can show. */
export function fromRecord(record: unknown): Session | undefined {
  if (typeof record !== "object" || record === null || !("program" in record)) return undefined;
  const known = Object.entries(record).filter(([key]) => Object.hasOwn(BLANK, key));
  if (known.some(([, value]) => typeof value !== "string")) return undefined;

  const session: Session = { ...BLANK, ...Object.fromEntries(known) };
  return LANGUAGES.includes(session.language) && TOOLS.includes(session.tool) ? session : undefined;
}
