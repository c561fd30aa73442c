/**
 * What passes between the page and the worker. A report is plain data, already sorted, laid out and
 * cut to a size that a page can show, so the page computes nothing.
 */
import type { Progress, Truth } from "@nonmono/core";
import type { Atom, Diagnostic, Dialect } from "@nonmono/syntax";
import type { Session } from "./session.js";

export interface Job {
  readonly session: Session;
  /** Asks for an explanation in place of the tool's result. */
  readonly question?: Question;
  /** Asks for a new text of the program in place of the tool's result. */
  readonly edit?: Edit;
  readonly seconds?: number;
}

export type Edit =
  | { readonly kind: "format" }
  | { readonly kind: "table"; readonly file: string; readonly content: Uint8Array };

/** Why an atom has its value in a model, or with no atom why there is no model. */
export interface Question {
  readonly semantics: string;
  /** The model's position among those of the semantics, from 0. */
  readonly model: number;
  readonly atom?: string;
  /** The value that the page shows for it. */
  readonly truth?: Truth;
  /** The model itself, where it has a cost: a second search might end elsewhere, or never. */
  readonly given?: { readonly atoms: readonly Atom[]; readonly cost: readonly number[] };
}

export type ToWorker = { readonly kind: "run"; readonly job: Job } | { readonly kind: "stop" };

export type FromWorker =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "report"; readonly report: Report };

/** The keeper stands between the page and the worker, and can end the worker. */
export type ToKeeper = ToWorker | { readonly kind: "end" };

export interface FromKeeper {
  /** How many workers were ended before the one that speaks. */
  readonly generation: number;
  readonly message: FromWorker | { readonly kind: "crash"; readonly cause?: string };
}

export interface Report {
  readonly blocks: readonly Block[];
  readonly problems: readonly Problem[];
  /** What to underline in the editor, which has room for more problems than the list. */
  readonly underlined?: readonly Problem[];
  /** The program after an edit. */
  readonly edited?: string;
  /** The places to mark in the editor. */
  readonly cited?: readonly Span[];
  readonly isOutOfTime?: boolean;
}

/** A stretch of the program in the editor. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly line: number;
}

export interface Problem extends Pick<Diagnostic, "severity" | "message" | "hint"> {
  readonly span?: Span;
  /** The text around a place that is not in the program, as in a goal. */
  readonly quote?: readonly [before: string, cause: string, after: string];
}

export type Tone = Truth | "plain";

export type Block =
  Verdict | Prose | Comparison | ModelList | Board | Table | Code | Drawing | Reasons;

export interface Verdict {
  readonly kind: "verdict";
  readonly tone: Tone;
  readonly text: string;
  readonly detail?: string;
  readonly question?: Question;
}

export interface Prose {
  readonly kind: "heading" | "note";
  readonly text: string;
  readonly offer?: Offer;
}

/** A button that changes the session. */
export interface Offer {
  readonly label: string;
  readonly change: Partial<Session>;
}

export interface Comparison {
  readonly kind: "comparison";
  readonly groups: readonly Group[];
  /** A row has a value for each model of each group. */
  readonly rows: readonly { atom: string; differs: boolean; truths: readonly Truth[][] }[];
}

/** Semantics that have the same models. */
export interface Group {
  readonly names: readonly string[];
  readonly count: string;
  /** One for each model, still without its atom. */
  readonly models: readonly Question[];
  readonly whyNone?: Question;
}

export interface ModelList {
  readonly kind: "models";
  readonly models: readonly {
    readonly question: Question;
    readonly atoms: readonly { text: string; truth: Truth }[];
    readonly leftOut: number;
    /** Of the variables of `&diff`, each as `x = 3`. */
    readonly values: readonly string[];
  }[];
}

/** The atoms that a click pins, and how each stands under the pins so far. */
export interface Board {
  readonly kind: "board";
  readonly atoms: readonly {
    readonly text: string;
    readonly standing: Standing;
    /** The setting after a click on it. */
    readonly pins: string;
  }[];
}

export type Standing = "open" | "pinned true" | "pinned false" | "forced" | "impossible";

export interface Table {
  readonly kind: "table";
  readonly head: readonly string[];
  readonly rows: readonly Row[];
}

export interface Row {
  readonly cells: readonly string[];
  readonly tag?: { readonly text: string; readonly tone: Tone };
  readonly span?: Span;
  readonly offer?: Offer;
}

export interface Code {
  readonly kind: "code";
  readonly text: string;
  /** Present where the text is a program, which the editor can open. */
  readonly dialect?: Dialect;
  /** The settings that change when it is opened. */
  readonly settings?: Partial<Session>;
}

export interface Drawing {
  readonly kind: "drawing";
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly (GraphNode & Box)[];
  readonly edges: readonly (GraphEdge & { points: readonly Point[]; labelAt: Point })[];
  /** Colourings to choose from, each with a tone for every node. */
  readonly colourings: readonly { label: string; tones: readonly Tone[] }[];
}

export interface GraphNode {
  readonly lines: readonly string[];
  /** The whole text, where the lines of a drawing hold only a part. */
  readonly whole?: string;
  /** A smaller last line. */
  readonly caption?: string;
  readonly tone?: Tone;
  readonly isRound?: boolean;
}

/** Its ends index the nodes. */
export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly style?: "dashed" | "dotted";
  readonly label?: string;
  readonly span?: Span;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The point is its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** An explanation as an outline: each line is a reason for the nearest shallower one above it. */
export interface Reasons {
  readonly kind: "reasons";
  readonly lines: readonly Reason[];
}

export interface Reason {
  readonly depth: number;
  readonly claim?: { readonly text: string; readonly truth: Truth };
  /** A rule, or an instance of one. */
  readonly code?: string;
  readonly remark?: string;
  readonly span?: Span;
}

/** The type of a drawing is monospaced, so the worker can measure it. */
export const TYPE = { advance: 7.8, line: 18 } as const;
