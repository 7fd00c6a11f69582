import type { SourceTable } from './source-table.js';

const NEWLINE = 10;

/** A fold with one JSON value on each line. A line is parsed only when it is asked for. */
export class JsonLines {
  /** Of the lines up to the last one that was asked for. */
  private readonly starts = [0];

  constructor(
    private readonly data: Buffer,
    private readonly table: SourceTable,
  ) {}

  at<Value>(index: number): Value {
    const { data, starts } = this;
    for (let at = starts.at(-1) as number; starts.length <= index + 1 && at < data.length;)
      starts.push((at = data.indexOf(NEWLINE, at) + 1 || data.length));
    return this.table.parse(data.toString('utf8', starts[index], starts[index + 1]));
  }

  last<Value>(): Value {
    const { data } = this;
    return this.table.parse(data.toString('utf8', data.lastIndexOf(NEWLINE) + 1));
  }
}
