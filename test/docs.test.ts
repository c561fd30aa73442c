// Runs every example of the manual against the built packages, as a reader would.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import * as manual from "./support/pages.js";
import { readersFolder, shell, write } from "./support/readers-folder.js";

const { root } = manual;

function checkTranscript(folder, body) {
  for (const { command, output } of manual.transcriptOf(body)) {
    const actual = shell(folder, command).output;
    if (manual.outputPattern(output).test(actual)) continue;
    expect.soft(actual, command).toBe(`${output.join("\n")}\n`);
  }
}

function checkModule(folder, body) {
  write(folder, "example.ts", manual.withAssertions(body));
  const compile = "tsc --strict --skipLibCheck --target es2023 --module nodenext --types node";
  const { status, output } = shell(folder, `${compile} example.ts && node example.js`);
  expect.soft(status, `${body}\n${output}`).toBe(0);
}

const isRun = ({ language, file }) => !file && (language === "console" || language === "ts");

describe.each(manual.pages())("%s", (page) => {
  const fences = manual.fencesOf(page);

  if (fences.some(isRun)) {
    test("has examples that do what it says", () => {
      const folder = readersFolder();
      for (const { language, file, body } of fences) {
        if (file) write(folder, file, body);
        else if (language === "console") checkTranscript(folder, body);
        else if (language === "ts") checkModule(folder, body);
      }
    });
  }

  test("links only to files that exist", () => {
    const prose = manual.textOf(page).replace(/^```.*?^```$|`[^`\n]*`/gms, "");
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((to) => !fs.existsSync(join(root, dirname(page), to)))).toEqual([]);
  });
});

test("the README lists every page of the manual", () => {
  const readme = manual.textOf("README.md");
  const docs = manual.pages().filter((page) => page.startsWith("docs/"));
  expect(docs.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});
