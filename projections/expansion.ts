import { dayBefore, type Day } from '../events/day.js';
import { Failure } from '../events/failure.js';
import { formatSymbol, mainGroupOf, rankOf, type IpcSymbol } from '../events/symbol.js';
import { FIRST_EDITION } from '../events/version.js';
import { followChain, startingDay } from './chain.js';
import { gapsBetween, type Span } from './gaps.js';
import { groupBy } from './grouping.js';
import { isUnder, unplacedIn } from './hierarchy.js';
import { symbolsAround } from './listing.js';
import { inSlices } from './slices.js';
import { compareText } from './sorted.js';
import type { SymbolGraph } from './symbol-graph.js';
import type { Transfer } from './transfers.js';

export interface ExpansionOptions {
  /** Left out, the whole history. */
  readonly since?: Day | null;
  readonly today: Day;
  readonly includeDescendants?: boolean | null;
  /** Refuses to start from more symbols than this. */
  readonly limit?: number;
}

export type Role = 'ASKED' | 'DESCENDANT' | 'PREDECESSOR' | 'SUCCESSOR';

/** A symbol that has held the subject matter. Where a date is inexact, the time is the longest possible. */
export interface Holder {
  readonly symbol: IpcSymbol;
  readonly role: Role;
  /** Null where no loaded file shows its beginning. */
  readonly from: Day | null;
  /** The last day. Null while it still does. */
  readonly to: Day | null;
  /** Whether it has also held other subject matter: only part of it was transferred. */
  readonly partial: boolean;
}

export interface Expansion {
  /** In IPC order. */
  readonly holders: readonly Holder[];
  /** The symbols asked for that no loaded file names. */
  readonly unknown: readonly IpcSymbol[];
  readonly gaps: readonly Span[];
  /** For a person: what else may be missing. */
  readonly warnings: readonly string[];
}

/** Every symbol that has held the subject matter of these: their predecessors, and their successors. */
export async function expand(
  graph: SymbolGraph,
  symbols: readonly IpcSymbol[],
  options: ExpansionOptions,
): Promise<Expansion> {
  const { today } = options;
  const since = options.since ?? FIRST_EDITION;
  const asked = [...new Set(symbols)];
  const starts = await startsOf(graph, asked, since, options);

  const holders = new Map<IpcSymbol, Holder>();
  const backward = new Set<Transfer>();
  const forward = new Set<Transfer>();
  await inSlices(starts, ([symbol, role]) => {
    const from = startingDay(graph, symbol, today, 'ADVANCED');
    const route = { from, follow: 'ALL', level: 'ADVANCED' } as const;
    const stepsTo = (to: Day): readonly Transfer[] =>
      followChain(graph, symbol, { ...route, to }).steps;
    if (since < from) for (const step of stepsTo(since)) backward.add(step);
    if (from < today) for (const step of stepsTo(today)) forward.add(step);
    holders.set(symbol, { symbol, role, ...lifeAround(graph, symbol, from), partial: false });
  });
  for (const holder of [
    ...relatives(graph, starts, backward, 'PREDECESSOR'),
    ...relatives(graph, starts, forward, 'SUCCESSOR'),
  ]) {
    holders.set(holder.symbol, merged(holders.get(holder.symbol), holder));
  }

  const unknown = asked.filter((symbol) => !graph.record(symbol).known);
  return {
    holders: [...holders.values()]
      .filter(({ role, to }) => role === 'ASKED' || !to || to >= since)
      .sort((a, b) => compareText(a.symbol, b.symbol)),
    unknown,
    gaps: gapsBetween(graph, since < today ? since : today, today, 'ADVANCED'),
    warnings: asked.flatMap((symbol) => warningsOn(graph, symbol, options)),
  };
}

