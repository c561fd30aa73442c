// Builds the example application from the tarballs, outside the checkout, and drives it in Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { executablePath, openBrowser } from "../apps/playground/test/chromium.js";
import { pack, tarballOf, withDependencies } from "./pack.js";
import { root } from "./pnpm.js";

assert.ok(executablePath, "install Chromium, or name it in CHROMIUM");
const project = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "nonmono-example-")));
process.on("exit", () => fs.rmSync(project, { recursive: true }));

function npm(...args) {
  const { status, stdout, stderr } = spawnSync("npm", args, { cwd: project, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function succeed(...args) {
  const { status, output } = npm(...args);
  assert.equal(status, 0, output);
  return output;
}

function expectBrokenBuild(file, from, to, message) {
  const path = join(project, file);
  const text = fs.readFileSync(path, "utf8");
  fs.writeFileSync(path, text.replace(from, to));
  const { status, output } = npm("run", "build");
  fs.writeFileSync(path, text);
  assert.notEqual(status, 0, `${to} in ${file} was built`);
  assert.match(output, message);
}

async function drive(browser, url) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  await page.getByLabel("Suspend Ann").waitFor();
  const readable = () => page.locator("td:nth-child(2)").allTextContents();
  const add = async (user, group) => {
    await page.getByLabel("User").fill(user);
    await page.getByLabel("Group").selectOption(group);
    await page.getByRole("button").click();
  };

  assert.deepEqual(await readable(), ["ledger, wiki", "wiki", "nothing"]);
  await page.getByLabel("Suspend Ann").check();
  await add("dan", "finance");
  assert.deepEqual(await readable(), ["nothing", "wiki", "nothing", "ledger, wiki"]);
  await add("Cleo", "finance");
  assert.match(await page.getByRole("status").textContent(), /^Refused: .*Cleo/);
  await page.getByLabel("Suspend Ann").uncheck();
  assert.deepEqual(await readable(), ["ledger, wiki", "wiki", "nothing", "ledger, wiki"]);
  assert.deepEqual(errors, []);
}

fs.cpSync(join(root, "examples/access"), project, { recursive: true });
const names = withDependencies(["@nonmono/live", "@nonmono/data", "@nonmono/unplugin", "nonmono"]);
pack(names, join(project, "vendor"));
succeed(
  "install",
  "--prefer-offline",
  "--no-audit",
  "--no-fund",
  ...names.map((name) => `./vendor/${tarballOf(name)}`),
);

expectBrokenBuild("src/main.ts", "{ suspended:", "{ suspend:", /main\.ts.*error/);
expectBrokenBuild("src/policy.lp", "not suspended(U)", "not suspended(V)", /policy\.lp:12:/);
assert.doesNotMatch(succeed("run", "build"), /warning/);

const vite = await import(pathToFileURL(join(project, "node_modules/vite/dist/node/index.js")));
const loopback = { host: "127.0.0.1", port: 0 };
const config = { root: project, logLevel: "error", preview: loopback, server: loopback };
const servers = [await vite.preview(config), await (await vite.createServer(config)).listen()];
const browser = await openBrowser();
try {
  for (const server of servers) await drive(browser, server.resolvedUrls.local[0]);
  console.log("The example application builds and works, also on the development server.");
} finally {
  await Promise.all([browser, ...servers].map((each) => each.close()));
}
