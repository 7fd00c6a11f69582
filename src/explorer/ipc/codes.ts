/** These functions take symbols as the API displays them: H, H01, H01L, H01L 21/44. */

export const SECTIONS = [...'ABCDEFGH'];

export function isGroup(code: string): boolean {
  return code.includes('/');
}

export function isSubgroup(code: string): boolean {
  return isGroup(code) && !code.endsWith('/00');
}

export function mainGroupOf(code: string): string {
  return code.replace(/\/\d+$/, '/00');
}

/** The places above it that its own parts name, from the section down. */
export function enclosingPlaces(code: string): string[] {
  const places = [code.slice(0, 1), code.slice(0, 3), code.slice(0, 4), mainGroupOf(code)];
  return [...new Set(places)].filter((place) => place !== code);
}

export function isWithin(code: string, place: string): boolean {
  return code === place || enclosingPlaces(code).includes(place);
}

/** IPC order: main groups count as numbers, and subgroups as decimals. */
export function compareCodes(one: string, other: string): number {
  const [a, b] = [sortKey(one), sortKey(other)];
  return a < b ? -1 : Number(a > b);
}

function sortKey(code: string): string {
  return code.replace(/ (\d+)\//, (_, mainGroup: string) => mainGroup.padStart(4, '0'));
}

export function compact(code: string): string {
  return code.replace(' ', '');
}

/** A plainly typed place as the API would display it. It serves for those that no file names. */
export function tidied(text: string): string {
  const bare = text.replace(/\s+/g, '').toUpperCase();
  const group = /^([A-H]\d\d[A-Z])(\d{1,4})(?:\/(\d{2,6})?)?$/.exec(bare);
  return group ? `${group[1]} ${Number(group[2])}/${group[3] ?? '00'}` : bare;
}
