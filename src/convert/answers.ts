import type { Day } from '../../events/day.js';
import type { ListedSymbol } from '../../events/symbol-list.js';
import { formatSymbol, type IpcSymbol, type SymbolFormat } from '../../events/symbol.js';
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
import { Memo } from './memo.js';

export const ADDED_COLUMNS: readonly string[] = [
  'ipc_input',
  'ipc_outcome',
  'ipc_target',
  'ipc_title',
  'ipc_complete',
  'ipc_reason',
];

export interface AnswerOptions extends Omit<ConversionOptions, 'from'> {
  readonly lang: string;
  readonly symbolFormat: SymbolFormat;
}

/** One symbol as a table spells it. */
export interface Question {
  readonly text: string;
  /** The same for all spellings of a symbol. */
  readonly key: string;
  /** Null unless a loaded file names it. */
  readonly symbol: IpcSymbol | null;
  /** Why it has no answer, where the text alone does not say. */
  readonly refusal: string | null;
  readonly turningDays: readonly Day[];
  /** Its row up to the title where it leads only to itself, if it is valid on the day converted to. */
  readonly unchanged: Uint8Array | null;
}

/** The added cells, ready to be written. */
export interface Answer {
  readonly outcome: Outcome;
  /** Each row up to the title. There is one even where there is no target. */
  readonly rows: readonly Uint8Array[];
  readonly verdict: Verdict;
}

interface Verdict {
  /** Whether it is complete, the reason and the line end. */
  readonly cells: Uint8Array;
  readonly gaps: readonly Span[];
}

const NO_DAYS: readonly Day[] = [];
const MOST_REMEMBERED = 50_000;

/**
 * Converts the symbols of a table. Rows come by the million, with a date each, so few chains are
 * followed twice: most symbols have not changed, and then only the date decides what there is to say.
 */
export class Answers {
  private readonly calmVerdicts = new Memo<Day | null, Verdict>(MOST_REMEMBERED);
  private readonly verdicts = new Memo<string, Verdict>(MOST_REMEMBERED);
  private readonly others = new Memo<string, Answer>(MOST_REMEMBERED);

  constructor(
    private readonly graph: SymbolGraph,
    private readonly options: AnswerOptions,
    private readonly writer: TableWriter,
    /** Where the added columns start. */
    private readonly column: number,
  ) {}

  question({ text, reading: { symbol } }: ListedSymbol): Question {
    const { graph, options } = this;
    const record = symbol && graph.record(symbol);
    if (!symbol || !record?.known) return { ...refused(text, null), key: symbol ?? text };
    const days = turningDays(graph, symbol, options.level ?? 'ADVANCED');
    return {
      text,
      key: symbol,
      symbol,
      refusal: null,
      turningDays: days.length > 0 ? days : NO_DAYS,
      unchanged: record.status(options.to) === 'VALID' ? this.row(text, 'UNCHANGED', symbol) : null,
    };
  }

  /** With a `doubt`, the answer is incomplete and its reason starts with it. */
  answer(question: Question, from: Day | null, doubt?: string): Answer {
    const { unchanged, turningDays } = question;
    if (unchanged && !doubt && (!from || isCalm(turningDays, from, this.options.to))) {
      const verdict =
        this.calmVerdicts.get(from) ??
        this.calmVerdicts.keep(from, this.verdictOf(this.conversionOf(question, from)));
      return { outcome: 'UNCHANGED', rows: [unchanged], verdict };
    }
    const key = doubt ? null : this.keyOf(question, from);
    const known = key === null ? undefined : this.others.get(key);
    if (known) return known;

    const conversion = this.conversionOf(question, from);
    const { outcome, targets } = conversion;
    const answer = {
      outcome,
      rows: (targets.length > 0 ? targets : [null]).map((it) =>
        this.row(question.text, outcome, it),
      ),
      verdict: this.verdictOf(conversion, question.symbol ? doubt : undefined),
    };
    return key === null ? answer : this.others.keep(key, answer);
  }

  /** The same for all days that give the same answer. Null where the reason names the day itself. */
  private keyOf({ text, symbol, refusal, turningDays }: Question, from: Day | null): string | null {
    const { graph, options } = this;
    if (!symbol || !from) return `${refusal ?? ''}\n${text}`;
    if (from === options.to) return `${from}\n${text}`;
    if (graph.record(symbol).nearestPossibleDay(from) !== from) return null;
    const stretch = turningDays.findLastIndex((day) => day <= from);
    return `${graph.calendar.inForce(from)} ${stretch} ${from < options.to}\n${text}`;
  }

  private conversionOf({ text, symbol, refusal }: Question, from: Day | null): Conversion {
    const { to, follow, level } = this.options;
    if (symbol) return chainOf(this.graph, symbol, { from, to, follow, level }, text);
    return refusal
      ? { ...convert(this.graph, '', { to }), reason: refusal }
      : convert(this.graph, text, { to });
  }

  private row(text: string, outcome: Outcome, target: IpcSymbol | null): Uint8Array {
    const { to, lang, symbolFormat } = this.options;
    const title = target && this.graph.record(target).label(to, lang);
    const code = target && formatSymbol(target, symbolFormat);
    return Buffer.from(
      this.writer.cells([text, outcome, code, title && plainText(title)], this.column),
    );
  }

  private verdictOf({ complete, reason, gaps }: Conversion, doubt?: string): Verdict {
    const cells = doubt ? [false, `${doubt} ${reason ?? ''}`.trimEnd()] : [complete, reason];
    const text = this.writer.cells(cells, this.column + 4);
    return this.verdicts.get(text) ?? this.verdicts.keep(text, { cells: Buffer.from(text), gaps });
  }
}

/** For a cell that has no answer, whatever it holds. */
export function refused(text: string, refusal: string | null): Question {
  return { text, key: text, symbol: null, refusal, turningDays: NO_DAYS, unchanged: null };
}

function isCalm(turningDays: readonly Day[], from: Day, to: Day): boolean {
  for (const day of turningDays) if (day <= from !== day <= to) return false;
  return true;
}
