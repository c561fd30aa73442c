import { LimitError, type Model } from "@nonmono/core";
import { type Assumptions, openSession, type Session, stable } from "@nonmono/stable";
import { ProgramError, parse } from "@nonmono/syntax";
import { completed, defineTheorem, holds, same, type Theorem, type Trial } from "@nonmono/testkit";
import { cautious, total } from "../definitions/rules.js";
import { type Call, scripts } from "../inputs/scripts.js";

type Of<Kind> = Extract<Call, { kind: Kind }>;

/** The one-shot program that a session stands for, kept as text beside it. */
class Transcript {
  readonly rules: string[] = [];
  readonly externals = new Map<string, Of<"assign">["value"]>();

  models(assume: Assumptions, optimise: boolean, { budget }: Trial): Model[] {
    const text = [
      ...this.rules.filter((rule) => optimise || !rule.startsWith(":~")),
      ...[...this.externals].map(([atom, value]) => `#external ${atom}. [${value}]`),
      ...Object.entries(assume).map(([atom, value]) => `:- ${value ? "not " : ""}${atom}.`),
    ];
    return completed(stable.models(parse(text.join("\n")), { budget }));
  }
}

const sessionModels = defineTheorem({
  id: "sessions",
  claim:
    "After any sequence of calls, a session's models, consequences and conflicts are those of the one-shot program that it stands for.",
  condition: "steps that read earlier or external atoms, with refusals and limits in between",
  source: "Gebser, Kaminski, Kaufmann and Schaub, Multi-shot ASP Solving with clingo",
  given: scripts,
  covers: ["refusal", "limit", "defined-external", "conflict"],
  check(calls, trial) {
    const session = openSession(parse(""), { budget: trial.budget });
    const transcript = new Transcript();
    const kept: { model: Model; shown: readonly string[] }[] = [];
    for (const [index, call] of calls.entries()) {
      if (call.kind === "add") {
        const isTaken = add(call, `part${index}`, session, trial);
        // Later steps count on the declarations.
        if (!isTaken) session.add(declarationsOf(call));
        if (isTaken) transcript.rules.push(...call.rules);
        for (const atom of isTaken ? call.defines : []) {
          trial.cover("defined-external", transcript.externals.delete(atom));
        }
        if (!isTaken) transcript.rules.push(call.rules[0]);
        for (const atom of call.declares) transcript.externals.set(atom, false);
      } else if (call.kind === "assign") {
        if ((transcript.externals.get(call.atom) ?? "release") === "release") continue;
        if (call.value === "release") session.release(call.atom);
        else session.assign(call.atom, call.value);
        transcript.externals.set(call.atom, call.value);
      } else {
        for (const model of ask(call, session, transcript, trial))
          kept.push({ model, shown: model.toJSON().true });
      }
    }
    for (const { model, shown } of kept)
      same({ "when found": shown, "at the end": model.toJSON().true });
  },
});

/** Its external atoms, and its first rule, which is a choice. */
function declarationsOf({ declares, rules }: Of<"add">): string {
  return [...declares.map((atom) => `#external ${atom}.`), rules[0]].join("\n");
}

/** Returns false if the step is refused. */
function add(call: Of<"add">, part: string, session: Session, { cover }: Trial): boolean {
  const text = [declarationsOf(call), ...call.rules.slice(1)].join("\n");
  if (call.asPart) session.add(`#program ${part}.\n${text}`);
  for (const steps of [call.steps, undefined]) {
    try {
      const options = { budget: { steps } };
      if (call.asPart) session.ground(part, [], options);
      else session.add(text, options);
      return true;
    } catch (error) {
      cover("limit", error instanceof LimitError);
      if (error instanceof LimitError) continue;
      const isRefusal =
        error instanceof ProgramError && /redefinition|loop/.test(error.diagnostics[0].code);
      if (!isRefusal) throw error;
      holds(
        error.diagnostics.filter(({ place }) => place).length === 2,
        "a refusal has both places",
      );
      cover("refusal");
      break;
    }
  }
  return false;
}

/** Returns the models that the session has given. */
function ask(call: Of<"ask">, session: Session, transcript: Transcript, trial: Trial): Model[] {
  const { about, assume, optimise, steps } = call;
  if (steps !== undefined) Array.from(session.models({ limit: 1, budget: { steps } }));
  if (about === "conflict") {
    const conflict = session.conflict({ assume });
    const hasModel = (some: Assumptions): boolean =>
      transcript.models(some, false, trial).length > 0;
    same({ "one-shot has a model": hasModel(conflict ?? assume), "no conflict": !conflict });
    for (const [atom, value] of Object.entries(conflict ?? {})) {
      const rest = Object.entries(conflict ?? {}).filter(([other]) => other !== atom);
      holds(
        assume[atom] === value && hasModel(Object.fromEntries(rest)),
        `${atom} is assumed and needed`,
      );
      trial.cover("conflict");
    }
    return [];
  }

  const all = transcript.models(assume, optimise, trial).map((model) => model.toJSON().true);
  const options = { assume, optimise, minimal: about === "minimal" };
  const isListing = about === "models" || about === "minimal";
  const found = completed(
    isListing ? session.models(options) : session.consequences(about, options),
  );
  same({
    session: sorted(found.map((model) => model.toJSON().true)),
    "one-shot": sorted(expected(about, all)),
  });
  return found;
}

function expected(about: Of<"ask">["about"], all: string[][]): string[][] {
  if (about === "models" || all.length === 0) return all;
  if (about === "brave") return [[...new Set(all.flat())]];
  if (about === "cautious") return [cautious(all.map(total))];
  const isBelow = (a: string[], b: string[]): boolean =>
    a.length < b.length && a.every((atom) => b.includes(atom));
  return all.filter((model) => !all.some((other) => isBelow(other, model)));
}

function sorted(models: readonly string[][]): string {
  return models
    .map((atoms) => `{${atoms.toSorted().join(" ")}}`)
    .sort()
    .join(" ");
}

export const sessions: readonly Theorem[] = [sessionModels];
