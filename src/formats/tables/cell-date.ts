import { dayOf, today, type Day } from '../../../events/day.js';
import { readDate } from '../../../events/version.js';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a text means with the day first, and with the month first. Null where it is no date. */
export type DateReadings = Readonly<Record<DateOrder, Day | null>>;

const TIME =
  /(?:T| +)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M)? ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.年년] ?(\d\d?)(?:[-/.月월] ?(\d\d?)[.日일]?)?)?$/;
const YEAR_LAST = /^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4})$/;
const NAMED_MONTH = /^(?:(\d\d?)[-. ]*([a-z]{3,9})|([a-z]{3,9})\.? (\d\d?))[-., ]*(\d{4})$/i;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
/** Spreadsheets count days from here. */
const SERIAL_ZERO = Date.UTC(1899, 11, 30);
/** Databases fill an unknown date with a far one: PATSTAT's is 9999-12-31. */
const PLAUSIBLE = { first: '1700', last: '2200' };

/** Reads a date as tables hold it. A year or a month alone means its first day. */
export function readCellDate(cell: string): DateReadings {
  // A column of numbers with a gap in it comes out of pandas as 20051229.0.
  const text = cell
    .normalize('NFKC')
    .trim()
    .replace(TIME, '')
    .replace(/(?<=^\d+)\.0$/, '');
  const yearLast = YEAR_LAST.exec(text);
  if (!yearLast) {
    const day = plausible(unambiguous(text));
    return { dmy: day, mdy: day };
  }
  const [first = 0, second = 0, year = 0] = yearLast.slice(1).map(Number);
  return { dmy: plausible(dayOf(year, second, first)), mdy: plausible(dayOf(year, first, second)) };
}

function unambiguous(text: string): Day | null {
  const [, year, month = 1, day = 1] = YEAR_FIRST.exec(text) ?? [];
  // A spreadsheet makes the number 2007.1 of the version 2007.10, so that is no January.
  if (year)
    return /^\d{4}\.\d$/.test(text) ? null : dayOf(Number(year), Number(month), Number(day));
  const named = NAMED_MONTH.exec(text);
  if (named) {
    const name = (named[2] ?? named[3] ?? '').toLowerCase();
    const number = MONTHS.findIndex((candidate) => candidate.startsWith(name)) + 1;
    return dayOf(Number(named[5]), number, Number(named[1] ?? named[4]));
  }
  if (/^[1-5]\d{4}$/.test(text))
    return today(() => new Date(SERIAL_ZERO + Number(text) * 86_400_000));
  return readDate(text);
}

function plausible(day: Day | null): Day | null {
  return day && day > PLAUSIBLE.first && day < PLAUSIBLE.last ? day : null;
}
