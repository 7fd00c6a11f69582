import type { Route } from '../shell/route.js';

export interface Request extends Pick<Route, 'as' | 'from' | 'follow' | 'office'> {
  readonly input: string;
}

/** A symbol followed by a version indicator and a level, or by the blanks and letters of the EPO's short form. */
const RECORD = /[A-H]\d\d[A-Z](?:[ \d]{0,6}\/[ \d]{0,7})? {1,24}(?:\d{8}[ACS]|[ACS] [IN]\b)/;
/** As in print, or as in an ST.8 record. */
const INDICATOR = /[([]\s*\d{4}[.\d]*\s*[)\]]|\s(?:19|20)\d{6}/;
const SAMPLE_LENGTH = 20_000;
const BETWEEN_SYMBOLS = /[\r\n\t;,|]|(?<=[\d)])\s+(?=[A-H] ?\d\d ?[A-Z])/i;

/** By the majority of lines, since real exports of symbols have a stray record here and there. */
export function isRecords({ as, input }: Request): boolean {
  if (as) return as === 'records';
  const lines = recordsIn(input.slice(0, SAMPLE_LENGTH));
  const records = lines.filter((line) => RECORD.test(line)).length;
  return records > 0 && 2 * records >= lines.length;
}

/** Blanks are part of a record, so lines are kept as they are. */
export function recordsIn(text: string): string[] {
  return text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
}

export function symbolsIn(text: string): string[] {
  return text
    .split(BETWEEN_SYMBOLS)
    .map((code) => code.trim())
    .filter((code) => code !== '');
}

export function hasIndicator(symbol: string): boolean {
  return INDICATOR.test(symbol.normalize('NFKC'));
}