async function startsOf(
  graph: SymbolGraph,
  asked: readonly IpcSymbol[],
  since: Day,
  { today, includeDescendants, limit = Infinity }: ExpansionOptions,
): Promise<Map<IpcSymbol, Role>> {
  const starts = new Map<IpcSymbol, Role>();
  for (const place of includeDescendants ? asked : []) {
    await inSlices(symbolsAround(graph, place), (symbol) => {
      const record = graph.record(symbol);
      const day = record.nearestPossibleDay(today);
      if (record.known && day >= since && day <= today && isUnder(graph, symbol, place, day)) {
        starts.set(symbol, 'DESCENDANT');
      }
      if (starts.size <= limit) return;
      throw new Failure(
        'BAD_ARGUMENT',
        `These places hold more than ${limit} symbols. Ask for smaller ones.`,
      );
    });
  }
  for (const symbol of asked) if (graph.record(symbol).known) starts.set(symbol, 'ASKED');
  return starts;
}

/**
 * Goes through the steps release by release, away from the symbols asked for. A symbol is reached in
 * whole only if all that it exchanged in that release is with symbols that were themselves whole.
 */
function* relatives(
  graph: SymbolGraph,
  starts: ReadonlyMap<IpcSymbol, Role>,
  steps: Iterable<Transfer>,
  role: 'PREDECESSOR' | 'SUCCESSOR',
): Iterable<Holder> {
  const back = role === 'PREDECESSOR';
  const whole = new Set(starts.keys());
  const releases = [...groupBy(steps, ({ date }) => date)].sort(([a], [b]) => compareText(a, b));
  for (const [date, taken] of back ? releases.reverse() : releases) {
    const reached = [...new Set(taken.map((step) => (back ? step.from : step.to)))].map(
      (symbol) => {
        const all = graph.transfers[back ? 'outOf' : 'into'](symbol, 'ADVANCED');
        const others = all
          .filter((step) => step.date === date)
          .flatMap((step) => {
            if (back) return step.sourceModification === 'DELETED' ? [step.to] : [step.to, symbol];
            return step.targetModification === 'NEW' ? [step.from] : [step.from, symbol];
          });
        const life = lifeAround(graph, symbol, back ? dayBefore(date) : date);
        const time = back ? { ...life, to: dayBefore(date) } : { ...life, from: date };
        return { symbol, role, ...time, partial: !others.every((other) => whole.has(other)) };
      },
    );
    for (const { symbol, partial } of reached) whole[partial ? 'delete' : 'add'](symbol);
    yield* reached;
  }
}

function lifeAround(graph: SymbolGraph, symbol: IpcSymbol, day: Day): Pick<Holder, 'from' | 'to'> {
  const life = graph.record(symbol).lives.find(({ deleted }) => !deleted || day < deleted.date);
  return {
    from: life?.created?.earliest ?? null,
    to: life?.deleted ? dayBefore(life.deleted.date) : null,
  };
}

function merged(known: Holder | undefined, found: Holder): Holder {
  if (!known) return found;
  if (known.role === 'ASKED' || known.role === 'DESCENDANT') return known;
  return {
    ...known,
    from: known.from && found.from && (known.from < found.from ? known.from : found.from),
    to: known.to && found.to && (known.to > found.to ? known.to : found.to),
    partial: known.partial || found.partial,
  };
}

function warningsOn(graph: SymbolGraph, symbol: IpcSymbol, options: ExpansionOptions): string[] {
  const code = formatSymbol(symbol);
  const record = graph.record(symbol);
  const warnings = record.known ? [] : [`${code} is in no loaded file.`];
  if (symbol.length <= 4 && !options.includeDescendants) {
    warnings.push(
      `Transfers are between groups: include the descendants of ${code} to follow them.`,
    );
  }
  if (rankOf(symbol) === 'SUBGROUP' && options.includeDescendants) {
    const day = record.nearestPossibleDay(options.today);
    if (unplacedIn(graph, mainGroupOf(symbol), day).some((other) => other > symbol)) {
      warnings.push(
        `Descendants of ${code} may be missing: no loaded scheme places all groups after it.`,
      );
    }
  }
  return warnings;
}
