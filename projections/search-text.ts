import { formatSymbol, type IpcSymbol } from '../events/symbol.js';
import type { Expansion, Holder } from './expansion.js';

/** For Espacenet's smart search. */
export function espacenetQuery(expansion: Expansion): string {
  return searched(expansion)
    .map((symbol) => `ipc=${formatSymbol(symbol, 'COMPACT')}`)
    .join(' OR ');
}

/** For `ipc_class_symbol IN (…)`: quoted, and with the blanks that PATSTAT stores. */
export function patstatList(expansion: Expansion): string {
  return searched(expansion)
    .map((symbol) => `'${formatSymbol(symbol, 'PATSTAT')}'`)
    .join(', ');
}

/** "2019-2024", "since 2025", "until 2018". */
export function yearsOf({ from, to }: Holder): string {
  const [first, last] = [from?.slice(0, 4), to?.slice(0, 4)];
  if (!last) return first ? `since ${first}` : 'until today';
  if (!first) return `until ${last}`;
  return first === last ? first : `${first}-${last}`;
}

/** A symbol that the loaded files lack may well exist, so the search keeps it. */
function searched({ holders, unknown }: Expansion): IpcSymbol[] {
  return [...holders.map(({ symbol }) => symbol), ...unknown].sort();
}
