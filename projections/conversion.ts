import type { Day } from '../events/day.js';
import type { ClassifyingLevel } from '../events/properties.js';
import { looksLikeCpcIndexing, readSymbol } from '../events/spelling.js';
import { formatSymbol, type IpcSymbol } from '../events/symbol.js';
import { versionName } from '../events/version.js';
import { followChain, type Chain, type Follow } from './chain.js';
import { gapsBetween, type Span } from './gaps.js';
import type { SymbolGraph } from './symbol-graph.js';

export type Outcome = 'UNCHANGED' | 'MOVED' | 'SPLIT' | 'NO_MATCH' | 'UNKNOWN_SYMBOL' | 'MALFORMED';

export interface ConversionOptions {
  /** Left out, the symbol is taken as it stood nearest to `to`. */
  readonly from?: Day | null;
  readonly to: Day;
  readonly follow?: Follow | null;
  readonly level?: ClassifyingLevel | null;
}

export interface Conversion extends Chain {
  readonly input: string;
  /** Null unless a loaded file names it. */
  readonly symbol: IpcSymbol | null;
  readonly outcome: Outcome;
  /** The nearest day to the one asked for on which the symbol is not known to be invalid. */
  readonly from: Day | null;
  readonly to: Day;
  readonly gaps: readonly Span[];
  readonly complete: boolean;
  readonly reason: string | null;
}

/** Where a symbol, in any spelling, leads between two days, forward or backward. It never throws. */
export function convert(graph: SymbolGraph, input: string, options: ConversionOptions): Conversion {
  const reading = readSymbol(input);
  if (reading.symbol === null) return refused(input, 'MALFORMED', reading.reason, options);
  const { symbol } = reading;
  if (graph.record(symbol).known) return chainOf(graph, symbol, options, input);
  return refused(input, 'UNKNOWN_SYMBOL', whyUnknown(symbol), options);
}

export function whyUnknown(symbol: IpcSymbol): string {
  const unknown = `${formatSymbol(symbol)} is in no loaded file.`;
  return looksLikeCpcIndexing(symbol)
    ? `${unknown} Groups from 2000 are CPC indexing codes, not IPC symbols.`
    : unknown;
}

export function chainOf(
  graph: SymbolGraph,
  symbol: IpcSymbol,
  options: ConversionOptions,
  input = formatSymbol(symbol),
): Conversion {
  const { to } = options;
  const from = graph.record(symbol).nearestPossibleDay(options.from ?? to);
  const route = { from, to, follow: options.follow ?? 'ALL', level: options.level ?? 'ADVANCED' };
  const { targets, steps, deadEnds } = followChain(graph, symbol, route);
  const gaps = gapsBetween(graph, from, to, route.level);
  const remarks = [
    options.from && options.from !== from && otherDay(graph, symbol, options.from, from),
    deadEnds.length > 0 && noWayOn(deadEnds, from <= to, route.follow),
    gaps.length > 0 && `No loaded concordance list covers ${gaps.map(spanName).join(', ')}.`,
    from === to && graph.record(symbol).status(to) === 'UNKNOWN' && untold(symbol, to),
  ];
  return {
    input,
    symbol,
    outcome: outcomeOf(symbol, targets),
    from,
    to,
    targets,
    steps,
    deadEnds,
    gaps,
    complete: gaps.length === 0 && deadEnds.length === 0,
    reason: remarks.filter(Boolean).join(' ') || null,
  };
}

/** "2023.01 to 2024.01". */
export function spanName({ from, to }: Span): string {
  return `${versionName(from)} to ${versionName(to)}`;
}

export function outcomeOf(symbol: IpcSymbol, targets: readonly IpcSymbol[]): Outcome {
  if (targets.length !== 1) return targets.length === 0 ? 'NO_MATCH' : 'SPLIT';
  return targets[0] === symbol ? 'UNCHANGED' : 'MOVED';
}

function otherDay(graph: SymbolGraph, symbol: IpcSymbol, asked: Day, used: Day): string {
  const state = graph.record(symbol).status(asked) === 'DELETED' ? 'no longer' : 'not yet';
  return `${formatSymbol(symbol)} was ${state} valid on ${asked}, so it is taken as of ${used}.`;
}

function untold(symbol: IpcSymbol, day: Day): string {
  return `The loaded files do not show whether ${formatSymbol(symbol)} was valid on ${day}.`;
}

const DEAD_ENDS_NAMED = 5;

function noWayOn(deadEnds: readonly IpcSymbol[], forward: boolean, follow: Follow): string {
  const more = deadEnds.length - DEAD_ENDS_NAMED;
  const named = deadEnds.slice(0, DEAD_ENDS_NAMED).map((symbol) => formatSymbol(symbol));
  const subject = named.join(', ') + (more > 0 ? ` and ${more} more` : '');
  if (forward) return `No loaded transfer leads on from the deletion of ${subject}.`;
  const transfer = follow === 'DEFAULT' ? 'default transfer' : 'transfer';
  return `No loaded ${transfer} leads back from the creation of ${subject}.`;
}

function refused(
  input: string,
  outcome: Outcome,
  reason: string,
  { to }: ConversionOptions,
): Conversion {
  const nothing = { targets: [], steps: [], deadEnds: [], gaps: [] };
  return { input, symbol: null, outcome, from: null, to, ...nothing, complete: false, reason };
}
