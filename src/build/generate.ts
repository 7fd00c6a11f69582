import { mkdirSync, writeFileSync } from 'node:fs';
import { schema } from '../graphql/schema.js';
import { operationsModule, readOperations } from './operations.js';

// `npm run generate`: the explorer's operations, checked against the schema and typed from it.
const source = await operationsModule(schema, readOperations('src/explorer'));
mkdirSync('src/explorer/generated', { recursive: true });
writeFileSync('src/explorer/generated/operations.ts', source);
