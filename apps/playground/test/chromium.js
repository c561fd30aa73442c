import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function onPath(...names) {
  return names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
}

export const executablePath =
  process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");

export function openBrowser() {
  return chromium.launch({ executablePath, args: QUIET });
}
