import type { Day } from '../events/day.js';
import type { ClassifyingLevel } from '../events/properties.js';
import type { IpcSymbol } from '../events/symbol.js';
import type { SymbolGraph } from './symbol-graph.js';

/**
 * The days on which a chain that holds the symbol can change course, in either direction. Between two
 * of them, it makes no difference to the targets from which day the symbol is converted.
 */
export function turningDays(graph: SymbolGraph, symbol: IpcSymbol, level: ClassifyingLevel): Day[] {
  const days = new Set<Day>();
  for (const { date } of graph.transfers.outOf(symbol, level)) days.add(date);
  for (const { date } of graph.transfers.into(symbol, level)) days.add(date);
  for (const { created, deleted } of graph.record(symbol).lives) {
    if (created) days.add(created.earliest);
    if (deleted) days.add(deleted.date);
  }
  return [...days].sort();
}
