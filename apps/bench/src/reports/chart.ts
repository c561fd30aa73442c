/** Each workload's time over that of its native peer, as dots on a logarithmic axis. */
import { type GroupReport, type Report, ratioIn } from "../report.js";

const [LABELS, WIDTH, LINE, TOP] = [170, 720, 18, 58];
const TICKS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20];
const [OURS, THEIRS] = ["#0b62c4", "#c46a0b"];

export function chart({ groups }: Report): string {
  const marks: string[] = [];
  let y = TOP;
  for (const group of groups.filter(hasNativePeer)) {
    marks.push(label(8, y, group.name, 'font-weight="bold"'));
    for (const row of group.rows) {
      y += LINE;
      marks.push(label(20, y, row.workload), rule(LABELS, y, WIDTH - 20, y, "#eee"));
      for (const ratio of group.ratios.filter(({ over }) => over === group.ratios[0].over)) {
        const value = ratioIn(row, ratio);
        if (value !== undefined) marks.push(dot(xOf(value), y, ratio.of === "nonmono"));
      }
    }
    y += 1.5 * LINE;
  }

  const axis = TICKS.flatMap((tick) => [
    rule(xOf(tick), TOP - 6, xOf(tick), y - LINE, tick === 1 ? "#333" : "#ddd"),
    label(xOf(tick), TOP - 16, `${tick}`, 'text-anchor="middle"'),
  ]);
  const legend = [
    label(8, 16, "Wall time over the native peer's. Left is faster."),
    dot(WIDTH - 260, 16, true) + label(WIDTH - 250, 16, "nonmono"),
    dot(WIDTH - 175, 16, false) + label(WIDTH - 165, 16, "the peer in WebAssembly"),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y}" font-family="sans-serif" font-size="12">`,
    "<title>nonmono beside its peers</title>",
    `<rect width="${WIDTH}" height="${y}" fill="#fff"/>`,
    ...legend,
    ...axis,
    ...marks,
    "</svg>\n",
  ].join("\n");
}

function hasNativePeer({ ratios }: GroupReport): boolean {
  return ["clingo", "swipl"].includes(ratios[0]?.over);
}

/** A ratio beyond the axis stands at its edge. */
function xOf(ratio: number): number {
  const [least, most] = [TICKS[0] / 2, 1.5 * TICKS[TICKS.length - 1]];
  const share = Math.log(ratio / least) / Math.log(most / least);
  return Math.round(LABELS + Math.min(1, Math.max(0, share)) * (WIDTH - 20 - LABELS));
}

function label(x: number, y: number, text: string, attributes: string = ""): string {
  return `<text x="${x}" y="${y + 4}" ${attributes}>${text}</text>`;
}

function rule(x1: number, y1: number, x2: number, y2: number, colour: string): string {
  return `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${colour}"/>`;
}

function dot(x: number, y: number, isOurs: boolean): string {
  const paint = isOurs ? `fill="${OURS}"` : `fill="none" stroke="${THEIRS}" stroke-width="2"`;
  return `<circle cx="${x}" cy="${y}" r="${isOurs ? 5 : 4}" ${paint}/>`;
}
