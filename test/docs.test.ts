// Runs every example of the manual against the built packages, as a reader would.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import * as manual from "./support/pages.js";

const { root } = manual;

const COMMANDS = {
  nonmono: "apps/cli/bin/nonmono.js",
  "nonmono-conformance": "apps/conformance/bin/nonmono-conformance.js",
};

/** A folder with the examples, in which the packages and the commands are installed. */
function readersFolder() {
  const folder = fs.mkdtempSync(join(tmpdir(), "nonmono-docs-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  write(folder, "package.json", '{ "type": "module" }');

  fs.mkdirSync(join(folder, "node_modules/@nonmono"), { recursive: true });
  for (const each of manual.foldersIn("packages")) {
    fs.symlinkSync(join(root, each), join(folder, "node_modules/@nonmono", basename(each)));
  }
  for (const name of ["@types", "fast-check", "vitest"]) {
    fs.symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name));
  }
  for (const [name, entry] of Object.entries(COMMANDS)) {
    write(folder, `.bin/${name}`, `#!/bin/sh\nexec node "${join(root, entry)}" "$@"\n`);
  }
  return folder;
}

function write(folder, file, text) {
  fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
  fs.writeFileSync(join(folder, file), text, { mode: 0o755 });
}

function shell(folder, command) {
  const PATH = [join(folder, ".bin"), join(root, "node_modules/.bin"), process.env.PATH];
  const env = { ...process.env, PATH: PATH.join(delimiter), NO_COLOR: "1", FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd: folder, env });
  return { status, output: `${stdout}${stderr}` };
}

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
