import { type Diagnostic, type Place, positionOf } from "@nonmono/syntax";
import type { Problem, Report, Span } from "../report.js";
import { EDITOR } from "./input.js";
import { clipped, counted } from "./wording.js";

const MOST_PROBLEMS = 50;
const MOST_UNDERLINED = 500;
const CONTEXT = 60;

export function spanOf(place: Place | undefined): Span | undefined {
  if (place?.source.file !== EDITOR) return undefined;
  return { from: place.start, to: place.end, line: positionOf(place).line };
}

/** Each is listed once, though several runs may have met it. */
export function problemsOf(
  diagnostics: readonly Diagnostic[],
): Pick<Report, "problems" | "underlined"> {
  // Runs that stop for one cause differ in how far they came.
  const limits = diagnostics.filter(({ code }) => code === "limit");
  const limit = limits.find(({ place }) => place) ?? limits[0];
  const kept = diagnostics.filter((each) => each.code !== "limit" || each === limit);

  const distinct = new Map(kept.map((each) => [keyOf(each), each]));
  const underlined = [...distinct.values()].slice(0, MOST_UNDERLINED).map(problemOf);
  const problems = underlined.slice(0, MOST_PROBLEMS);
  const rest = distinct.size - problems.length;
  if (rest > 0) problems.push({ severity: "note", message: `and ${counted(rest, "other")}` });
  return { problems, underlined };
}

function keyOf({ message, place }: Diagnostic): string {
  return `${place?.source.file} ${place?.start} ${message}`;
}

function problemOf({ severity, message, hint, place }: Diagnostic): Problem {
  const span = spanOf(place);
  const quote = place && !span ? quoteOf(place) : undefined;
  return { severity, message: clipped(message), hint: hint && inPageTerms(hint), span, quote };
}

function quoteOf({ source: { text }, start, end }: Place): Problem["quote"] {
  const before = text.slice(Math.max(0, start - CONTEXT), start);
  return [before, clipped(text.slice(start, end)), text.slice(end, end + CONTEXT)];
}

/** Some hints name an option of the library, where the page has a field or nothing. */
const OPTIONS: readonly (readonly [RegExp, string])[] = [
  [
    /(?:name the file \S+ or pass|read the file with) the option 'dialect: "(\w+)"'/,
    "choose the language $1",
  ],
  [/pass the option 'include'.*/, "the page reads no files: paste the text in its place"],
  [/the option 'component'/, "the field Component"],
  [/the option 'goal'/, "the field Goal"],
  [/generalisedStable/, "the procedure models"],
  [/; the option '[^;]*$|, or add the option 'herbrand'/, ""],
];

function inPageTerms(hint: string): string {
  return OPTIONS.reduce((text, [option, words]) => text.replace(option, words), clipped(hint));
}
