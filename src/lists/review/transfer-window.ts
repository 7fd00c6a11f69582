import { dayBefore, type Day } from '../../../events/vocabulary/day.js';
import type { IpcSymbol } from '../../../events/vocabulary/symbol.js';
import { getOrCompute } from '../../../projections/collections/maps.js';
import type { Way } from '../../../projections/concordance/chain.js';
import type { IndexedMove } from '../../../projections/concordance/group-index-fold.js';
import {
  groupIndexOf,
  type GroupIndex,
  type IndexedChain,
} from '../../../projections/concordance/group-index.js';
import type { SymbolGraph } from '../../../projections/graph/symbol-graph.js';
import { WORK, type CountWork } from '../work.js';
import type { IndexedSelection } from './indexed-selection.js';

/** A group on the other side of an entry's border, with which the entry has exchanged subject matter. */
export interface BorderMove {
  readonly group: IpcSymbol;
  /** The version in which the subject matter reached its target, or left its source. */
  readonly version: Day;
  /** All groups at the other end of the time span that share subject matter with it. */
  readonly counterparts: readonly IpcSymbol[];
}

type IsInside = (group: number) => boolean;

/**
 * The transfers after one day, up to and including another. Most groups have none and cost nothing.
 * A group is given by its number in the index.
 */
export class TransferWindow {
  readonly index: GroupIndex;
  private readonly movedOutOf = new Map<IndexedSelection, BorderMove[]>();
  private readonly forward = new Map<number, IndexedChain>();
  private readonly backward = new Map<number, IndexedChain>();

  constructor(
    readonly graph: SymbolGraph,
    readonly from: Day,
    readonly to: Day,
    readonly countWork?: CountWork,
  ) {
    this.index = groupIndexOf(graph);
  }

  /** The groups outside the selections, valid at the end, that hold subject matter of theirs. */
  movedOut(selections: readonly IndexedSelection[]): readonly BorderMove[] {
    const only = selections.length === 1 && selections[0];
    const find = (): BorderMove[] => this.findMovedOut(selections);
    return only ? getOrCompute(this.movedOutOf, only, find) : find();
  }

  /** The groups outside the selections, valid at the start, whose subject matter they now hold. */
  movedIn(selections: readonly IndexedSelection[]): BorderMove[] {
    const isInside = insideOf(selections);
    const sources = new Set<number>();
    for (const target of this.crossing(selections, 'backward', isInside)) {
      const lastArrival = this.firstTransfer(target, 'backward')?.date ?? this.to;
      const { targets, deadEnds } = this.follow(target, lastArrival, this.from);
      for (const it of targets.concat(deadEnds)) if (!isInside(it)) sources.add(it);
    }
    return [...sources].flatMap((group) => {
      const { targets, moves } = this.successorsOf(group);
      const [version] = moves.flatMap(({ date, next }) => (next.some(isInside) ? date : [])).sort();
      return version && targets.some(isInside) ? this.borderMove(group, version, targets) : [];
    });
  }

  /** The groups outside the selection that held subject matter of it, but no longer do at the end. */
  passedThrough(selection: IndexedSelection): IpcSymbol[] {
    const isInside = insideOf([selection]);
    return [...this.crossing([selection], 'forward', isInside)].flatMap((source) => {
      const { targets, moves } = this.successorsOf(source);
      const holders = new Set(targets);
      return moves
        .flatMap(({ next }) => next.filter((it) => !holders.has(it) && !isInside(it)))
        .map((it) => this.index.symbol(it));
    });
  }

  /** Whether the group was created in the span, and took over no subject matter that existed at its start. */
  isWhollyNew(group: number): boolean {
    return this.predecessorsOf(group).targets.length === 0;
  }

  private findMovedOut(selections: readonly IndexedSelection[]): BorderMove[] {
    const isInside = insideOf(selections);
    const arrivals = new Map<number, Day>();
    // Most transfers stay within a subclass, and every way out has a step that crosses the border.
    for (const source of this.crossing(selections, 'forward', isInside))
      addArrivals(arrivals, this.successorsOf(source), isInside);
    const moves: BorderMove[] = [];
    arrivals.forEach((version, group) => {
      // A dead end of the way back is a group that was created on the way, with new subject matter.
      const { targets, deadEnds } = this.predecessorsOf(group);
      const counterparts = targets.concat(deadEnds);
      // What only passed through the selections was never theirs.
      if (counterparts.some(isInside)) moves.push(this.borderMove(group, version, counterparts));
    });
    return moves;
  }

  /** From the end back to the start. */
  private predecessorsOf(group: number): IndexedChain {
    return getOrCompute(this.backward, group, () => this.follow(group, this.to, this.from));
  }

  /** From its first transfer on, since the group may have been created within the span. */
  private successorsOf(group: number): IndexedChain {
    return getOrCompute(this.forward, group, () =>
      this.follow(group, dayBefore(this.firstTransfer(group, 'forward')?.date ?? this.to), this.to),
    );
  }

  private follow(group: number, from: Day, to: Day): IndexedChain {
    const chain = this.index.chain(group, from, to);
    this.countWork?.(chain.moves.reduce((sum, { next }) => sum + next.length, 1) * WORK.step);
    return chain;
  }

  /** The groups of the selections that have a transfer across the border on that way. */
  private crossing(
    selections: readonly IndexedSelection[],
    way: Way,
    isInside: IsInside,
  ): Set<number> {
    const crosses = (move: IndexedMove): boolean => this.spans(move) && !move.next.every(isInside);
    const groups = new Set<number>();
    selections.forEach((selection) => {
      const candidates = this.index.transferred(selection, way);
      this.countWork?.(candidates.length * (WORK.validity + selections.length * WORK.scan));
      candidates.forEach((group) => {
        if (selection.has(group) && this.index.moves(group, way).some(crosses)) groups.add(group);
      });
    });
    return groups;
  }

  private firstTransfer(group: number, way: Way): IndexedMove | undefined {
    return this.index.moves(group, way).find((move) => move.next.length > 0 && this.spans(move));
  }

  private spans({ date }: IndexedMove): boolean {
    return this.from < date && date <= this.to;
  }

  private borderMove(group: number, version: Day, counterparts: readonly number[]): BorderMove {
    const { index } = this;
    return {
      group: index.symbol(group),
      version,
      counterparts: counterparts.map((it) => index.symbol(it)),
    };
  }
}

function insideOf(selections: readonly IndexedSelection[]): IsInside {
  const only = selections.length === 1 && selections[0];
  return only ? (group) => only.has(group) : (group) => selections.some((it) => it.has(group));
}

/** Notes for each target outside the border the first day on which a chain has reached it. */
function addArrivals(
  arrivals: Map<number, Day>,
  { targets, moves }: IndexedChain,
  isInside: IsInside,
): void {
  const outside = new Set(targets.filter((it) => !isInside(it)));
  moves.forEach(({ date, next }) =>
    next.forEach((group) => {
      if (outside.has(group) && date < (arrivals.get(group) ?? '~')) arrivals.set(group, date);
    }),
  );
}
