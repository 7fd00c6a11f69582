import { isAscii } from 'node:buffer';
import { quoted } from '../../../events/failure.js';
import { BadFile, located } from './bad-file.js';

export interface DecodeOptions {
  /** Overrides what the file declares, but not a byte-order mark. */
  readonly encoding?: string;
  readonly warn?: (message: string) => void;
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const HEAD_BYTES = 1024;

/**
 * Bytes to text, by the byte-order mark or the XML declaration, else as UTF-8. Plain text that turns
 * out not to be UTF-8 is read as Windows-1252, with a warning.
 */
export async function* decode(
  path: string,
  source: AsyncIterable<Buffer>,
  options: DecodeOptions = {},
): AsyncIterable<string> {
  let decoder: Decoder | undefined;
  let mayFallBack = false;
  let line = 1;
  const decoded = async (bytes: Buffer, last: boolean): Promise<string> => {
    if (!decoder) {
      const encoding = markedEncoding(bytes) ?? options.encoding ?? declaredEncoding(bytes);
      mayFallBack = encoding === undefined;
      decoder = await decoderFor(path, encoding ?? 'utf-8');
    }
    try {
      const text = decoder.write(bytes) + (last ? (decoder.end() ?? '') : '');
      // Up to the first byte outside ASCII, the two encodings agree.
      mayFallBack &&= isAscii(bytes);
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
      return text;
    } catch {
      const before = (bytes.toString().split('\uFFFD')[0] ?? '').split('\n');
      const position = { line: line + before.length - 1, column: (before.at(-1)?.length ?? 0) + 1 };
      if (!mayFallBack || !isAscii(Buffer.from(before.join('')))) {
        throw new BadFile(
          path,
          'is not valid UTF-8 here. Save it as UTF-8, or declare its encoding',
          position,
        );
      }
      options.warn?.(located(path, 'is not UTF-8, and was read as Windows-1252', position));
      decoder = await decoderFor(path, 'windows-1252');
      return decoder.write(bytes);
    }
  };

  let held = Buffer.alloc(0);
  for await (const chunk of source) {
    if (decoder) yield await decoded(chunk, false);
    else if ((held = Buffer.concat([held, chunk])).length >= HEAD_BYTES)
      yield await decoded(held, false);
  }
  yield await decoded(decoder ? Buffer.alloc(0) : held, true);
}

/** Turns CRLF and bare CR into LF. */
export async function* withPlainLineEnds(source: AsyncIterable<string>): AsyncIterable<string> {
  let afterReturn = false;
  for await (let text of source) {
    if (text === '') continue;
    if (afterReturn && text.startsWith('\n')) text = text.slice(1);
    afterReturn = text.endsWith('\r');
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}

/** By its byte-order mark, or for UTF-16 without one by where the zero bytes of ASCII text fall. */
function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (/^fffe0000|^(?!00)..000000/.test(start)) return 'utf-32le';
  if (/^0000feff|^000000(?!00)../.test(start)) return 'utf-32be';
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return 'utf-16le';
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(head: Buffer): string | undefined {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  if (!/^\s*<\?xml\s/.test(text)) return undefined;
  const declared = /^[^>]*encoding\s*=\s*["']([^"']+)/.exec(text)?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return declared === undefined || /^utf-?(?:16|32)/i.test(declared) ? 'utf-8' : declared;
}

async function decoderFor(path: string, encoding: string): Promise<Decoder> {
  if (/^utf-?8$/i.test(encoding)) {
    const utf8 = new TextDecoder('utf-8', { fatal: true });
    return { write: (bytes) => utf8.decode(bytes, { stream: true }), end: () => utf8.decode() };
  }
  const { default: iconv } = await import('iconv-lite');
  // Files labelled Latin-1 are nearly always written on Windows, as browsers also assume.
  const name = /^(?:iso-?8859-1|latin-?1)$/i.test(encoding) ? 'windows-1252' : encoding;
  if (!iconv.encodingExists(name))
    throw new BadFile(path, `the encoding ${quoted(encoding)} is not known`);
  return iconv.getDecoder(name);
}
