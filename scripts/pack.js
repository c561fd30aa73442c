// Writes tarballs that install without our being on a registry: pack.js FOLDER [NAME...]
// A name such as well-founded brings the packages that it needs. Without a name, all are packed.
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, isStale } from "./build.js";
import { pnpm, root } from "./pnpm.js";

/** The manifests of all that is published, by name. */
export const published = new Map(
  ["packages", "apps"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8")))
    .filter((manifest) => !manifest.private)
    .map((manifest) => [manifest.name, manifest]),
);

/** The named packages, and those of ours that they need. */
export function withDependencies(names) {
  const needed = new Set(names);
  for (const name of needed) {
    const dependencies = Object.keys(published.get(name).dependencies ?? {});
    for (const each of dependencies) if (published.has(each)) needed.add(each);
  }
  return [...needed];
}

export function fullName(name) {
  return published.has(name) ? name : `@nonmono/${name}`;
}

export function tarballOf(name) {
  return `${name.replace("@", "").replace("/", "-")}-${published.get(name).version}.tgz`;
}

/** Unlike npm, pnpm writes versions in place of `workspace:*`, and adds the workspace's LICENSE. */
export function pack(names, folder) {
  if (isStale()) build();
  mkdirSync(folder, { recursive: true });
  const filters = names.map((name) => `--filter=${name}`);
  pnpm(["pack", ...filters, "--pack-destination", folder], { isQuiet: true });
}

function main([folder, ...given]) {
  const names = given.map(fullName);
  const unknown = given.find((_, index) => !published.has(names[index]));
  if (folder === undefined || unknown !== undefined) {
    const choices = [...published.keys()].map((name) => name.replace("@nonmono/", ""));
    if (unknown) console.error(`There is no package named ${unknown}.`);
    console.error(`Usage: npm run pack -- FOLDER [NAME...]\nNames: ${choices.join(", ")}`);
    process.exit(2);
  }

  const chosen = withDependencies(names.length > 0 ? names : published.keys());
  // npm moves to the workspace's root, but the folder is relative to where the user stands.
  pack(chosen, resolve(process.env.INIT_CWD ?? ".", folder));
  for (const name of chosen) console.log(join(folder, tarballOf(name)));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) main(process.argv.slice(2));
