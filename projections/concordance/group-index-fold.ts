import type { Day } from '../../events/vocabulary/day.js';
import type { IpcSymbol } from '../../events/vocabulary/symbol.js';
import { Distinct } from '../checkpoint/distinct.js';
import { getOrCompute } from '../collections/maps.js';
import type { SymbolGraph } from '../graph/symbol-graph.js';
import type { Life, Lifespan } from '../merge/lives.js';
import { movesOf, type Way } from './chain.js';

/** That of a group's symbol. Higher places are filled with blanks. */
export const SYMBOL_WIDTH = 14;

/**
 * The fold's second line. The first has the symbols in IPC order, which gives each its number. Equal
 * values are kept once, so that reading it makes few objects.
 */
export interface StoredGroupIndex {
  /** For each symbol, the number of its story. Many symbols have the same. */
  readonly stories: readonly number[];
  /** For each story, the number of its lives and those of its moves on each way. */
  readonly ofStory: Readonly<Record<'lives' | Way, readonly number[]>>;
  readonly distinctLives: readonly (readonly Lifespan[])[];
  readonly distinctMoves: readonly (readonly IndexedMove[])[];
  /** The symbols from which a transfer leads on that way, in order. */
  readonly transferred: Readonly<Record<Way, readonly number[]>>;
}

/** What one release does to a symbol that a chain has reached. */
export interface IndexedMove {
  readonly date: Day;
  readonly stays: boolean;
  /** The symbols at the other ends of its transfers, in order. */
  readonly next: readonly number[];
}

type TransferEnds = Readonly<Record<Way, ReadonlySet<IpcSymbol>>>;

const SYMBOLS_PER_STEP = 100;

/** It yields wherever its caller may pause. */
export function* foldGroupIndex(graph: SymbolGraph): Generator<void, string> {
  const ends = yield* findTransferEnds(graph);
  const hasTransfer = (it: IpcSymbol): boolean => ends.forward.has(it) || ends.backward.has(it);
  const symbols = graph.symbols().filter((it) => it.length > 4 || hasTransfer(it));
  const numbers = new Map<IpcSymbol, number>();
  symbols.forEach((symbol, number) => hasTransfer(symbol) && numbers.set(symbol, number));

  const table = new StoryTable(graph, numbers);
  const stories: number[] = [];
  for (const symbol of symbols) {
    if (stories.push(table.numberOf(symbol)) % SYMBOLS_PER_STEP === 0) yield;
  }
  const transferred = (way: Way): number[] =>
    [...ends[way]].sort().map((it) => numbers.get(it) as number);
  const stored: StoredGroupIndex = {
    stories,
    ...table.contents(),
    transferred: { forward: transferred('forward'), backward: transferred('backward') },
  };
  yield;
  return `${symbols.map((it) => it.padEnd(SYMBOL_WIDTH)).join('')}\n${JSON.stringify(stored)}`;
}

/** The sources and the targets. */
function* findTransferEnds(graph: SymbolGraph): Generator<void, TransferEnds> {
  const ends = { forward: new Set<IpcSymbol>(), backward: new Set<IpcSymbol>() };
  for (const shard of graph.shards.all().filter(({ inputs }) => inputs.hasRevisions)) {
    for (const symbol of shard.validity.symbols) {
      for (const { to } of graph.transfers.outOf(symbol, 'ADVANCED')) {
        ends.forward.add(symbol);
        ends.backward.add(to);
      }
    }
    yield;
  }
  return ends;
}

/** Numbers the distinct stories. A story is a symbol's lives with its moves on both ways. */
class StoryTable {
  private readonly stories = new Distinct();
  private readonly lives = new Distinct();
  private readonly moves = new Distinct();
  private readonly numbersOfLives = new Map<readonly Life[], number>();
  private readonly storiesByLives = new Map<number, number>();

  constructor(
    private readonly graph: SymbolGraph,
    /** Of the symbols that have a transfer. */
    private readonly numbers: ReadonlyMap<IpcSymbol, number>,
  ) {}

  numberOf(symbol: IpcSymbol): number {
    const own = this.graph.lives(symbol);
    const lives = getOrCompute(this.numbersOfLives, own, () =>
      this.lives.numberOf(lifespansJson(own)),
    );
    const find = (): number =>
      this.stories.numberOf(
        JSON.stringify([lives, this.movesOf(symbol, 'forward'), this.movesOf(symbol, 'backward')]),
      );
    // Without transfers, a symbol's moves follow from its lives.
    return this.numbers.has(symbol) ? find() : getOrCompute(this.storiesByLives, lives, find);
  }

  contents(): Pick<StoredGroupIndex, 'ofStory' | 'distinctLives' | 'distinctMoves'> {
    const rows = parsed<number[]>(this.stories);
    const column = (at: number): number[] => rows.map((row) => row[at] as number);
    return {
      ofStory: { lives: column(0), forward: column(1), backward: column(2) },
      distinctLives: parsed(this.lives),
      distinctMoves: parsed(this.moves),
    };
  }

  private movesOf(symbol: IpcSymbol, way: Way): number {
    const moves = movesOf(this.graph, symbol, way, 'ADVANCED').map(
      ({ date, stays, steps }): IndexedMove => ({
        date,
        stays,
        next: steps.map(
          ({ from, to }) => this.numbers.get(way === 'forward' ? to : from) as number,
        ),
      }),
    );
    return this.moves.numberOf(JSON.stringify(moves));
  }
}

function lifespansJson(lives: readonly Life[]): string {
  return JSON.stringify(lives, (key, value: unknown) => (key === 'sources' ? undefined : value));
}

function parsed<Value>({ values }: Distinct): Value[] {
  return JSON.parse(`[${values.join()}]`) as Value[];
}
