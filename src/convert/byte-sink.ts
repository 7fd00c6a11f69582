const CHUNK_BYTES = 256 * 1024;
const MOST_BYTES_PER_UNIT = 3;

/** Gathers output as bytes, so that text which recurs is encoded once and then only copied. */
export class ByteSink {
  private buffer = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  private length = 0;

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  addText(text: string): void {
    this.makeRoom(text.length * MOST_BYTES_PER_UNIT);
    this.length += this.buffer.write(text, this.length);
  }

  addBytes(bytes: Uint8Array): void {
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** What has been added since the last call. */
  take(): Buffer {
    const taken = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer.subarray(0, this.length)], 2 * (this.length + bytes));
  }
}
