import { Failure } from '../../events/failure.js';
import type { SymbolGraph } from '../../projections/symbol-graph.js';
import { readGraph } from './read-graph.js';

/** As `readGraph`, for commands whose every answer would be "unknown" if the store were the wrong one. */
export async function readHistory(location: string): Promise<SymbolGraph> {
  const graph = await readGraph(location);
  if (graph.releases.length > 0) return graph;
  throw new Failure(
    'EMPTY_STORE',
    'The store holds no IPC release. Load one with `ipc-history load`, or name another store with --store.',
  );
}
