import { graphlib, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { Span } from '../ipc/versions.js';
import type { Graph, GraphEdge, GraphNode } from './model.js';

export const HEADER_HEIGHT = 40;
const MARGIN = 14;
const GUTTER = 72;
const GAP_WIDTH = 24;
const ARROW_ROOM = 8;
const [NARROWEST, WIDEST] = [196, 400];

export interface Columns {
  readonly columns: readonly { date: string; x: number }[];
  /** The gaps that lie before, between or after the columns. */
  readonly bands: readonly { spans: Span[]; x: number; width: number }[];
  readonly nodeWidth: number;
  readonly width: number;
}

export interface Drawing {
  readonly boxes: readonly { node: GraphNode; x: number; y: number; height: number }[];
  readonly paths: readonly { edge: GraphEdge; d: string }[];
  readonly height: number;
}

/** One column for each version, as wide as there is room for. */
export function columnsOf({ nodes, gaps }: Graph, room: number): Columns {
  const dates = [...new Set(nodes.map(({ date }) => date))];
  const gapsBefore = [...dates, '9999'].map((date, index) =>
    gaps.filter(({ from, to }) => from < date && to > (dates[index - 1] ?? '')),
  );
  const spaces = gapsBefore.map(({ length }, index) => {
    const isOuter = index === 0 || index === dates.length;
    return (isOuter ? MARGIN : GUTTER) + (length > 0 ? GAP_WIDTH + (isOuter ? MARGIN : 0) : 0);
  });
  const sum = (count: number): number => spaces.slice(0, count).reduce((a, b) => a + b, 0);
  const share = Math.floor((room - sum(spaces.length)) / dates.length);
  const nodeWidth = Math.max(NARROWEST, Math.min(WIDEST, share));
  const spaceAt = (index: number): number => sum(index) + index * nodeWidth;
  return {
    columns: dates.map((date, index) => ({ date, x: spaceAt(index) + (spaces[index] ?? 0) })),
    bands: gapsBefore
      .map((spans, index) => ({
        spans,
        x: spaceAt(index) + ((spaces[index] ?? 0) - GAP_WIDTH) / 2,
        width: GAP_WIDTH,
      }))
      .filter(({ spans }) => spans.length > 0),
    nodeWidth,
    width: sum(spaces.length) + dates.length * nodeWidth,
  };
}

/** dagre orders each column and finds the heights. An edge's `minlen` holds its ends in their columns. */
export function drawingOf(
  graph: Graph,
  { columns, nodeWidth }: Columns,
  heightOf: (node: GraphNode) => number,
): Drawing {
  const columnOf = new Map(
    graph.nodes.map(({ id, date }) => [id, columns.findIndex((it) => it.date === date)]),
  );
  const xOf = (column: number): number => columns[column]?.x ?? 0;
  const placed = new graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>();
  placed.setGraph({ rankdir: 'LR', nodesep: 8, edgesep: 8, align: 'UL' });
  for (const node of graph.nodes)
    placed.setNode(node.id, { width: nodeWidth, height: heightOf(node) });
  const order = new Map(graph.nodes.map(({ id }, index) => [id, index]));
  const edges = graph.edges.toSorted((a, b) => (order.get(a.to) ?? 0) - (order.get(b.to) ?? 0));
  for (const { from, to, kind } of edges) {
    const minlen = (columnOf.get(to) ?? 0) - (columnOf.get(from) ?? 0);
    placed.setEdge(from, to, { minlen, weight: kind === 'OTHER' ? 1 : 2 });
  }
  layout(placed, { useDynamic: false });

  const middleOf = (id: string): number => HEADER_HEIGHT + (placed.node(id).y ?? 0);
  const boxes = graph.nodes.map((node) => {
    const height = heightOf(node);
    return { node, x: xOf(columnOf.get(node.id) ?? 0), y: middleOf(node.id) - height / 2, height };
  });
  let bottom = Math.max(...boxes.map(({ y, height }) => y + height));
  const paths = edges.map((edge) => {
    const [first, last] = [columnOf.get(edge.from) ?? 0, columnOf.get(edge.to) ?? 0];
    const { points = [] } = placed.edge(edge.from, edge.to);
    let [x, y] = [xOf(first) + nodeWidth, middleOf(edge.from)];
    let d = `M${x},${y}`;
    for (let column = first + 1; column <= last; column++) {
      // dagre gives a point in each column that an edge passes, and one between every two.
      const nextY =
        column === last
          ? middleOf(edge.to)
          : HEADER_HEIGHT + (points[2 * (column - first)]?.y ?? 0);
      const nextX = xOf(column) - (column === last ? ARROW_ROOM : 0);
      d += `C${(x + nextX) / 2},${y} ${(x + nextX) / 2},${nextY} ${nextX},${nextY}`;
      [x, y] = [nextX + nodeWidth, nextY];
      d += column === last ? 'h1' : `H${x}`;
      bottom = Math.max(bottom, y);
    }
    return { edge, d };
  });
  return { boxes, paths, height: bottom + MARGIN };
}
