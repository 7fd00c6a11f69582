import { withJoinedSubclass } from './columns/split-symbols.js';
import { findHeader, type HeaderOptions } from './header.js';
import { filledWidth, isBlank, sameName, type TableRow } from './row.js';
import { SYMBOL_CONTENT } from './symbol-cells.js';

export { filledWidth, isBlank, sameName };

/** Where the header and the symbols are, as far as the first rows of a table show. */
export interface TableLayout {
  /** The header's row. Null in a table without one. */
  readonly header: number | null;
  /** Whether nothing shows that the header is not a row of data. */
  readonly isHeaderGuessed: boolean;
  readonly width: number;
  /** The columns that mostly hold symbols. */
  readonly symbolColumns: readonly number[];
}

export function findLayout(rows: readonly TableRow[], options: HeaderOptions): TableLayout {
  const { holds } = options.content ?? SYMBOL_CONTENT;
  const found = findHeader(rows.map(withJoinedSubclass), options);
  const header = found?.index ?? null;
  const body = rows.slice(header === null ? 0 : header + 1).filter((row) => !isBlank(row));
  const names = header === null ? null : (rows[header] ?? []);
  const widest = body.reduce((most, row) => Math.max(most, filledWidth(row)), 1);
  // A last column without a name counts only if it holds something.
  const width = names ? Math.max(filledWidth(names), Math.min(widest, names.length)) : widest;
  // In a row that is too long, cells stand in the wrong columns.
  const aligned = body.filter((row) => filledWidth(row) <= width);
  const counted = aligned.length > 0 ? aligned : body;
  const symbolColumns = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const filled = counted.map((row) => row[column] ?? '').filter((cell) => cell.trim() !== '');
    return filled.length > 0 && holdsAtLeast(filled, holds, filled.length / 3);
  });
  return { header, isHeaderGuessed: found?.isSure === false, width, symbolColumns };
}

function holdsAtLeast(
  cells: readonly string[],
  holds: (cell: string) => boolean,
  count: number,
): boolean {
  let found = 0;
  return cells.some((cell) => holds(cell) && ++found >= count);
}
