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

export function foldGroupIndex(graph: SymbolGraph): string {
  const transfers = graph.transfers.all('ADVANCED');
  const ends = {
    forward: new Set(transfers.map(({ from }) => from)),
    backward: new Set(transfers.map(({ to }) => to)),
  };
  const hasTransfer = (it: IpcSymbol): boolean => ends.forward.has(it) || ends.backward.has(it);
  const symbols = graph.symbols().filter((it) => it.length > 4 || hasTransfer(it));
  const numbers = new Map<IpcSymbol, number>();
  symbols.forEach((symbol, number) => hasTransfer(symbol) && numbers.set(symbol, number));
  const numberOf = (symbol: IpcSymbol): number => numbers.get(symbol) as number;

  const [stories, lives, moves] = [new Distinct(), new Distinct(), new Distinct()];
  const numberOfMoves = (symbol: IpcSymbol, way: Way): number => {
    const indexed = movesOf(graph, symbol, way, 'ADVANCED').map(
      ({ date, stays, steps }): IndexedMove => ({
        date,
        stays,
        next: steps.map(({ from, to }) => numberOf(way === 'forward' ? to : from)),
      }),
    );
    return moves.numberOf(JSON.stringify(indexed));
  };
  const numbersOfLives = new Map<readonly Life[], number>();
  const storiesByLives = new Map<number, number>();
  const numberOfStory = (symbol: IpcSymbol): number => {
    const own = graph.lives(symbol);
    const number = getOrCompute(numbersOfLives, own, () => lives.numberOf(lifespansJson(own)));
    const find = (): number =>
      stories.numberOf(
        `[${number},${numberOfMoves(symbol, 'forward')},${numberOfMoves(symbol, 'backward')}]`,
      );
    // Without transfers, a symbol's moves follow from its lives.
    return numbers.has(symbol) ? find() : getOrCompute(storiesByLives, number, find);
  };

  const transferred = (way: Way): number[] => [...ends[way]].sort().map(numberOf);
  const numbersOfStories = symbols.map(numberOfStory);
  const rows = parsed<number[]>(stories);
  const column = (at: number): number[] => rows.map((row) => row[at] as number);
  const stored: StoredGroupIndex = {
    stories: numbersOfStories,
    ofStory: { lives: column(0), forward: column(1), backward: column(2) },
    distinctLives: parsed(lives),
    distinctMoves: parsed(moves),
    transferred: { forward: transferred('forward'), backward: transferred('backward') },
  };
  return `${symbols.map((it) => it.padEnd(SYMBOL_WIDTH)).join('')}\n${JSON.stringify(stored)}`;
}

function lifespansJson(lives: readonly Life[]): string {
  return JSON.stringify(lives, (key, value: unknown) => (key === 'sources' ? undefined : value));
}

function parsed<Value>({ values }: Distinct): Value[] {
  return JSON.parse(`[${values.join()}]`) as Value[];
}
