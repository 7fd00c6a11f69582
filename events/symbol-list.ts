import { readSymbol, type Reading } from './spelling.js';
import { subclassOf } from './symbol.js';

export interface ListedSymbol {
  /** As written, with its subclass put back where the list left it out. */
  readonly text: string;
  readonly reading: Reading;
}

/** Labels that stand in front of a list, or in the middle of one: "Int. Cl.7", "(IPC1-7):". */
const LABEL =
  /\(IPC[\d -]*\) *:?|\bIPC[\d -]*:|(?:\(51\) *)?\bInt\.? ?Cl\b\.? ?(?:\d\b|\(\d{4}\))? *:?/gi;
/** Brackets and quotes around the items, as in JSON. Those of a version indicator stay. */
const WRAPPING = /(\[ *\d{4}(?:\.\d\d|\d{4})? *\])|[[\]{}"']/g;
const SEPARATOR = new RegExp(
  `(${[
    /[;；|\t\r\n]/,
    /[,，、](?! *(?:\d{3} *@?[A-Z]?|@[A-Z]) *(?:$|[;,|\s]))/, // but not the comma within an FI code
    /\/\/(?! *\d+(?![\d/]))/, // additional information follows, unless it is a doubled slash
    /(?:\s[+&/]|\+|\s)(?=[A-HY]\d\d[A-Z](?![A-Z]))/,
  ]
    .map((pattern) => pattern.source)
    .join('|')})`,
  'i',
);
const GROUP_ALONE = /^\d{1,4} *[/:] *\d/;

/**
 * Reads a list of symbols as databases put it in one cell. A symbol that the list repeats comes once.
 * What is no symbol stays in the list, with the reason.
 */
export function readSymbolList(cell: string): ListedSymbol[] {
  const whole = cell.trim();
  const reading = whole.length <= LONGEST_PLAIN_SYMBOL ? readSymbol(whole) : null;
  if (reading?.symbol) return [{ text: whole, reading }];

  const parts = whole
    .replace(LABEL, ';')
    .replace(WRAPPING, (_, version?: string) => version ?? ';')
    .split(SEPARATOR);
  const items = new Map<string, ListedSymbol>();
  let subclass: string | null = null;
  for (let index = 0; index < parts.length; index += 2) {
    let text = parts[index]?.trim() ?? '';
    if (text === '') continue;
    // After a semicolon, a bare "146/32" is as likely a national class.
    if (subclass && parts[index - 1] === ',' && GROUP_ALONE.test(text))
      text = `${subclass} ${text}`;
    const item = { text, reading: readSymbol(text) };
    const { symbol } = item.reading;
    subclass = symbol && symbol.length > 4 ? subclassOf(symbol) : null;
    if (!items.has(symbol ?? text)) items.set(symbol ?? text, item);
  }
  // Punctuation alone is not the same as nothing.
  if (items.size === 0 && whole !== '') return [{ text: whole, reading: readSymbol(whole) }];
  return [...items.values()];
}

/**
 * Cuts a cell where a list is sure to part, into pieces that `readSymbolList` reads alone as it would
 * within the whole. Lists seldom recur, but their pieces do.
 */
export function listPieces(cell: string): string[] {
  return SURE_SEPARATOR.test(cell) ? cell.split(SURE_SEPARATOR) : [cell];
}

const SURE_SEPARATOR = /[;|\n]|,(?= ?[A-H]\d\d[A-Z][ \d])/;

/** "H04L9999/999999" with a blank. */
const LONGEST_PLAIN_SYMBOL = 16;
