/** The report of `--stats`. */
import type { RuleStatistics, Statistics } from "@nonmono/core";
import { positionOf } from "@nonmono/syntax";
import { showStatus } from "./output.js";

const EXCERPT = 60;

/** The library's run starts from a program, so the time of reading it is the command's to add. */
export function withReading(stats: Statistics | undefined, reading: number = 0): typeof stats {
  return stats && { ...stats, seconds: { reading, ...stats.seconds } };
}

export function statisticsJson(stats: Statistics | undefined): object | undefined {
  if (!stats) return undefined;
  const rules = stats.rules.map(({ place, ...cost }) => ({
    ...(place && { file: place.source.file, ...positionOf(place) }),
    ...cost,
  }));
  return { ...stats, rules };
}

export function reportStatistics(stats: Statistics | undefined): void {
  if (!stats) return;
  const { seconds, ground, rules, solver } = stats;
  const phases = Object.entries(seconds).map(([phase, time]) => `${phase} ${secondsText(time)}`);
  const lines = [
    `Time:      ${phases.join(", ")}`,
    ...(ground ? [`Ground:    ${countsText(ground)}`] : []),
    ...(solver ? [`Search:    ${countsText(solver)}`] : []),
    ...(rules.length > 0 ? ["Instances:", ...ruleLines(rules)] : []),
  ];
  showStatus("");
  process.stderr.write(`${lines.join("\n")}\n`);
}

function ruleLines(rules: readonly RuleStatistics[]): string[] {
  const width = numberText(rules[0].instances).length;
  return rules.map(({ instances, seconds, place }) => {
    const cost = `  ${numberText(instances).padStart(width)}  ${secondsText(seconds)}`;
    if (!place) return `${cost}  (rules with no place)`;
    const text = place.source.text.slice(place.start, place.end).replace(/\s+/g, " ");
    const excerpt = text.length > EXCERPT ? `${text.slice(0, EXCERPT - 1)}…` : text;
    return `${cost}  ${place.source.file ?? "line"}:${positionOf(place).line}  ${excerpt}`;
  });
}

function countsText(counts: Readonly<Record<string, number>>): string {
  return Object.entries(counts)
    .map(([name, count]) => `${numberText(count)} ${count === 1 ? name.slice(0, -1) : name}`)
    .join(", ");
}

function numberText(count: number): string {
  return count.toLocaleString("en");
}

function secondsText(seconds: number): string {
  return `${seconds.toFixed(2)} s`;
}
