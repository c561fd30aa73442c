import { part } from "../dom.js";

const KEY = "nonmono.theme";

/** The page follows the system until the user chooses. */
export function offerThemes(): void {
  const { dataset } = document.documentElement;
  withStorage((storage) => {
    dataset.theme = storage.getItem(KEY) ?? "";
  });

  part("theme", HTMLButtonElement).addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const theme = (dataset.theme || system) === "dark" ? "light" : "dark";
    dataset.theme = theme;
    withStorage((storage) => storage.setItem(KEY, theme === system ? "" : theme));
  });
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // The choice then lasts until a reload.
  }
}
