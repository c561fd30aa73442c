// Prints what an engine and the parser add to a web page, and fails where that is too much.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { build as buildWorkspace, isStale } from "./build.js";
import { root } from "./pnpm.js";

const MOST_BYTES = 100_000;
const ENGINES = { "well-founded": "wellFounded", stable: "stable" };

const entryOf = (name) => JSON.stringify(join(root, "packages", name, "dist/index.js"));
const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;

if (isStale()) buildWorkspace();
for (const [name, engine] of Object.entries(ENGINES)) {
  const page = `export { parse } from ${entryOf("syntax")}; export { ${engine} } from ${entryOf(name)};`;
  const virtual = {
    name: "page",
    resolveId: (id) => (id === "page" ? id : null),
    load: (id) => (id === "page" ? page : null),
  };
  const { output } = await build({
    input: "page",
    plugins: [virtual],
    write: false,
    output: { minify: true },
  });

  const minified = Buffer.from(output[0].code);
  const { length } = gzipSync(minified, { level: 9 });
  console.log(`${name}: ${kilobytes(minified.length)} minified, ${kilobytes(length)} with gzip`);
  if (length > MOST_BYTES) process.exitCode = 1;
}
