/** The semantics on an ellipse, and between them the claims that relate them. */
import type { Entry } from "../report.js";
import { escaped } from "./markup.js";

const WIDTH = 1100;
const HEIGHT = 640;
const CHARACTER = 6.7;
const LINE = 17;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** A claim's class in the page's style sheet. */
export function toneOf({ status, kind }: Entry): string {
  return status === "passed" ? kind : status;
}

export function mapOf(entries: readonly Entry[]): string {
  const names = [...new Set(entries.flatMap(({ semantics = [] }) => semantics))];
  if (names.length === 0) return "";
  const nodes = new Map(names.map((name, at) => [name, nodeBox(name, at / names.length)]));
  const taken = [...nodes.values()];

  // Claims about the same semantics share an edge, and their labels stand in one stack on it.
  const bundles = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = (entry.semantics ?? []).toSorted().join(" ");
    if (key !== "") bundles.set(key, [...(bundles.get(key) ?? []), entry]);
  }
  const edges = [...bundles.values()].map((bundle) => {
    const ends = (bundle[0].semantics ?? []).flatMap((name) => nodes.get(name) ?? []);
    const width = CHARACTER * Math.max(...bundle.map(({ id }) => id.length)) + 10;
    const box = freeBox({ ...anchorOf(ends), width, height: LINE * bundle.length + 4 }, taken);
    taken.push(box);
    return { bundle, ends, box };
  });

  const left = Math.min(...taken.map(({ x, width }) => x - width / 2)) - 10;
  const top = Math.min(...taken.map(({ y, height }) => y - height / 2)) - 10;
  const right = Math.max(...taken.map(({ x, width }) => x + width / 2)) + 10;
  const bottom = Math.max(...taken.map(({ y, height }) => y + height / 2)) + 10;
  const frame = [left, top, right - left, bottom - top].map(Math.round);
  return [
    `<svg viewBox="${frame.join(" ")}" style="max-width:${frame[2]}px" role="group" aria-label="The map of the semantics">`,
    ...edges.map(({ bundle, ends, box }) => edge(bundle, ends, box)),
    ...[...nodes].map(
      ([name, box]) => `<g class="node">${rectangle(box, 15)}${label(name, box)}</g>`,
    ),
    ...edges.map(({ bundle, box }) => labels(bundle, box)),
    "</svg>",
  ].join("\n");
}

function nodeBox(name: string, turn: number): Box {
  const angle = 2 * Math.PI * turn;
  const [x, y] = [-0.4 * WIDTH * Math.cos(angle), -0.42 * HEIGHT * Math.sin(angle)];
  return { x, y, width: 8.5 * name.length + 26, height: 30 };
}

/** Between the ends, or for a claim about one semantics, on its outer side. */
function anchorOf(ends: readonly Point[]): Point {
  const scale = ends.length === 1 ? 1.2 : 0.9 / ends.length;
  const total = (axis: keyof Point): number => ends.reduce((sum, end) => sum + end[axis], 0);
  return { x: scale * total("x"), y: scale * total("y") };
}

/** The first place on a spiral around the wanted one where the box covers no other. */
function freeBox(wanted: Box, taken: readonly Box[]): Box {
  for (let step = 0; ; step++) {
    const box = {
      ...wanted,
      x: wanted.x + step * Math.cos(step),
      y: wanted.y + step * Math.sin(step),
    };
    const isClear = (other: Box): boolean =>
      2 * Math.abs(box.x - other.x) > box.width + other.width + 20 ||
      2 * Math.abs(box.y - other.y) > box.height + other.height + 20;
    if (taken.every(isClear)) return box;
  }
}

function edge(bundle: readonly Entry[], ends: readonly Point[], hub: Point): string {
  const tones = bundle.map(toneOf);
  const tone =
    ["failed", "theorem", "non-theorem"].find((each) => tones.includes(each)) ?? "skipped";
  const path = ends.map(
    (end) => `M${end.x.toFixed()} ${end.y.toFixed()}L${hub.x.toFixed()} ${hub.y.toFixed()}`,
  );
  return `<path class="${tone}" d="${path.join("")}"/>`;
}

function labels(bundle: readonly Entry[], box: Box): string {
  const links = bundle.map((entry, at) => {
    const y = box.y + LINE * (at - (bundle.length - 1) / 2);
    const title = `<title>${escaped(entry.claim)}</title>`;
    return `<a href="#${escaped(entry.id)}" class="${toneOf(entry)}">${title}${label(entry.id, { x: box.x, y })}</a>`;
  });
  return `<g class="claims">${rectangle(box, 4)}${links.join("")}</g>`;
}

function rectangle({ x, y, width, height }: Box, radius: number): string {
  const corner = `x="${(x - width / 2).toFixed()}" y="${(y - height / 2).toFixed()}"`;
  return `<rect ${corner} width="${width.toFixed()}" height="${height}" rx="${radius}"/>`;
}

function label(text: string, { x, y }: Point): string {
  return `<text x="${x.toFixed()}" y="${y.toFixed()}">${escaped(text)}</text>`;
}
