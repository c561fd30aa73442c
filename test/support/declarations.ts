// What a package's entry point declares, read from the declarations that its source gives.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isolatedDeclarationSync } from "rolldown/experimental";
import { parseSync } from "rolldown/utils";
import { root } from "./pages.js";

const modules = new Map();

export const entryOf = (folder) => join(root, folder, "src/index.ts");

/** Each exported name with its declaration. A member of a namespace is named `space.member`. */
export function exportsOf(file) {
  const { body, declared } = moduleAt(file);
  const exported = new Map([...declared].filter(([, each]) => each.isExported));
  for (const node of body) {
    if (node.type === "ExportAllDeclaration") {
      const prefix = node.exported ? `${node.exported.name}.` : "";
      const all = exportsOf(resolve(node.source.value, file));
      for (const [name, each] of all) exported.set(prefix + name, each);
    } else if (node.type === "ExportNamedDeclaration") {
      for (const { local, exported: as } of node.specifiers) {
        const from = node.source && exportsOf(resolve(node.source.value, file));
        exported.set(as.name, from ? from.get(local.name) : lookUp(local.name, file));
      }
    }
  }
  return exported;
}

/** The declarations of this workspace that a declaration mentions. */
export function mentionedBy({ nodes, file }) {
  const names = new Set();
  const parameters = new Set();
  JSON.stringify(nodes, (_, node) => {
    if (node?.type === "TSTypeParameter") parameters.add(node.name.name);
    const reference = node?.typeName ?? node?.exprName ?? node?.superClass ?? node?.expression;
    if (reference?.type === "Identifier") names.add(reference.name);
    return node;
  });
  return [...names].flatMap((name) => (parameters.has(name) ? [] : (lookUp(name, file) ?? [])));
}

function lookUp(name, file) {
  const { body, declared } = moduleAt(file);
  for (const node of body.filter(({ type }) => type === "ImportDeclaration")) {
    const specifier = node.specifiers.find(({ local }) => local.name === name);
    const from = specifier?.imported && resolve(node.source.value, file);
    if (from) return exportsOf(from).get(specifier.imported.name);
  }
  return declared.get(name);
}

function resolve(specifier, importer) {
  if (specifier.startsWith(".")) return join(dirname(importer), specifier.replace(/js$/, "ts"));
  const [scope, name, entry = "index"] = specifier.split("/");
  return scope === "@nonmono" ? join(root, "packages", name, "src", `${entry}.ts`) : undefined;
}

function moduleAt(file) {
  if (modules.has(file)) return modules.get(file);
  const { code } = isolatedDeclarationSync(file, readFileSync(file, "utf8"), {
    stripInternal: true,
  });
  const { body } = parseSync("module.d.ts", code).program;
  const declared = new Map();
  for (const statement of body) {
    const node = statement.declaration ?? statement;
    const name = (node.id ?? node.declarations?.[0].id)?.name;
    if (!name) continue;
    const overloaded = declared.get(name);
    declared.set(name, {
      name,
      file,
      nodes: [...(overloaded?.nodes ?? []), node],
      text: (overloaded?.text ?? "") + bare(code.slice(node.start, node.end)),
      isExported: node !== statement,
      hasComment: overloaded?.hasComment ?? code.slice(0, statement.start).endsWith("*/\n"),
    });
  }
  modules.set(file, { body, declared });
  return modules.get(file);
}

/** Without comments, so that better wording is no change of the interface. */
function bare(text) {
  const lines = text.replace(/\/\*\*.*?\*\//gs, "").split("\n");
  const kept = lines.filter((line) => line.trim() !== "" && line.trim() !== "#private;");
  return `${kept
    .join("\n")
    .replace(/^declare /, "")
    .replaceAll("\t", "  ")}\n`;
}
