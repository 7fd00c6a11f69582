import { mainGroupOf } from '../ipc/codes.js';
import { inOrder, type Graph, type GraphEdge, type GraphNode } from './model.js';

/** A column with more boxes than this no longer fits on a screen. */
const CROWDED = 16;
/** So few default transfers are what the reader came for. */
const DEFAULTS_KEPT = 6;

/**
 * Folds the symbols of a crowded column by main group, and by subclass where that is not enough.
 * The focus and dead ends stay in sight, and a default is never folded with what is none.
 */
export function folded(graph: Graph, focus: string, opened: ReadonlySet<string>): Graph {
  const defaults = graph.edges.filter(({ kind }) => kind === 'DEFAULT');
  const onDefault = new Set(defaults.flatMap(({ from, to }) => [from, to]));
  const foldOf = new Map<string, GraphNode>();

  const fold = (nodes: GraphNode[], placeOf: (code: string) => string): GraphNode[] => {
    const keepsDefaults = nodes.filter(({ id }) => onDefault.has(id)).length <= DEFAULTS_KEPT;
    const groups = new Map<string, GraphNode[]>();
    for (const node of nodes) {
      const isDefault = onDefault.has(node.id);
      const staysOut =
        node.code === focus || node.deadEnd || node.deadStart || (isDefault && keepsDefaults);
      const id = staysOut
        ? node.id
        : `${node.date} ${placeOf(node.code)} ${isDefault ? 'defaults' : 'others'}`;
      groups.set(id, [...(groups.get(id) ?? []), node]);
    }
    return [...groups].flatMap(([id, members]) => {
      const [first] = members;
      if (!first || members.length === 1) return members;
      return {
        id,
        date: first.date,
        code: placeOf(first.code),
        members: members.map(({ code }) => code),
      };
    });
  };

  const shown = (column: GraphNode[]): GraphNode[] => {
    if (column.length <= CROWDED) return column;
    const byMainGroup = fold(column, mainGroupOf);
    const boxes =
      byMainGroup.length <= 2 * CROWDED ? byMainGroup : fold(column, (code) => code.slice(0, 4));
    return boxes.flatMap((box) => {
      const members = column.filter(({ code }) => box.members?.includes(code));
      if (opened.has(box.id)) return members;
      for (const { id } of members) foldOf.set(id, box);
      return box;
    });
  };

  const dates = [...new Set(graph.nodes.map(({ date }) => date))];
  const nodes = dates.flatMap((date) => shown(graph.nodes.filter((node) => node.date === date)));
  const edges = new Map<string, GraphEdge>();
  for (const edge of graph.edges) {
    const [from, to] = [foldOf.get(edge.from)?.id ?? edge.from, foldOf.get(edge.to)?.id ?? edge.to];
    const known = edges.get(from + to)?.kind;
    if (!known || known === 'STAYS' || edge.kind === 'DEFAULT')
      edges.set(from + to, { from, to, kind: edge.kind });
  }
  return { nodes: inOrder(nodes), edges: [...edges.values()], gaps: graph.gaps };
}
