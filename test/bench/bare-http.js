import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

// The baseline of a repeated GET: the same body, with no work at all.
const body = readFileSync(process.argv[2]);
const headers = { 'content-type': 'application/json', 'content-length': body.length };
const server = createServer((_, response) => response.writeHead(200, headers).end(body));
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
