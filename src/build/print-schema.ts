import { writeFileSync } from 'node:fs';
import { printSchema } from 'graphql';
import { schema } from '../graphql/schema.js';

// `npm run schema`
writeFileSync('schema.graphql', `${printSchema(schema)}\n`);
