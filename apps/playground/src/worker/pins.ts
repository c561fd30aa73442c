/** Configure: the user pins atoms, and a solver session says what is then forced and impossible. */
import type { Outcome, Reasoning } from "@nonmono/core";
import { openSession, type Session as Solver } from "@nonmono/stable";
import { createProgram, type Program, parseGoal, printTerm, type Statement } from "@nonmono/syntax";
import { withPlugins } from "@nonmono/toolkit";
import type { Block, Board, Standing, Verdict } from "../report.js";
import type { Session } from "../session.js";
import { objectiveOf } from "./costs.js";
import { collect, type Findings, type Input, misuse, programOf } from "./input.js";
import { byReading, clipped, counted, firstByReading, note, omission } from "./wording.js";

type Pins = Readonly<Record<string, boolean>>;

interface Configurator {
  readonly text: string;
  readonly program: Program;
  readonly solver: Solver;
}

const MOST_ATOMS = 1000;

/** It outlives a job, so that a click costs no grounding. */
let latest: Configurator | undefined;

export async function configuration(input: Input): Promise<Findings> {
  const { program, solver } = configuratorFor(input);
  const pins = pinsOf(input.session, program);
  const options = { ...input.options, optimise: false };

  const outcomes: Outcome[] = [];
  const consequences = async (reasoning: Reasoning, assume: Pins) => {
    const { items, outcome } = await collect(
      solver.consequences(reasoning, { ...options, assume }),
    );
    outcomes.push(outcome);
    return items.length > 0 ? new Set(items[0].toJSON().true) : undefined;
  };
  const ever = await consequences("brave", {});
  const always = await consequences("cautious", {});
  const possible = await consequences("brave", pins);
  const forced = await consequences("cautious", pins);

  const diagnostics = [...solver.diagnostics, ...outcomes.flatMap((each) => each.diagnostics)];
  // Consequences of some of the models would call atoms forced that are not.
  if (outcomes.some(({ exhausted }) => !exhausted)) return { blocks: [], diagnostics };
  if (!ever) return { blocks: [noModel("under stable, whatever is pinned")], diagnostics };

  const standingOf = (atom: string): Standing => {
    if (Object.hasOwn(pins, atom)) return pins[atom] ? "pinned true" : "pinned false";
    if (forced?.has(atom)) return "forced";
    return !possible || possible.has(atom) ? "open" : "impossible";
  };
  const free = [...ever].filter((atom) => !always?.has(atom) && !Object.hasOwn(pins, atom));
  const listed = [...Object.keys(pins), ...firstByReading(free, MOST_ATOMS)].sort(byReading);
  const board: Board = {
    kind: "board",
    atoms: listed.map((atom) => {
      return { text: clipped(atom), standing: standingOf(atom), pins: afterClick(atom, pins) };
    }),
  };

  const verdict = possible
    ? tally(free.map(standingOf))
    : noModel(
        `these pins clash: ${clipped(pinsText(solver.conflict({ ...options, assume: pins }) ?? {}))}`,
      );
  const blocks: Block[] = [
    verdict,
    listed.length > 0 ? board : note("The program leaves no shown atom to choose."),
    ...omission(free.length, MOST_ATOMS, "atom", "Select some with #show."),
    ...remarks(always?.size ?? 0, program, pins),
  ];
  return { blocks, diagnostics };
}

function configuratorFor({ session, options }: Input): Configurator {
  if (latest?.text !== session.program) {
    const program = programOf(session);
    const solver = openSession(showingAtoms(program), withPlugins(options));
    latest = { text: session.program, program, solver };
  }
  return latest;
}

/** A term that `#show` prints is no atom, and cannot be pinned. */
function showingAtoms(program: Program): Program {
  const { statements, dialect } = program;
  if (!statements.some(({ kind }) => kind === "show-term")) return program;
  const hidesAtoms = (each: Statement): boolean =>
    each.kind === "show-term" || (each.kind === "show-signature" && !each.signature);
  return createProgram(
    statements.filter((each) => !hidesAtoms(each)),
    dialect,
  );
}

export function pinsOf({ pins }: Session, program: Program): Pins {
  const values = new Map<string, boolean>();
  for (const literal of pins.trim() === "" ? [] : parseGoal(pins, program)) {
    const atom = literal.kind === "not" ? literal.goal : literal;
    if (atom.kind !== "atom") throw misuse("a pin is an atom, with or without not", literal.place);
    const [text, value] = [printTerm(atom), atom === literal];
    if (values.get(text) === !value) throw misuse(`${text} is pinned both ways`, literal.place);
    values.set(text, value);
  }
  return Object.fromEntries(values);
}

function pinsText(pins: Pins): string {
  return Object.entries(pins)
    .map(([atom, value]) => (value ? atom : `not ${atom}`))
    .join(", ");
}

/** Clicks go round: true, false, and free again. */
function afterClick(atom: string, pins: Pins): string {
  const next = new Map(Object.entries(pins));
  if (next.get(atom) === false) next.delete(atom);
  else next.set(atom, !next.has(atom));
  return pinsText(Object.fromEntries(next));
}

function noModel(detail: string): Verdict {
  const question = { semantics: "stable", model: 0 };
  return { kind: "verdict", tone: "false", text: "No model", detail, question };
}

function tally(standings: readonly Standing[]): Verdict {
  const count = (standing: Standing): number =>
    standings.filter((each) => each === standing).length;
  const text = count("open") === 0 ? "All is settled" : counted(count("open"), "open atom");
  const detail = `${count("forced")} forced, ${count("impossible")} impossible`;
  return { kind: "verdict", tone: "true", text, detail };
}

function remarks(settled: number, program: Program, pins: Pins): Block[] {
  const advice = note("A click pins an atom true, a second pins it false, and a third frees it.");
  const offer = { label: "Free all", change: { pins: "" } };
  const blocks: Block[] = [Object.keys(pins).length > 0 ? { ...advice, offer } : advice];
  if (settled > 0) blocks.push(note(`Left out: ${counted(settled, "atom")} that every model has.`));
  if (objectiveOf(program).length > 0) blocks.push(note("The objective is set aside here."));
  return blocks;
}
