import { buffer } from 'node:stream/consumers';
import readExcelFile from 'read-excel-file/node';
import { messageOf } from '../../../events/failure.js';
import { BadFile } from '../input/bad-file.js';
import type { Row } from './delimited.js';
import type { UserFile } from './user-file.js';

export interface Sheet {
  readonly name: string;
  readonly rows: Row[];
}

/** The sheets of an .xlsx workbook, with every cell as text. Unlike text files, it is held in memory. */
export async function readWorkbook(file: UserFile): Promise<Sheet[]> {
  const sheets = await readExcelFile(await buffer(file.bytes), { trim: false }).catch(
    (error: unknown) => {
      throw new BadFile(file.path, `the workbook cannot be read (${messageOf(error)})`);
    },
  );
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data.map((row) => row.map(textOf)),
  }));
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) {
    return Number.isNaN(cell.getTime())
      ? ''
      : cell.toISOString().replace(/(?:T00:00:00)?\.\d+Z$/, '');
  }
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return typeof cell === 'string' || typeof cell === 'number' ? String(cell) : '';
}
