/** A solver with the interface of ICCMA, the competition in argumentation, against the definitions. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AbstractFramework, ExtensionSemantics } from "@nonmono/argumentation";
import { defineTheorem, same, subset, type Theorem } from "@nonmono/testkit";
import { EngineError } from "@nonmono/testkit/internal";
import {
  arenaOf,
  definedExtensions,
  namesIn,
  setText,
} from "./catalogue/argumentation/definitions.js";
import { abstractFrameworks } from "./catalogue/argumentation/inputs.js";
import { outputOf } from "./outside-engine.js";

const SEMANTICS: Readonly<Record<string, ExtensionSemantics>> = {
  CO: "complete",
  GR: "grounded",
  PR: "preferred",
  ST: "stable",
  SST: "semi-stable",
  STG: "stage",
  ID: "ideal",
};

const PROBLEM = new RegExp(`\\b(DC|DS|SE|CE)-(${Object.keys(SEMANTICS).join("|")})\\b(?!-)`, "g");

/** Solvers since 2023 read numbered arguments, and name no formats. Earlier ones read apx. */
interface Abilities {
  readonly problems: readonly string[];
  readonly readsNumbers: boolean;
}

function abilitiesOf(command: string, timeout: number): Abilities {
  const problems = outputOf(`${command} --problems`, timeout).match(PROBLEM) ?? [];
  if (problems.length === 0) {
    throw new EngineError("unreadable", "the solver's --problems names none such as DC-CO");
  }
  let formats = "";
  try {
    formats = outputOf(`${command} --formats`, timeout);
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
  }
  return { problems, readsNumbers: !/\bapx\b/.test(formats) || /\bi23\b/.test(formats) };
}

function textOf({ arguments: names, attacks }: AbstractFramework, readsNumbers: boolean): string {
  const pairs = [...new Set(attacks.map((pair) => pair.join()))].map((pair) => pair.split(","));
  const lines = readsNumbers
    ? [
        `p af ${names.length}`,
        ...pairs.map((pair) => pair.map((each) => names.indexOf(each) + 1).join(" ")),
      ]
    : [...names.map((name) => `arg(${name}).`), ...pairs.map((pair) => `att(${pair}).`)];
  return `${lines.join("\n")}\n`;
}

function askSolver(command: string, text: string, timeout: number): string {
  const folder = mkdtempSync(join(tmpdir(), "nonmono-iccma-"));
  try {
    const file = join(folder, "framework");
    writeFileSync(file, text);
    return outputOf(`${command} -f "${file}"`, timeout).trim();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function iccmaClaim(command: string, timeout: number): Theorem {
  let abilities: Abilities | undefined;
  return defineTheorem({
    id: "iccma",
    claim: "The solver's verdicts, witnesses and counts are as the definitions have them.",
    condition: "abstract frameworks, and the problems that the solver lists",
    source: "Dung, On the Acceptability of Arguments",
    given: abstractFrameworks,
    check(framework, { dice }) {
      abilities ??= abilitiesOf(command, timeout);
      const { readsNumbers } = abilities;
      const problem = dice.pick(abilities.problems);
      const [task, code] = problem.split("-");
      const arena = arenaOf(framework);
      const sets = definedExtensions(arena)[SEMANTICS[code]].map((set) =>
        namesIn(set, arena.members),
      );

      const names = framework.arguments;
      const spelt = (name: string): string => (readsNumbers ? `${names.indexOf(name) + 1}` : name);
      const asked = dice.pick(names);
      const flags = [
        `-p ${problem}`,
        ...(readsNumbers ? [] : ["-fo apx"]),
        ...(task.startsWith("D") ? [`-a ${spelt(asked)}`] : []),
      ].join(" ");
      const output = askSolver(`${command} ${flags}`, textOf(framework, readsNumbers), timeout);
      if (task === "CE") return same({ [flags]: output, definition: sets.length });

      const witnesses = sets.filter(
        (set) => task === "SE" || set.includes(asked) === (task === "DC"),
      );
      const words = /^w\b(.*)$|^\[(.*)\]$/m.exec(output);
      const verdict = witnesses.length > 0 === (task !== "DS") ? "YES" : "NO";
      same({
        [flags]: task === "SE" && words ? "YES" : output.split(/\s/)[0],
        definition: verdict,
      });
      if (!words) return;
      subset({
        [`the witness for ${flags}`]: [setText((words[1] ?? words[2]).match(/\w+/g) ?? [])],
        definition: witnesses.map((set) => setText(set.map(spelt))),
      });
    },
  });
}
