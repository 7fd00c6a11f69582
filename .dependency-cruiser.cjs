const STORE_PORT = 'src/store/port\\.ts';
const LOG = 'src/log/';

/** What each folder may import of this project, besides itself. */
const ALLOWED = {
  'events/': [],
  'projections/': ['events/'],
  'src/formats/': ['events/'],
  'src/store/': ['events/'],
  [LOG]: ['events/', 'projections/', STORE_PORT],
  'src/load/': ['events/', 'projections/', 'src/formats/', LOG, STORE_PORT],
  'src/graphql/': ['events/', 'projections/', LOG, STORE_PORT],
  'src/explorer/': [],
};

module.exports = {
  forbidden: [
    ...Object.entries(ALLOWED).map(([folder, allowed]) => ({
      name: `imports-of-${folder}`,
      severity: 'error',
      from: { path: `^${folder}` },
      to: {
        path: '^(events|projections|src|test)/',
        pathNot: `^(${[folder, ...allowed].join('|')})`,
      },
    })),
    {
      name: 'events-import-nothing',
      severity: 'error',
      from: { path: '^events/' },
      to: { pathNot: '^events/' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      // GraphQL types refer to each other by nature.
      from: { pathNot: '^src/graphql/types/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
