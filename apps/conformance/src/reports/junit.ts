/** The format of JUnit, within the schema junit-10 of Jenkins' xUnit plug-in. */
import type { Diagnostic } from "@nonmono/syntax";
import { match } from "ts-pattern";
import { type Entry, type Report, runsText } from "../report.js";
import { escaped } from "./markup.js";
import { failureText } from "./terminal.js";

export function junitOf({ seed, results, diagnostics = [] }: Report): string {
  const count = (status: Entry["status"]): number =>
    results.filter((each) => each.status === status).length;
  const totals = `tests="${results.length + diagnostics.length}" failures="${count("failed")}" errors="${diagnostics.length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="nonmono-conformance" ${totals} skipped="${count("skipped")}">`,
    `    <properties><property name="seed" value="${seed}"/></properties>`,
    ...results.map(testcase),
    ...diagnostics.map(errorCase),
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
  const runs = `<system-out>${runsText(entry.runs)}</system-out>`;
  return `    <testcase classname="${entry.kind}" name="${escaped(entry.id)}">${content}${runs}</testcase>`;
}

function errorCase({ code, message, hint = "" }: Diagnostic): string {
  const error = `<error type="${code}" message="${escaped(message)}">${escaped(hint)}</error>`;
  return `    <testcase classname="engine" name="${escaped(message)}">${error}</testcase>`;
}
