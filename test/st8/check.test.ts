import { beforeAll, expect, it } from 'vitest';
import { apiOver } from '../support/api.js';
import { SAMPLES } from '../support/graph.js';
import { scratchFile } from '../support/scratch.js';

const INDEXING_CODE = `<ipc_valid_symbols edition="20260101">
  <IPCSymbol symbol="C12R0001010000" entryType="I"/><IPCSymbol symbol="C12N0001000000" entryType="K"/>
</ipc_valid_symbols>`;

let api;
beforeAll(async () => {
  api = await apiOver([SAMPLES, scratchFile('ipc_valid_symbols_20260101.xml', INDEXING_CODE)]);
});

async function findings(record, at) {
  const query = `query ($record: String!, $at: Date) {
    st8Check(records: [$record]) { findings(at: $at) { code severity position message } } }`;
  return (await api.data(query, { record, at })).st8Check[0].findings;
}

it('reads a record into its fields, and a bad one fails no other', async () => {
  const { st8Check } = await api.data(`{
    st8Check(records: ["EP1 G06N 20/10 20190101A N20210118BHEP", "nonsense"]) {
      document layout findings { code }
      record { text code symbol { code } version level position value actionDate status source office }
    } }`);
  expect(st8Check).toEqual([
    {
      document: 'EP1',
      layout: 'COLLAPSED',
      findings: [{ code: 'LAYOUT' }, { code: 'BLANK_FIELD' }],
      record: {
        text: 'G06N  20/10        20190101A N20210118BHEP        ',
        code: 'G06N 20/10',
        symbol: { code: 'G06N 20/10' },
        version: '2019-01-01',
        level: 'ADVANCED',
        position: null,
        value: 'NON_INVENTION',
        actionDate: '2021-01-18',
        status: 'ORIGINAL',
        source: 'HUMAN',
        office: 'EP',
      },
    },
    { document: null, layout: null, findings: [{ code: 'NOT_A_RECORD' }], record: null },
  ]);
});

it.each([
  ['G06N  20/10        20190101AFI20210118BHEP'],
  ['G06N  20/00        20190101CFI20210118BHEP'],
  ['G06N               20060101SFI20210118BHEP'],
  ['C12R   1/01        20060101ALN20260118BHEP'],
  // No loaded file covers 2024, or tells of this symbol before 2023.
  ['G06N  20/10        20240101AFI20240118BHEP'],
  ['H01L  21/02        20060101AFI20070118BHEP'],
  // One that is marked to be deleted needs no review.
  ['G06F  15/18        20060101AFI20190118DMEP'],
  // Its action date is that of the deletion, and says nothing of the level.
  ['G06F  15/18        20060101CFI20190118DMEP'],
])('finds nothing in %j', async (record) => expect(await findings(record)).toEqual([]));

it.each([
  ['A01B  99/99        20060101AFI20210118BHEP', 'UNKNOWN_SYMBOL', 1, 'in no loaded file'],
  ['G06N  20/10        20060101AFI20100118BHEP', 'SYMBOL_NOT_VALID', 1, 'not yet valid in 2006.01'],
  [
    'G06F  15/18        20190101AFI20210118BHEP',
    'SYMBOL_NOT_VALID',
    1,
    'no longer valid in 2019.01',
  ],
  ['G06N  20/10        20190315AFI20210118BHEP', 'WRONG_VERSION', 20, 'no version'],
  ['G06N  20/10        20250101AFI20250118BHEP', 'WRONG_VERSION', 20, 'its indicator was 2019.01'],
  ['H01L  21/02        19680901AFI20050118BHEP', 'WRONG_VERSION', 20, '20060101'],
  ['H01L  21/44        20060101AFI20250318BHEP', 'WRONG_VERSION', 20, 'was 2025.01'],
  ['G06N  20/10        20190101CFI20210118BHEP', 'WRONG_LEVEL', 28, 'for main groups'],
  ['G06N  20/10        20190101CFI20210118DMEP', 'WRONG_LEVEL', 28, 'for main groups'],
  ['G06N  20/10        20190101SFI20210118BHEP', 'WRONG_LEVEL', 28, 'for a subclass'],
  ['G06N               20060101AFI20210118BHEP', 'WRONG_LEVEL', 28, 'for a group'],
  ['H04M   2/07        20060601CFI20070118BHEP', 'WRONG_LEVEL', 28, 'predecessor was H04M 1/00'],
  ['H04M   1/00        20060101AFI20070118BHEP', 'WRONG_LEVEL', 28, 'only in the core level'],
  ['C12R   1/01        20060101ALI20260118BHEP', 'INDEXING_AS_INVENTION', 30, 'indexing code'],
  [
    'G06F  15/18        20060101AFI20100118BHEP',
    'NEEDS_REVIEW',
    20,
    'deleted in 2019.01: see G06N 20/00',
  ],
  ['G06F  15/    18            A I', 'NEEDS_REVIEW', 20, 'deleted in 2019.01'],
])('finds in %j: %s', async (record, code, position, words) => {
  expect(await findings(record)).toContainEqual(
    expect.objectContaining({ code, position, message: expect.stringContaining(words) }),
  );
});

it('looks for revisions only up to the day asked for', async () => {
  const record = 'H01L  21/44        20060101AFI20100118BHEP';
  expect(await findings(record, '2024-12-31')).toEqual([]);
  expect(await findings(record, '2025.01')).toMatchObject([
    { severity: 'WARNING', message: expect.stringContaining('changed scope in 2025.01') },
  ]);
});

it('bounds the records and their length', async () => {
  const query = 'query ($records: [String!]!) { st8Check(records: $records) { layout } }';
  for (const records of [Array(10_001).fill(''), ['x'.repeat(1001)]]) {
    expect((await api.ask(query, { records })).errors[0].extensions.code).toBe('BAD_ARGUMENT');
  }
});

it('prints', async () => {
  const query = '{ st8Print(records: ["G06N 20/10 20190101AFI20210118BHEP"], format: MARKDOWN) }';
  expect(await api.data(query)).toEqual({ st8Print: 'Int. Cl.  \n***G06N 20/10*** (2019.01)' });
});
