import type { Day } from '../../events/day.js';
import { formatSymbol, type IpcSymbol, type SymbolFormat } from '../../events/symbol.js';
import type { ListedSymbol } from '../../events/symbol-list.js';
import { plainText } from '../../events/wording.js';
import {
  chainOf,
  convert,
  type Conversion,
  type ConversionOptions,
  type Outcome,
} from '../../projections/conversion.js';
import type { Span } from '../../projections/gaps.js';
import type { SymbolGraph } from '../../projections/symbol-graph.js';
import { turningDays } from '../../projections/turning-days.js';
import type { TableWriter } from '../formats/tables/table-writer.js';
import { remembering } from './remembering.js';

export const ADDED_COLUMNS = [
  'ipc_input',
  'ipc_outcome',
  'ipc_target',
  'ipc_title',
  'ipc_complete',
  'ipc_reason',
] as const;

export interface AnswerOptions extends Omit<ConversionOptions, 'from'> {
  readonly lang: string;
  readonly symbolFormat: SymbolFormat;
}

/** The added cells after `ipc_input`, ready to be written. */
export interface Answer {
  readonly outcome: Outcome;
  /** The outcome, target and title of each row. One row even where there is no target. */
  readonly targets: readonly string[];
  readonly verdict: Verdict;
}

export interface Verdict {
  /** Whether it is complete, the reason and the line end. */
  readonly cells: string;
  readonly gaps: readonly Span[];
}

/** One symbol as a table spells it. */
export interface Question {
  /** The same for all spellings of a symbol. */
  readonly key: string;
  readonly inputCell: string;
  /** With a `doubt`, the answer is incomplete and its reason starts with it. */
  answer(from: Day | null, doubt?: string): Answer;
}

const MOST_ANSWERS = 200_000;

/**
 * Converts the symbols of a table. Rows come by the million, with a date each, so no chain is followed
 * twice: most symbols have not changed, and then only the date decides what there is to say.
 */
export class Answers {
  private readonly bySymbol = new Map<IpcSymbol, Question['answer']>();
  private readonly verdictsByDay = new Map<Day | null, Verdict>();
  private readonly changed = new Map<string, Answer>();
  private readonly versionOn: (day: string) => { readonly version: Day | null };

  constructor(
    private readonly graph: SymbolGraph,
    private readonly options: AnswerOptions,
    private readonly writer: TableWriter,
    /** Where the added columns start. */
    private readonly column: number,
  ) {
    this.versionOn = remembering(
      (day) => ({ version: graph.calendar.inForce(day as Day) }),
      MOST_ANSWERS,
    );
  }

  question({ text, reading: { symbol } }: ListedSymbol): Question {
    const inputCell = this.writer.cells([text], this.column);
    if (!symbol || !this.graph.record(symbol).known) {
      const refusal = this.answerOf(convert(this.graph, text, this.options));
      return { key: symbol ?? text, inputCell, answer: () => refusal };
    }
    let answer = this.bySymbol.get(symbol);
    if (!answer) this.bySymbol.set(symbol, (answer = this.answersOn(symbol)));
    return { key: symbol, inputCell, answer };
  }

  /** For a cell that cannot be read as a list at all. */
  refusal(text: string, reason: string): Question {
    const answer = this.answerOf({ ...convert(this.graph, '', this.options), reason });
    return { key: text, inputCell: this.writer.cells([text], this.column), answer: () => answer };
  }

  private answersOn(symbol: IpcSymbol): Question['answer'] {
    const { graph, options } = this;
    const record = graph.record(symbol);
    const days = turningDays(graph, symbol, options.level ?? 'ADVANCED');
    const isValid = record.status(options.to) === 'VALID';
    const calmFrom = days.findLast((day) => day <= options.to) ?? '';
    const calmUntil = days.find((day) => day > options.to);
    const chain = (from: Day | null): Conversion => chainOf(graph, symbol, { ...options, from });
    let itself: readonly string[] | undefined;

    return (from, doubt) => {
      if (doubt) return this.answerOf(chain(from), doubt);
      if (isValid && (!from || (from >= calmFrom && (!calmUntil || from < calmUntil)))) {
        let verdict = this.verdictsByDay.get(from);
        if (!verdict) this.verdictsByDay.set(from, (verdict = this.verdictOf(chain(from))));
        itself ??= [this.targetCells('UNCHANGED', symbol)];
        return { outcome: 'UNCHANGED', targets: itself, verdict };
      }
      // A reason names the day itself where the symbol was not valid on it, or where it is `to`.
      const isNamed = !from || from === options.to || record.nearestPossibleDay(from) !== from;
      const stretch = isNamed
        ? from
        : `${this.versionOn(from).version} ${days.findLastIndex((day) => day <= from)} ${from < options.to}`;
      const key = `${symbol} ${stretch}`;
      let answer = this.changed.get(key);
      if (answer) return answer;
      if (this.changed.size >= MOST_ANSWERS) this.changed.clear();
      this.changed.set(key, (answer = this.answerOf(chain(from))));
      return answer;
    };
  }

  private answerOf(conversion: Conversion, doubt?: string): Answer {
    const { outcome, targets } = conversion;
    return {
      outcome,
      targets: (targets.length > 0 ? targets : [null]).map((it) => this.targetCells(outcome, it)),
      verdict: this.verdictOf(conversion, doubt),
    };
  }

  private targetCells(outcome: Outcome, target: IpcSymbol | null): string {
    const { to, lang, symbolFormat } = this.options;
    const title = target && this.graph.record(target).label(to, lang);
    const cells = [
      outcome,
      target && formatSymbol(target, symbolFormat),
      title && plainText(title),
    ];
    return this.writer.cells(cells, this.column + 1);
  }

  private verdictOf({ complete, reason, gaps }: Conversion, doubt?: string): Verdict {
    const cells = doubt ? [false, `${doubt} ${reason ?? ''}`.trimEnd()] : [complete, reason];
    return { cells: this.writer.cells(cells, this.column + 4), gaps };
  }
}
