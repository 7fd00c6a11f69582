import { readSymbolList } from '../../../events/symbol-list.js';
import type { Row } from './delimited.js';

/** Where the header and the symbols are, as far as the first rows of a table show. */
export interface Layout {
  /** The header's row. Null in a table without one. */
  readonly header: number | null;
  readonly width: number;
  /** The columns that mostly hold symbols. */
  readonly symbolColumns: readonly number[];
}

const IPC_NAME =
  /(?<![a-z])(?:ipc|ipk|cib|icl|int\.? ?cl)|symbol|class|klass|(?<![a-z])codes?$|мпк|分類|分类|분류/i;

/** `named` is a column that the user says the header has. */
export function findLayout(rows: readonly Row[], named?: string): Layout {
  const firstData = rows.findIndex((row) => row.some(holdsSymbols));
  const dataColumn = rows[firstData]?.findIndex(holdsSymbols);
  const above = firstData < 0 ? rows : rows.slice(0, firstData);
  const byName = named ? rows.findIndex((row) => row.some((cell) => sameName(cell, named))) : -1;
  const single = rows.every((row) => filledWidth(row) <= 1);
  const header = byName >= 0 ? byName : likeliestHeader(above, dataColumn, single);

  const body = rows.slice(header === null ? 0 : header + 1).filter((row) => !isBlank(row));
  const names = header === null ? null : (rows[header] ?? []);
  const widest = body.reduce((most, row) => Math.max(most, filledWidth(row)), 1);
  // A last column without a name counts only if it holds something.
  const width = names ? Math.max(filledWidth(names), Math.min(widest, names.length)) : widest;
  // In a row that is too long, cells stand in the wrong columns.
  const aligned = body.filter((row) => filledWidth(row) <= width);
  const judged = aligned.length > 0 ? aligned : body;
  const symbolColumns = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const filled = judged.map((row) => row[column] ?? '').filter((cell) => cell.trim() !== '');
    return filled.length > 0 && filled.filter(holdsSymbols).length * 3 >= filled.length;
  });
  return { header, width, symbolColumns };
}

export function isBlank(row: Row): boolean {
  return row.every((cell) => cell.trim() === '');
}

/** Without the empty cells at its end. */
export function filledWidth(row: Row): number {
  return row.findLastIndex((cell) => cell.trim() !== '') + 1;
}

export function sameName(a: string, b: string): boolean {
  const key = (name: string): string =>
    name
      .normalize('NFKC')
      .trim()
      .toLowerCase()
      .replace(/[\s_-]+/g, ' ');
  return key(a) === key(b);
}

export function isIpcName(name: string): boolean {
  return IPC_NAME.test(name.trim());
}

/** Sections and classes do not count: kind codes such as A1 and B2 look the same. */
export function holdsSymbols(cell: string): boolean {
  const items = readSymbolList(cell);
  const symbols = items.filter(({ reading }) =>
    reading.symbol === null
      ? ['CPC', 'ECLA', 'FI', 'CUT_SHORT'].includes(reading.problem)
      : reading.symbol.length >= 4,
  );
  return symbols.length > 0 && (symbols.length * 2 > items.length || symbols[0] === items[0]);
}

/** The row with the most names. Of equal ones the first, unless a blank row sets it off as a title. */
function likeliestHeader(
  rows: readonly Row[],
  symbolColumn: number | undefined,
  single: boolean,
): number | null {
  let best: number | null = null;
  let bestScore = 0;
  let afterBlank = false;
  for (const [index, row] of rows.entries()) {
    afterBlank ||= isBlank(row);
    const cells = row.filter((cell) => cell.trim() !== '');
    const names = cells.filter(isName).length;
    const over = symbolColumn === undefined ? row : [row[symbolColumn] ?? ''];
    const ipcNamed = over.some((cell) => isIpcName(cell) && cell.length <= LONGEST_NAME);
    // In a plain list, a first line that is no symbol is more safely kept as a row.
    if (!ipcNamed && (single || names * 2 <= cells.length)) continue;
    const score = names + (ipcNamed ? 0.5 : 0);
    if (score > bestScore || (score === bestScore && afterBlank)) {
      [best, bestScore, afterBlank] = [index, score, false];
    }
  }
  return best;
}

const LONGEST_NAME = 80;

function isName(cell: string): boolean {
  return /\p{L}/u.test(cell) && (isIpcName(cell) || !/\d{3}|^\s*[A-Z]{1,2}\d+\s*$/.test(cell));
}
