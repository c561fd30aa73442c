// Builds the page into dist/ and serves it on this machine: serve.js [--build] [--port N]
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, preview } from "vite";

const root = fileURLToPath(new URL(".", import.meta.url));
const flags = readFlags();

await build({ root, logLevel: "warn" });
if (flags.build) {
  console.log(`The page is in ${root}dist. Any static host can serve that folder.`);
} else {
  const port = flags.port && Number(flags.port);
  const server = await preview({ root, preview: { port } });
  console.log(`The playground is at ${server.resolvedUrls.local[0]} until you press Ctrl-C.`);
}

function readFlags() {
  try {
    const options = { build: { type: "boolean" }, port: { type: "string" } };
    const { values } = parseArgs({ options });
    const { port = "0" } = values;
    if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error(`${port} is no port`);
    return values;
  } catch (error) {
    console.error(`${error.message}\nusage: npm run playground -- [--build] [--port N]`);
    process.exit(2);
  }
}
