import { dayBefore, type Day } from '../../events/vocabulary/day.js';
import type { IpcSymbol } from '../../events/vocabulary/symbol.js';
import { keptOrFolded } from '../checkpoint/fold-store.js';
import { firstIndex } from '../collections/sorted.js';
import { withoutPauses, withPauses } from '../collections/time-slices.js';
import { Derived } from '../graph/derived.js';
import type { SymbolGraph } from '../graph/symbol-graph.js';
import type { Lifespan } from '../merge/lives.js';
import type { Way } from './chain.js';
import {
  foldGroupIndex,
  SYMBOL_WIDTH,
  type IndexedMove,
  type StoredGroupIndex,
} from './group-index-fold.js';

/** From `start` up to, but not including, `end`. */
export interface NumberRange {
  readonly start: number;
  readonly end: number;
}

/** The ends of a chain that follows all transfers. Its lists are in no order. */
export interface IndexedChain {
  readonly targets: number[];
  readonly deadEnds: number[];
  readonly moves: IndexedMove[];
}

const PART = 'groups';
const indexes = new Derived<GroupIndex>();

export function groupIndexOf(graph: SymbolGraph): GroupIndex {
  const fold = (): string => withoutPauses(foldGroupIndex(graph));
  const read = (): Buffer => keptOrFolded(graph.folds.store, graph.shards.key, PART, fold);
  return indexes.of(graph, '', () => new GroupIndex(read()));
}

/** Makes sure that the index is kept, without reading it. */
export async function keepGroupIndex(graph: SymbolGraph): Promise<void> {
  const { store } = graph.folds;
  const { key } = graph.shards;
  if (store.has(key, PART)) return;
  store.put(key, PART, Buffer.from(await withPauses(foldGroupIndex(graph))));
}

/**
 * The lives and the advanced-level transfers of all groups, and of the few higher places that have
 * a transfer. Work that spans the IPC reads this one fold in place of every shard and every list.
 * Symbols are numbered in IPC order.
 */
export class GroupIndex {
  private readonly stored: StoredGroupIndex;
  /** Only those that were asked for. */
  private readonly symbols: (IpcSymbol | undefined)[];

  constructor(private readonly data: Buffer) {
    this.stored = JSON.parse(data.toString('latin1', data.indexOf('\n'))) as StoredGroupIndex;
    this.symbols = new Array<undefined>(this.stored.stories.length);
  }

  /** The symbols from the first to the last, both included. */
  between(first: string, last: string): NumberRange {
    return {
      start: firstIndex(this.stored.stories, (_, number) => this.symbol(number) >= first),
      end: firstIndex(this.stored.stories, (_, number) => this.symbol(number) > last),
    };
  }

  symbol(number: number): IpcSymbol {
    const start = number * SYMBOL_WIDTH;
    return (this.symbols[number] ??= this.data
      .toString('latin1', start, start + SYMBOL_WIDTH)
      .trimEnd() as IpcSymbol);
  }

  lives(number: number): readonly Lifespan[] {
    const { stories, ofStory, distinctLives } = this.stored;
    return distinctLives[ofStory.lives[stories[number] as number] as number] as Lifespan[];
  }

  /** In the order of travel. */
  moves(number: number, way: Way): readonly IndexedMove[] {
    const { stories, ofStory, distinctMoves } = this.stored;
    const numbers = way === 'forward' ? ofStory.forward : ofStory.backward;
    return distinctMoves[numbers[stories[number] as number] as number] as IndexedMove[];
  }

  /** The symbols in the range from which a transfer leads on that way. */
  transferred({ start, end }: NumberRange, way: Way): number[] {
    const all = this.stored.transferred[way];
    return all.slice(
      firstIndex(all, (it) => it >= start),
      firstIndex(all, (it) => it >= end),
    );
  }

  /** As `followChain` with `follow: ALL`, whose rules have made the moves. */
  chain(start: number, from: Day, to: Day): IndexedChain {
    const isForward = from <= to;
    const way = isForward ? 'forward' : 'backward';
    const chain: IndexedChain = { targets: [], deadEnds: [], moves: [] };
    // Paths join again. The rest of the way is then the same, and is followed once.
    const passed = new Set<number>();
    const isFirstTime = (number: number, movesLeft: number): boolean => {
      const state = movesLeft * this.symbols.length + number;
      if (passed.has(state)) return false;
      passed.add(state);
      return true;
    };
    const visit = (number: number, since: Day): void => {
      const moves = this.moves(number, way);
      for (let at = 0; at < moves.length; at++) {
        const move = moves[at] as IndexedMove;
        if (isForward ? move.date <= since : move.date > since) continue;
        if (isForward ? move.date > to : move.date <= to) break;
        if (!isFirstTime(number, moves.length - at)) return;
        chain.moves.push(move);
        const day = isForward ? move.date : dayBefore(move.date);
        move.next.forEach((next) => visit(next, day));
        if (move.stays) continue;
        if (move.next.length === 0) chain.deadEnds.push(number);
        return;
      }
      if (isFirstTime(number, 0)) chain.targets.push(number);
    };
    visit(start, from);
    return chain;
  }
}
