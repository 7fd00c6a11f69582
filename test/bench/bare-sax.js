import { createReadStream } from 'node:fs';
import sax from 'sax';

// The baseline of loading: one pass of the same parser over a file, doing nothing with it.
const parser = sax.parser(true);
for await (const text of createReadStream(process.argv[2], 'utf8')) parser.write(text);
parser.close();
