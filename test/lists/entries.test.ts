import { describe, expect, it } from 'vitest';
import { formatSymbol } from '../../events/vocabulary/symbol.js';
import { readListEntry } from '../../src/lists/entries/entry.js';
import { selectTerm } from '../../src/lists/entries/selected-term.js';
import { formatSelector } from '../../src/lists/entries/selector.js';
import { graphOf } from '../support/graph.js';
import { scheme } from '../support/wipo-files.js';

const spelled = (term) =>
  [formatSelector(term.selector), ...term.exceptions.map(spelled)].join(' less ');

describe('an entry', () => {
  it.each([
    ['H10%', ['H10']],
    ['G06T*', ['G06T']],
    ['G01N  33/%', ['G01N 33']],
    ['H04N   1%', ['H04N 1']],
    ['H01L33/*', ['H01L 33']],
    ['H01L 21/3*', ['H01L21/3*']],
    ['H04N  21', ['H04N 21']],
    ['F23J15', ['F23J 15']],
    ['H01L 33/00 (2010.01)', ['H01L 33/00']],
    ['B01D53/34-72', ['B01D 53/34-B01D 53/72']],
    ['F02M3/02–055', ['F02M 3/02-F02M 3/055']],
    ['C10L 5/00, 5/40-5/48', ['C10L 5/00', 'C10L 5/40-C10L 5/48']],
    ['F02M39-71', ['F02M 39/00-F02M 71/00']],
    ['A01N 25/00 - A01N 65/00', ['A01N 25/00-A01N 65/00']],
    ['E03B 3/04; E03B 3/28-38\nC02F', ['E03B 3/04', 'E03B 3/28-E03B 3/38', 'C02F']],
    ['g06n 5 H01L21/44', ['G06N 5', 'H01L 21/44']],
    ['A61K except A61K 8/*', ['A61K less A61K 8']],
    ['C07D, G01N (not G01N-033)', ['C07D', 'G01N less G01N 33']],
    ['G06F (not G06F 17/30), G06N', ['G06F less G06F 17/30', 'G06N']],
    ['G06F (not G06F 17/30, 19/00)', ['G06F less G06F 17/30 less G06F 19/00']],
  ])('%j is read', (cell, terms) => {
    const entry = readListEntry(cell);
    expect([entry.terms.map(spelled), entry.problems]).toEqual([terms, []]);
  });

  it.each([
    ['Y02T10/12-18', 'NOT_IPC', 'CPC'],
    ['G06F 3/048,120', 'NOT_IPC', 'FI'],
    ['G06F not H04L', 'NOT_IPC', 'condition'],
    ['B01D53/72-34', 'UNREADABLE', 'ends before it starts'],
    ['A61K except cosmetics', 'UNREADABLE', 'exception'],
    ['solar', 'UNREADABLE', 'solar'],
    [';', 'UNREADABLE', 'no symbol'],
    ['H01L, '.repeat(2000), 'UNREADABLE', 'longer than'],
  ])('number %# covers nothing, and says why', (cell, kind, words) => {
    const { terms, problems } = readListEntry(cell);
    expect(terms).toEqual([]);
    expect(problems[0]).toEqual({ kind, reason: expect.stringContaining(words) });
  });

  it('keeps the parts of a condition apart', () => {
    const { terms, conditionParts } = readListEntry('[G01M 3/08 or G01M 3/14] and\r\nE03');
    expect(terms).toEqual([]);
    expect(conditionParts.map((part) => part.map(spelled))).toEqual([
      ['G01M 3/08', 'G01M 3/14'],
      ['E03'],
    ]);
  });
});

it.each([
  ['A01B 1/02-05', '1/02 1/025 1/05 1/08'],
  ['A01B 1-3', '1/00 1/02 1/025 1/05 1/08 1/10 3/00 3/02'],
  ['A01B   1%', '1/00 1/02 1/025 1/05 1/08 1/10'],
  ['A01B except A01B 1, 3/02', '3/00 101/00'],
  ['A01B 1/05', '1/05'],
])('%s covers its groups in IPC order, with those under the last', async (cell, groups) => {
  const graph = await graphOf([
    scheme(2020, [
      '1/00',
      '.1/02',
      '.1/025',
      '.1/05',
      '..1/08',
      '.1/10',
      '3/00',
      '.3/02',
      '101/00',
    ]),
  ]);
  const selection = selectTerm(graph, readListEntry(cell).terms[0], { from: '2015-01-01' });
  const covered = graph.symbols('A01B0').filter(selection.has);
  expect(covered.map((it) => formatSymbol(it).slice(5)).join(' ')).toBe(groups);
});
