const EDITIONS = [
  '1968-09',
  '1974-07',
  '1980-01',
  '1985-01',
  '1990-01',
  '1995-01',
  '2000-01',
  '2006-01',
].map((month) => `${month}-01`);
const IRREGULAR = ['2007-01-01', '2007-10-01', '2008-01-01', '2008-04-01'];
const FIRST_YEARLY = 2009;
const DAY_MS = 86_400_000;

export interface Span {
  readonly from: string;
  readonly to: string;
}

/** In UTC, as the API has it. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

/** "2026.01" for 2026-01-01. Any other day of a month stays as it is. */
export function versionName(day: string): string {
  return day.endsWith('-01') ? `${day.slice(0, 4)}.${day.slice(5, 7)}` : day;
}

/** As `versionName`, with the edition where it is one: "2000.01 (IPC7)". */
export function versionTitle(day: string): string {
  const edition = EDITIONS.indexOf(day) + 1;
  return versionName(day) + (edition > 0 ? ` (IPC${edition})` : '');
}

/** "1968.09 to 2022.01 and 2023.01 to 2024.01". */
export function spanNames(spans: readonly Span[]): string {
  const names = spans.map(({ from, to }) => `${versionName(from)} to ${versionName(to)}`);
  return new Intl.ListFormat('en-GB').format(names);
}

/** The day meant by any of the API's ways to write one, or null. */
export function readDay(input: string): string | null {
  const text = input.trim();
  const edition = /^IPC ?([1-8])$/i.exec(text);
  if (edition) return EDITIONS[Number(edition[1]) - 1] ?? null;
  const day = text
    .replace(/^(\d{4})\.(\d\d)$/, '$1-$2-01')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const isDay = /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(Date.parse(day));
  return isDay && addDays(day, 0) === day ? day : null;
}

/** The days on which WIPO's versions came into force, oldest first. */
export function versionsUntil(day: string): string[] {
  const years = Math.max(0, Number(day.slice(0, 4)) - FIRST_YEARLY + 1);
  const yearly = Array.from({ length: years }, (_, index) => `${FIRST_YEARLY + index}-01-01`);
  return [...EDITIONS, ...IRREGULAR, ...yearly].filter((version) => version <= day);
}

/** "2025.01", or for an event that the files do not date exactly, "2015.01–2023.01". */
export function whenOf(event: { date: string; earliestDate: string; exact: boolean }): string {
  const { date, earliestDate, exact } = event;
  if (exact) return versionName(date);
  return earliestDate < date
    ? `${versionName(earliestDate)}–${versionName(date)}`
    : `by ${versionName(date)}`;
}
