import { match } from "ts-pattern";
import type { Entry, Report } from "../report.js";
import { escaped } from "./markup.js";
import { failureText } from "./terminal.js";

export function junitOf({ seed, results }: Report): string {
  const count = (status: Entry["status"]): number =>
    results.filter((each) => each.status === status).length;
  const totals = `tests="${results.length}" failures="${count("failed")}" errors="0" skipped="${count("skipped")}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="nonmono-conformance" ${totals}>`,
    `    <properties><property name="seed" value="${seed}"/></properties>`,
    ...results.map(testcase),
    "  </testsuite>",
    "</testsuites>",
    "",
  ].join("\n");
}

function testcase(entry: Entry): string {
  const message = `message="${escaped(entry.message ?? "")}"`;
  const content = match(entry.status)
    .with("passed", () => "")
    .with("skipped", () => `<skipped ${message}/>`)
    .with(
      "failed",
      () => `<failure type="${entry.reason}" ${message}>${escaped(failureText(entry))}</failure>`,
    )
    .exhaustive();
  return `    <testcase classname="${entry.kind}" name="${escaped(entry.id)}" assertions="${entry.runs}">${content}</testcase>`;
}
