/** A graph that the worker has laid out, as SVG, and as a list for the keyboard and for readers. */
import { button, element, roam, shape } from "../dom.js";
import { type Drawing, type Point, TYPE } from "../report.js";
import { type Actions, placeButton } from "./actions.js";

type PlacedNode = Drawing["nodes"][number];
type RoutedEdge = Drawing["edges"][number];

const LABELS = { true: "in", false: "out", undefined: "undecided" } as const;

/** A drawing shrinks this far to fit, and then scrolls. */
const SMALLEST_SCALE = 0.7;

export function drawingView(drawing: Drawing, actions: Actions): HTMLElement {
  const { title, width, height, nodes, edges, colourings } = drawing;
  const boxes = nodes.map(nodeShape);
  const svg = shape(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": title },
    ...edges.map((edge) => edgeShape(edge, actions)),
    ...boxes,
  );
  svg.style.minWidth = `${SMALLEST_SCALE * width}px`;

  // The root of a wide tree is far from the left edge.
  const canvas = element("div", { class: "sheet canvas" }, svg);
  requestAnimationFrame(() => {
    canvas.scrollLeft = (nodes[0].x / width) * canvas.scrollWidth - canvas.clientWidth / 2;
  });
  const chooser = colourings.length > 0 && colouringChooser(drawing, boxes);
  return element("figure", {}, chooser, canvas, edges.length > 0 && edgeList(drawing, actions));
}

function nodeShape(node: PlacedNode): SVGElement {
  const { x, y, width, height, lines, whole, caption, tone = "plain", isRound } = node;
  const top = y - height / 2;
  const text = (content: string, row: number, style?: string): SVGElement =>
    shape("text", { x, y: top + 7 + TYPE.line * (row + 0.5), class: style }, content);
  return shape(
    "g",
    { class: "node", "data-tone": tone },
    whole && shape("title", {}, whole),
    shape("rect", { x: x - width / 2, y: top, width, height, rx: isRound ? 16 : 6 }),
    ...lines.map((line, row) => text(line, row)),
    caption && text(caption, lines.length, "caption"),
  );
}

function edgeShape(
  { points, style, label, labelAt, span }: RoutedEdge,
  actions: Actions,
): SVGElement {
  const d = curveThrough(points);
  const [before, tip] = points.slice(-2);
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  const transform = `translate(${tip.x} ${tip.y}) rotate(${angle})`;
  const edge = shape(
    "g",
    { class: `edge ${style ?? ""}` },
    span && shape("path", { d, class: "grip" }),
    shape("path", { d, class: "line" }),
    shape("path", { d: "M0 0L-9 -4L-9 4Z", class: "tip", transform }),
    label && shape("text", { x: labelAt.x, y: labelAt.y }, label),
  );
  if (span) edge.addEventListener("click", () => actions.cite(span));
  return edge;
}

/** Each inner point is a control point, between the middles of the stretches beside it. */
function curveThrough(points: readonly Point[]): string {
  const [first, ...rest] = points;
  const curves = rest.slice(0, -1).map(({ x, y }, at) => {
    const next = rest[at + 1];
    const end = at === rest.length - 2 ? next : { x: (x + next.x) / 2, y: (y + next.y) / 2 };
    return `Q${x} ${y} ${end.x} ${end.y}`;
  });
  return `M${first.x} ${first.y}${curves.join("") || `L${rest[0].x} ${rest[0].y}`}`;
}

function colouringChooser({ colourings }: Drawing, boxes: readonly SVGElement[]): HTMLElement {
  const paint = (chosen: number): void => {
    for (const [at, box] of boxes.entries()) {
      box.dataset.tone = colourings[chosen].tones[at] ?? "plain";
    }
    for (const [at, choice] of choices.entries()) choice.ariaPressed = `${at === chosen}`;
  };
  const choices = colourings.map(({ label }, at) =>
    button({ "aria-label": `Extension ${label}` }, () => paint(at), label),
  );
  roam(choices);
  paint(0);

  const keys = Object.entries(LABELS).map(([tone, text]) =>
    element("span", { class: "atom", "data-tone": tone }, text),
  );
  return element(
    "div",
    { class: "chooser" },
    "Extension",
    ...choices,
    element("span", { class: "keys" }, ...keys),
  );
}

function edgeList({ title, nodes, edges }: Drawing, actions: Actions): HTMLElement {
  const name = (at: number): string => nodes[at].whole ?? nodes[at].lines.join(" ");
  const items = edges.map(({ from, to, label, span }) =>
    element(
      "li",
      {},
      element("code", {}, `${name(from)} → ${label ? `${label} ` : ""}${name(to)} `),
      span && placeButton(span, actions),
    ),
  );
  return element(
    "details",
    {},
    element("summary", {}, `${title}, as text`),
    element("ul", {}, ...items),
  );
}
