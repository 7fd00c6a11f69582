/** A symbol followed by a version indicator and a level, or by the blanks and letters of the EPO's short form. */
const RECORD = /[A-H]\d\d[A-Z](?:[ \d]*\/ ?\d*)? +(?:\d{8}[ACS]|[ACS] [IN]\b)/;
const BETWEEN_SYMBOLS = /[\r\n\t;,|]|(?<=[\d)])\s+(?=[A-H] ?\d\d ?[A-Z])/i;

export function looksLikeRecords(text: string): boolean {
  return RECORD.test(text);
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
