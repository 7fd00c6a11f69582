import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { FileIdentity } from '../../../events/commit.js';
import { BadFile, located, type Position } from './bad-file.js';
import { decode, withPlainLineEnds } from './decode.js';
import { firstBytes, type InputFile } from './input-files.js';
import { LIMITS } from './limits.js';

/** Enough of a file to tell its format. */
export interface Head {
  readonly name: string;
  readonly text: string;
  /** The local name of the root element, if the file is XML. */
  readonly root: string | null;
  readonly rootPosition?: Position;
}

const HEAD_BYTES = 64 * 1024;
const MARKUP = /<!--[^]*?(?:-->|$)|<[?!][^>[]*(?:\[[^\]]*\]?\s*)?>?|<(?:[\w.-]+:)?([\w.-]+)/g;

export async function readHead(file: InputFile): Promise<Head> {
  const bytes = (await firstBytes(file, HEAD_BYTES)).subarray(0, HEAD_BYTES);
  // Formats are told by ASCII alone, and this encoding takes any bytes, even a character cut in two.
  const ascii = Buffer.from(bytes.toString('hex', 0, 3) === 'efbbbf' ? bytes.subarray(3) : bytes);
  const wide = ascii.subarray(0, 4).includes(0);
  let text = '';
  const parts = wide
    ? decode(file.path, Readable.from([ascii]), { encoding: 'latin1' })
    : Readable.from([ascii.toString('latin1')]);
  for await (const part of withPlainLineEnds(parts)) text += part;
  const tag = /^\s*</.test(text) && [...text.matchAll(MARKUP)].find((match) => match[1]);
  if (!tag) return { name: file.name, text, root: null };
  const before = text.slice(0, tag.index).split('\n');
  const rootPosition = { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
  return { name: file.name, text, root: tag[1] ?? null, rootPosition };
}

/** One reading of a file as text with LF line ends, which also gathers its checksum and warnings. */
export class TextFile {
  readonly name: string;
  readonly path: string;
  readonly warnings: string[] = [];
  bytesRead = 0;
  private readonly hash = createHash('sha256');

  constructor(
    private readonly file: InputFile,
    private readonly maxBytes = Infinity,
  ) {
    this.name = file.name;
    this.path = file.path;
  }

  /** Holds once the text has been read to its end. */
  get identity(): FileIdentity {
    return { name: this.name, sha256: this.hash.copy().digest('hex') };
  }

  text(): AsyncIterable<string> {
    return withPlainLineEnds(
      decode(this.path, this.bytes(), { warn: (message) => this.warnings.push(message) }),
    );
  }

  /** Whole lines, in batches: a promise for each line would cost more than reading it. */
  async *lines(): AsyncIterable<{ readonly firstLine: number; readonly lines: string[] }> {
    let firstLine = 1;
    let rest = '';
    for await (const text of this.text()) {
      const lines = (rest + text).split('\n');
      const long = lines.findIndex((line) => line.length > LIMITS.textLength);
      if (long >= 0) {
        this.fail(`a line is longer than the limit of ${LIMITS.textLength} characters`, {
          line: firstLine + long,
          column: 1,
        });
      }
      rest = lines.pop() ?? '';
      yield { firstLine, lines };
      firstLine += lines.length;
    }
    if (rest !== '') yield { firstLine, lines: [rest] };
  }

  warn(message: string, position?: Position): void {
    this.warnings.push(located(this.path, message, position));
  }

  fail(cause: string, position?: Position): never {
    throw new BadFile(this.path, cause, position);
  }

  private async *bytes(): AsyncIterable<Buffer> {
    const tooLarge = `is larger than the limit of ${this.maxBytes / 1024 / 1024} MiB`;
    if ((this.file.size ?? 0) > this.maxBytes) this.fail(tooLarge);
    for await (const chunk of this.file.bytes()) {
      if ((this.bytesRead += chunk.length) > this.maxBytes) this.fail(tooLarge);
      this.hash.update(chunk);
      yield chunk;
    }
  }
}
