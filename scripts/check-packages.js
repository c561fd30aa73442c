// Tries the tarballs as users get them, in empty folders outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import {
  fencesOf,
  outputPattern,
  pages,
  textOf,
  transcriptOf,
  withAssertions,
} from "../test/support/pages.js";
import { fullName, pack, published, tarballOf, withDependencies } from "./pack.js";
import { root } from "./pnpm.js";

const scratch = fs.mkdtempSync(join(tmpdir(), "nonmono-packages-"));
const tarballs = join(scratch, "tarballs");

function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** A new project that has the named packages, what they need, and nothing else. */
function projectWith(names) {
  const folder = fs.mkdtempSync(join(scratch, "project-"));
  fs.writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const files = withDependencies(names).map((name) => join(tarballs, tarballOf(name)));
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...files);
  return folder;
}

async function checkContents(project, name) {
  const pkgDir = join(project, "node_modules", name);
  const { messages, pkg } = await publint({ pkgDir, pack: false, level: "warning", strict: true });
  const problems = messages.map((message) => formatMessage(message, pkg));

  const files = fs.readdirSync(pkgDir, { recursive: true }).map((file) => join(pkgDir, file));
  const wanted = ["LICENSE", "README.md"].map((file) => join(pkgDir, file));
  for (const file of files.filter((each) => each.endsWith(".map"))) {
    const { sources, sourcesContent } = JSON.parse(fs.readFileSync(file, "utf8"));
    if (!sourcesContent) wanted.push(...sources.map((source) => join(dirname(file), source)));
  }
  if (pkg.exports?.["."]) {
    wanted.push(...["js.map", "d.ts", "d.ts.map"].map((end) => join(pkgDir, `dist/index.${end}`)));
  }
  problems.push(...wanted.filter((file) => !fs.existsSync(file)).map((file) => `no ${file}`));
  assert.deepEqual(problems, [], `${name}:\n${problems.join("\n")}`);
}

/** Follows a page in a project that has just what the page says to pack. */
function checkRecipe(page) {
  const [, given] = /run pack -- vendor (.*)/.exec(textOf(page));
  const project = projectWith(given.split(" ").map(fullName));
  checkTranscripts(project, page);
  const modules = fencesOf(page).filter(({ language, file }) => language === "ts" && !file);
  if (modules.length > 0) checkModules(project, modules);
}

function checkTranscripts(project, page) {
  for (const { language, file, body } of fencesOf(page)) {
    if (file) fs.writeFileSync(join(project, file), body);
    if (language !== "console") continue;
    for (const { command, output } of transcriptOf(body)) {
      const printed = run(
        project,
        "sh",
        "-c",
        `PATH="$PWD/node_modules/.bin:$PATH"; ${command} 2>&1 || true`,
      );
      assert.match(printed, outputPattern(output));
    }
  }
}

function checkExamples(project, names) {
  const examples = names.flatMap((name) => {
    const readme = `packages/${name.replace("@nonmono/", "")}/README.md`;
    const fences = fencesOf(readme).filter(({ language }) => language === "ts");
    assert.notEqual(fences.length, 0, `the README of ${name} has no example`);
    return fences;
  });
  checkModules(project, examples);
}

/** Compiles and runs them, with the packages' own types checked too. */
function checkModules(project, fences) {
  const modules = fences.map(({ body }, index) => {
    fs.writeFileSync(join(project, `example-${index}.ts`), withAssertions(body));
    return `./example-${index}`;
  });
  const types = ["--typeRoots", join(root, "node_modules/@types"), "--types", "node"];
  const flags = ["--strict", "--target", "es2023", "--module", "nodenext", ...types];
  run(project, join(root, "node_modules/.bin/tsc"), ...flags, ...modules.map((at) => `${at}.ts`));
  const imports = modules.map((at) => `import "${at}.js";`).join("");
  run(project, process.execPath, "--input-type=module", "--eval", imports);
}

try {
  const names = [...published.keys()];
  const libraries = names.filter((name) => published.get(name).exports?.["."]);
  pack(names, tarballs);

  const everything = projectWith(names);
  for (const name of names) await checkContents(everything, name);
  checkExamples(everything, libraries);

  for (const name of ["@nonmono/well-founded", "@nonmono/stable"]) {
    checkExamples(projectWith([name]), [name]);
  }

  for (const page of ["apps/cli/README.md", "apps/conformance/README.md"]) {
    checkTranscripts(everything, page);
  }
  for (const page of pages().filter((each) => each.startsWith("docs/recipes/"))) checkRecipe(page);
  checkRecipe("docs/plugins.md");
  console.log(`${names.length} tarballs install and work.`);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
