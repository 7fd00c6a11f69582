import DataLoader from 'dataloader';
import type { Day } from '../../events/day.js';
import type { IpcSymbol } from '../../events/symbol.js';
import { inSlices } from '../../projections/slices.js';
import type { SymbolGraph } from '../../projections/symbol-graph.js';
import type { SymbolRecord } from '../../projections/symbol-record.js';

/** What one request, or one message of a subscription, sees from start to end: one graph, one day. */
export class View {
  private loader: DataLoader<IpcSymbol, SymbolRecord> | undefined;

  constructor(
    readonly graph: SymbolGraph,
    readonly today: Day,
  ) {}

  /**
   * Answers from a symbol's record: at once where it is folded, else after one batch has folded all
   * that the request is waiting for.
   */
  withRecord<Answer>(
    symbol: IpcSymbol,
    answer: (record: SymbolRecord) => Answer,
  ): Answer | Promise<Answer> {
    const record = this.graph.foldedRecord(symbol);
    if (record) return answer(record);
    this.loader ??= new DataLoader((symbols) => this.fold(symbols));
    return this.loader.load(symbol).then(answer);
  }

  private async fold(symbols: readonly IpcSymbol[]): Promise<SymbolRecord[]> {
    const records: SymbolRecord[] = [];
    await inSlices(symbols, (symbol) => records.push(this.graph.record(symbol)));
    return records;
  }
}
