/** Gives a graph's nodes and edges their places, with dagre. */
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import {
  type Block,
  type Box,
  type Drawing,
  type GraphEdge,
  type GraphNode,
  type Point,
  TYPE,
} from "../report.js";
import { clipped, counted } from "./wording.js";

export interface Sketch extends Partial<Pick<Drawing, "colourings">> {
  readonly title: string;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** A tree keeps its children in their order. */
  readonly isTree?: boolean;
}

type Size = Pick<Box, "width" | "height">;

/** Beyond these a layout takes seconds, and nobody can read it. */
export const MOST_NODES = 150;
const MOST_EDGES = 300;

const MOST_LINES = 8;
const LONGEST_LINE = 44;
const PIECE = new RegExp(
  `.{1,${LONGEST_LINE}}$|.{1,${LONGEST_LINE - 1}},|.{${LONGEST_LINE}}`,
  "gsu",
);
/** Of a node, as its tooltip and the list of edges give it. */
const MOST_TEXT = 10_000;
/** How far an edge from a node to itself reaches out to the right. */
const LOOP = 34;
const MARGIN = 16;
const SHELF_WIDTH = 520;

export function drawing(sketch: Sketch): Block {
  const { title, edges, isTree = false, colourings = [] } = sketch;
  if (sketch.nodes.length === 0) return { kind: "note", text: `${title}: nothing to draw.` };
  if (sketch.nodes.length > MOST_NODES || edges.length > MOST_EDGES) {
    const size = `${counted(sketch.nodes.length, "node")} and ${counted(edges.length, "edge")}`;
    return { kind: "note", text: `${title}: ${size} are too many to draw.` };
  }

  const nodes = sketch.nodes.map(measured);
  const graph = laidOut(nodes, edges, isTree);
  const linked = graph.nodeCount() > 0 ? graph.graph() : {};
  const shelf = new Shelf(linked.width ?? 0, linked.height ?? MARGIN);

  const placed = nodes.map((node, id) => {
    const { x = 0, y = 0 } = graph.hasNode(`${id}`) ? graph.node(`${id}`) : shelf.place(node);
    return { ...node, x, y };
  });
  const routed = edges.map((edge, id) => {
    const [from, to] = [placed[edge.from], placed[edge.to]];
    if (from === to) return { ...edge, ...loopAt(from, edge.style === undefined) };
    const { points = [], x = 0, y = 0 } = graph.edge(`${edge.from}`, `${edge.to}`, `${id}`);
    const bends = points.slice(1, -1);
    const ends = [borderOf(from, bends[0] ?? to), borderOf(to, bends.at(-1) ?? from)];
    return { ...edge, points: [ends[0], ...bends, ends[1]], labelAt: { x, y } };
  });
  const { width, height } = shelf;
  return { kind: "drawing", title, width, height, nodes: placed, edges: routed, colourings };
}

/** The nodes that have an edge. A loop is drawn by hand, and only gets room here. */
function laidOut(
  nodes: readonly Size[],
  edges: readonly GraphEdge[],
  isTree: boolean,
): Graph<GraphLabel, NodeLabel, EdgeLabel> {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const margins = { marginx: MARGIN, marginy: MARGIN };
  graph.setGraph({ nodesep: 22, edgesep: 22, ranksep: isTree ? 30 : 52, ...margins });

  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const loops = new Set(edges.filter(({ from, to }) => from === to).map(({ from }) => from));
  for (const [id, { width, height }] of nodes.entries()) {
    if (!linked.has(id)) continue;
    graph.setNode(`${id}`, { width: width + (loops.has(id) ? 4 * LOOP : 0), height });
  }
  for (const [id, { from, to, label = "" }] of edges.entries()) {
    if (from === to) continue;
    const room = { width: label.length * TYPE.advance, height: label ? TYPE.line : 0 };
    graph.setEdge(`${from}`, `${to}`, { ...room, labelpos: "c" }, `${id}`);
  }

  if (linked.size > 0) layout(graph, { disableOptimalOrderHeuristic: isTree });
  return graph;
}

/** Rows below the graph for the nodes without edges, which dagre would put in one long line. */
class Shelf {
  width: number;
  height: number;
  #left = MARGIN;
  #top: number;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = this.#top = height;
  }

  place({ width, height }: Size): Point {
    if (this.#left + width + MARGIN > Math.max(this.width, SHELF_WIDTH)) {
      [this.#left, this.#top] = [MARGIN, this.height];
    }
    const centre = { x: this.#left + width / 2, y: this.#top + height / 2 };
    this.#left += width + MARGIN;
    this.width = Math.max(this.width, this.#left);
    this.height = Math.max(this.height, this.#top + height + MARGIN);
    return centre;
  }
}

function measured(node: GraphNode): GraphNode & Size {
  const folded = node.lines.flatMap((line) => fold(clipped(line, MOST_TEXT)));
  const isCut = folded.length > MOST_LINES;
  const lines = isCut ? [...folded.slice(0, MOST_LINES), "…"] : folded;
  const isAsGiven = !isCut && folded.length === node.lines.length;
  const whole = isAsGiven ? undefined : clipped(node.lines.join(" "), MOST_TEXT);
  const caption = node.caption && clipped(node.caption, LONGEST_LINE);
  const all = caption ? [...lines, caption] : lines;
  const width = TYPE.advance * Math.max(...all.map(({ length }) => length)) + 26;
  return { ...node, lines, whole, caption, width, height: TYPE.line * all.length + 14 };
}

/** Breaks a long line, after a comma where there is one. */
function fold(line: string): string[] {
  return line.length <= LONGEST_LINE ? [line] : (line.match(PIECE) ?? []);
}

/** Where the line from a box's centre to a point leaves the box. */
function borderOf({ x, y, width, height }: Box, towards: Point): Point {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = Math.min(width / 2 / Math.abs(dx), height / 2 / Math.abs(dy));
  return { x: x + share * dx, y: y + share * dy };
}

/** A plain loop lies inside a marked one, so that a node can have both. */
function loopAt({ x, y, width }: Box, isPlain: boolean): { points: Point[]; labelAt: Point } {
  const side = x + width / 2;
  const [reach, rise] = isPlain ? [0.7 * LOOP, 12] : [LOOP, 20];
  const points = [
    { x: side - 1, y: y - rise / 3 },
    { x: side + reach, y: y - rise },
    { x: side + reach, y: y + rise },
    { x: side, y: y + rise / 3 },
  ];
  return { points, labelAt: { x: side + reach + 18, y } };
}
