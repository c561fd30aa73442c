/** A rule file, and all that it includes, as the text of a JavaScript module. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { decode } from "@nonmono/data";
import { type Diagnostic, parsePartial, type Source } from "@nonmono/syntax";
import { checkPartial } from "@nonmono/toolkit";

export interface RuleModule {
  readonly code: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The paths of the included files. */
  readonly included: readonly string[];
}

export function ruleModule(path: string, checks: boolean): RuleModule {
  const root = read(path);
  const sources = new Map([[root.file, root]]);
  /** The index of each included source, by the including file and the path that it names. */
  const inclusions: Record<string, number> = {};

  // Like the command, it looks in the working folder first and then beside the including file.
  const include = (name: string, from: Source): Source | undefined => {
    const found = [resolve(name), resolve(dirname(from.file), name)].find((each) =>
      existsSync(each),
    );
    if (found === undefined) return undefined;
    const source = sources.get(nameOf(found)) ?? read(found);
    sources.set(source.file, source);
    inclusions[`${from.file}\n${name}`] = [...sources.keys()].indexOf(source.file);
    return source;
  };
  const partial = parsePartial([root], { include });

  const code = [
    'import { parse } from "@nonmono/syntax";',
    `const sources = ${JSON.stringify([...sources.values()])};`,
    `const inclusions = ${JSON.stringify(inclusions)};`,
    'const include = (path, from) => sources[inclusions[from.file + "\\n" + path]];',
    "export default parse([sources[0]], { include });",
  ].join("\n");
  return {
    code,
    diagnostics: checks ? checkPartial(partial).diagnostics : partial.errors,
    included: [...sources.keys()].slice(1).map((file) => resolve(file)),
  };
}

function read(path: string): Source {
  return { file: nameOf(path), text: decode(readFileSync(path)) };
}

/** The name goes into the bundle, which should not tell where it was built. */
function nameOf(path: string): string {
  return relative(".", path).replaceAll(sep, "/");
}
