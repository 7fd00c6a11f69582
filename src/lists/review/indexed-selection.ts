import {
  groupIndexOf,
  type GroupIndex,
  type NumberRange,
} from '../../../projections/concordance/group-index.js';
import type { SymbolGraph } from '../../../projections/graph/symbol-graph.js';
import type { Selection } from '../entries/selection.js';

/** A selection in the numbers of the graph's group index. */
export class IndexedSelection implements NumberRange {
  readonly index: GroupIndex;
  readonly start: number;
  readonly end: number;

  constructor(
    graph: SymbolGraph,
    private readonly selection: Selection,
  ) {
    this.index = groupIndexOf(graph);
    ({ start: this.start, end: this.end } = this.index.between(selection.first, selection.last));
  }

  has(number: number): boolean {
    if (number < this.start || number >= this.end) return false;
    return this.selection.isUnbroken || this.selection.has(this.index.symbol(number));
  }
}
