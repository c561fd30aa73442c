/** The tabs of the page: which languages each takes, and which settings it reads. */
import type { Language, Session, Setting, Tool } from "./session.js";

export type Field = { readonly setting: Setting; readonly label: string } & (
  | { readonly kind: "text" | "program"; readonly example: (language: Language) => string }
  | { readonly kind: "choice"; readonly choices: readonly string[] }
  | { readonly kind: "switch" }
);

interface Tab {
  readonly title: string;
  readonly languages: readonly Language[];
  readonly fields: readonly Field[];
}

// The engines are bundled into the worker alone. A test holds these names against theirs.

export const SEMANTICS: readonly string[] = [
  ...["least", "perfect", "supported", "fitting", "well-founded", "partial-stable"],
  ...["regular", "l-stable", "stable", "answer-set", "ordered", "kowalski-sadri"],
];

export const PROCEDURES: readonly string[] = ["sldnf", "constructive", "modus-ponens", "slg"];

export const TRANSFORMATIONS: readonly string[] = [
  ...["ground", "completion", "weak-completion", "t-completion", "residual", "magic", "shift"],
  ...["positive-form", "closed-world", "default-theory", "ordered-version", "ordered-to-normal"],
  ...["abductive-to-normal", "exceptions-to-dif", "hypothetical-to-prolog", "transactions-to-xy"],
];

export const EXTENSIONS = [
  "grounded",
  "admissible",
  "complete",
  "preferred",
  "stable",
  "semi-stable",
  "stage",
  "ideal",
] as const;

export const NOTIONS = ["ordinary", "uniform", "strong"] as const;

const PREMISES: Readonly<Record<Language, string>> = {
  asp: "p(a). :- q(b).",
  datalog: "p(a) /\\ -q(b) /\\ without r(_)",
  prolog: "p(a), (p(X) :- q(X))",
  framework: "",
};

function text(setting: Setting, label: string, example: string): Field {
  return { kind: "text", setting, label, example: () => example };
}

function choice(setting: Setting, label: string, choices: readonly string[]): Field {
  return { kind: "choice", setting, label, choices };
}

function toggle(setting: Setting, label: string): Field {
  return { kind: "switch", setting, label };
}

const DIALECTS: readonly Language[] = ["asp", "datalog", "prolog"];

const goal = text("goal", "Goal", "p(X), not q(X)");
const component = text("component", "Component", "the lowest");
const models = choice("models", "List up to", ["1", "10", "100"]);
const answers = choice("answers", "List up to", ["10", "100", "1000"]);
const answering = choice("semantics", "Semantics", ["", ...SEMANTICS, ...PROCEDURES]);
const updating = [toggle("sequential", "Sequential"), toggle("strong", "Strong")];

export const TABS: Readonly<Record<Tool, Tab>> = {
  compare: { title: "Compare", languages: DIALECTS, fields: [component, models] },
  solve: {
    title: "Models",
    languages: DIALECTS,
    fields: [choice("semantics", "Semantics", ["", ...SEMANTICS]), component, models],
  },
  query: { title: "Query", languages: DIALECTS, fields: [goal, answering, component, answers] },
  "what-if": {
    title: "What if",
    languages: DIALECTS,
    fields: [
      { kind: "text", setting: "premises", label: "Suppose", example: (each) => PREMISES[each] },
      goal,
      answering,
      component,
      answers,
      toggle("find", "Find the premises"),
    ],
  },
  abduce: {
    title: "Abduce",
    languages: ["asp"],
    fields: [
      goal,
      choice("procedure", "Procedure", ["models", "kakas-mancarella", "eshghi-kowalski"]),
      models,
      toggle("minimal", "Minimal"),
    ],
  },
  transact: {
    title: "Transact",
    languages: ["datalog"],
    fields: [text("goal", "Goal", "transfer(X)"), ...updating],
  },
  tree: {
    title: "Proof tree",
    languages: ["asp", "prolog"],
    fields: [
      goal,
      choice("rule", "Rule", ["leftmost", "parallel", "pf-system"]),
      choice("depth", "Depth", ["3", "5", "10", "20", "50"]),
    ],
  },
  dependencies: { title: "Dependencies", languages: DIALECTS, fields: [] },
  argue: {
    title: "Arguments",
    languages: [...DIALECTS, "framework"],
    fields: [choice("extensions", "Semantics", EXTENSIONS), models],
  },
  transform: {
    title: "Transform",
    languages: DIALECTS,
    fields: [
      choice("transformation", "Transformation", TRANSFORMATIONS),
      text("goal", "Goal", "p(a,X)"),
      component,
      ...updating,
    ],
  },
  configure: {
    title: "Configure",
    languages: ["asp"],
    fields: [text("pins", "Pinned", "p(a), not q(b)")],
  },
  equivalence: {
    title: "Equivalence",
    languages: DIALECTS,
    fields: [
      { kind: "program", setting: "other", label: "The other program", example: () => "" },
      choice("notion", "Notion", NOTIONS),
    ],
  },
};

/** What a transformation reads beside the program. */
const READS: ReadonlyMap<string, readonly Setting[]> = new Map([
  ["magic", ["goal"]],
  ["exceptions-to-dif", ["goal"]],
  ["hypothetical-to-prolog", ["goal"]],
  ["transactions-to-xy", ["goal", "sequential", "strong"]],
  ["ordered-to-normal", ["component"]],
]);

/** What the search for premises reads. */
const FINDING: readonly Setting[] = ["goal", "answers", "find"];

/** In asp that is the job of Abduce, and Prolog cannot say which predicates may change. */
export function findsPremises({ tool, language, find }: Session): boolean {
  return tool === "what-if" && language === "datalog" && find === "yes";
}

/** The fields that bear on the result as the session stands. */
export function fieldsOf(session: Session): Field[] {
  const { tool, language, program, transformation } = session;
  const reads = ["transformation", ...(READS.get(transformation) ?? [])];
  return TABS[tool].fields
    .filter(({ setting }) => setting !== "component" || program.includes("#component"))
    .filter(({ setting }) => setting !== "find" || language === "datalog")
    .filter(({ setting }) => !findsPremises(session) || FINDING.includes(setting))
    .filter(({ setting }) => tool !== "transform" || reads.includes(setting));
}

/** The session as its tool reads it. A procedure has no models, so Models leaves that choice to Query. */
export function asRead(session: Session): Session {
  const isForQuery = session.tool === "solve" && PROCEDURES.includes(session.semantics);
  return isForQuery ? { ...session, semantics: "" } : session;
}
