import type {
  Clash,
  ClashingStatement,
  Conflict,
  ExplainedModel,
  Explanation,
  Justification,
  ReasonGraph,
} from "../explanation.js";
import { Lines, type Paint, placeOf, plural } from "./lines.js";
import { Tree } from "./tree.js";

const MOST_LISTED = 16;
const MOST_ROWS = 60;
/** Of a line of facts. */
const WIDTH = 60;

/** The explanation for people to read. A long list is cut short, with a note of what is left out. */
export function explanationText(explanation: Explanation, paint: Paint = (text) => text): string {
  const lines = new Lines(paint);
  if (explanation.kind === "conflict") writeConflict(explanation, lines);
  else writeJustification(explanation, lines);
  return lines.toString();
}

function abridged(items: readonly string[], separator: string): string {
  if (items.length <= MOST_LISTED) return items.join(separator);
  return [...items.slice(0, MOST_LISTED - 2), `… (${items.length - MOST_LISTED + 2} more)`].join(
    separator,
  );
}

function writeJustification(justification: Justification, lines: Lines): void {
  const { semantics, model, roots, claims, opposite, costs } = justification;
  const shown = abridged(
    model.shown?.toSorted(new Intl.Collator("en", { numeric: true }).compare) ?? [],
    " ",
  );
  lines.add([[`${titleOf(model, semantics)}:`, "strong"], shown && ` ${shown}`]);
  if (roots.length === 0) lines.add(["No atom is shown. Ask for one by its name."]);
  new Tree(justification, lines).draw();
  writeCycle(justification, lines);
  if (!opposite) return;

  const { text, truth } = claims[roots[0]];
  lines.skip();
  if (opposite === "possible") {
    lines.add([
      `The rules also allow a model in which ${text} is ${truth === "true" ? "false" : "true"}.`,
    ]);
    if (costs) lines.add([objectiveText(costs)]);
  } else if (opposite.statements.length === 0) {
    lines.add([`${text} is ${truth} in every model.`]);
  } else {
    lines.add([
      [`${text} is ${truth} in every model. These statements rule out the opposite:`, "strong"],
    ]);
    writeClash(opposite, lines);
  }
}

function objectiveText({ own, opposite }: NonNullable<Justification["costs"]>): string {
  const level = own.findIndex((cost, at) => cost !== opposite[at]);
  if (level < 0) return "The best such model costs the same as this one.";
  const figures = `best such model costs ${opposite.join(" ")}, and this one ${own.join(" ")}.`;
  return opposite[level] > own[level] ? `The objective decides: the ${figures}` : `The ${figures}`;
}

function titleOf({ number, isOnly }: ExplainedModel, semantics: string): string {
  if (number === undefined) return `In the given model under ${semantics}`;
  if (semantics === "perfect" || semantics === "well-founded") return `In the ${semantics} model`;
  if (isOnly) return `In the only model under ${semantics}`;
  return `In model ${number}${isOnly === false ? " of several" : ""} under ${semantics}`;
}

function writeCycle({ cycle, claims }: ReasonGraph, lines: Lines): void {
  if (!cycle) return;
  const onwards = [...cycle.slice(1), cycle[0]].map(
    ({ claim, negated }) => `${negated ? "not " : ""}${claims[claim].text}`,
  );
  lines.skip();
  lines.add([["Nothing decides this cycle through negation:", "strong"]]);
  lines.add([`  ${abridged([claims[cycle[0].claim].text, ...onwards], " → ")}`]);
}

function writeConflict(conflict: Conflict, lines: Lines): void {
  const { semantics, contradictory, statements, minimal, among, violation } = conflict;
  const verdict = contradictory
    ? "The one answer set is contradictory."
    : `There is no model under ${semantics}.`;
  const count = statements.length;
  const culprits = count === 1 ? "This statement is to blame:" : `These ${count} statements clash:`;
  lines.add([[count === 0 ? verdict : `${verdict} ${culprits}`, "strong"]]);
  writeClash(conflict, lines);

  lines.skip();
  if (count > 1 && minimal)
    lines.add([
      "No other statement of the program mends this, and each of these is needed for it.",
    ]);
  if (count === 1) lines.add(["No other statement of the program mends this."]);
  if (count === 0)
    lines.add([
      `The cause lies in what was taken as given${among === "statements" ? ": the #external statements" : ""}.`,
    ]);
  if (!minimal) lines.add(["The search was cut short, so fewer may do."]);
  if (among !== "statements") {
    const given = among === "rules" ? "facts" : "facts and rules";
    lines.add([`The ${given} were taken as given, and not searched.`]);
  }

  if (!violation?.claims.some(({ kind, reason }) => kind !== "constraint" && reason !== "fact"))
    return;
  lines.skip();
  lines.add([["In a model of the program without its constraints:", "strong"]]);
  new Tree(violation, lines).draw();
}

function writeClash({ statements, complementary }: Clash, lines: Lines): void {
  const rows = joinedFacts(statements);
  // Facts give way to rules where there is no room for all.
  const rules = rows.filter(({ role }) => role !== "fact").slice(0, MOST_ROWS);
  const facts = rows
    .filter(({ role }) => role === "fact")
    .slice(0, rows.length > MOST_ROWS ? MOST_LISTED : MOST_ROWS);
  const shown = new Set([...rules, ...facts]);

  if (rows.length > 0) lines.skip();
  for (const row of rows.filter((each) => shown.has(each))) {
    lines.add([row.text], placeOf(row));
    const texts = row.instances.map(({ text }) => text);
    const listed =
      texts.length > MOST_LISTED
        ? [
            ...texts.slice(0, MOST_LISTED - 2),
            `… and ${texts.length - MOST_LISTED + 2} more instances`,
          ]
        : texts;
    for (const [at, text] of listed.entries())
      lines.add([[at === listed.length - 1 ? "└─ " : "├─ ", "faint"], text]);
  }
  const left = rows.reduce((sum, row) => sum + (shown.has(row) ? 0 : row.count), 0);
  if (left > 0) lines.add([`… and ${plural(left, "more statement")}`]);

  if (complementary.length === 0) return;
  lines.skip();
  lines.add([
    `No model holds both ${abridged(
      complementary.map((atom) => `${atom} and -${atom}`),
      ", or both ",
    )}.`,
  ]);
}

/** Facts that stand on one line share one here. */
function joinedFacts(
  statements: readonly ClashingStatement[],
): (ClashingStatement & { count: number })[] {
  const rows: (ClashingStatement & { count: number })[] = [];
  for (const statement of statements) {
    const last = rows.at(-1);
    const text = `${last?.text} ${statement.text}`;
    const isJoined =
      last?.role === "fact" &&
      statement.role === "fact" &&
      placeOf(last) === placeOf(statement) &&
      text.length <= WIDTH;
    if (isJoined) rows[rows.length - 1] = { ...last, text, count: last.count + 1 };
    else rows.push({ ...statement, count: 1 });
  }
  return rows;
}
