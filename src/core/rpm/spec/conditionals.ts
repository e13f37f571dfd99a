import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { Branch } from './model.ts';

/** Every line lists its conditionals, so their depth has to be bounded. */
const MAX_DEPTH = 32;
const CONDITIONAL = /^%(?:(el)?(if|ifarch|ifnarch|ifos|ifnos)|(else|endif))(?!\w)/;

/** Follows `%if`, `%else` and `%endif` down a spec. */
export class Conditionals {
  open: readonly Branch[] = [];
  private beyondLimit = 0;

  constructor(private readonly collector: DiagnosticCollector) {}

  /** `undefined` if the line, which is trimmed, is no conditional. */
  read(text: string, line: number): { conditions: readonly Branch[]; opens?: Branch } | undefined {
    const match = CONDITIONAL.exec(text);
    if (!match) return undefined;
    const [word, continues, test, plain] = match;
    const expression = text.slice(word.length).trim();
    const isFirstArm = test !== undefined && continues === undefined;
    if (this.beyondLimit > 0 || (isFirstArm && this.open.length >= MAX_DEPTH)) {
      if (this.beyondLimit === 0)
        this.fail(line, `Conditionals are nested more than ${MAX_DEPTH} deep here.`);
      this.beyondLimit += Number(isFirstArm) - Number(plain === 'endif');
      return { conditions: this.open };
    }
    const previous = isFirstArm ? undefined : this.open[this.open.length - 1];
    if (!isFirstArm && !previous) {
      this.fail(line, `This ${word} has no %if before it.`);
      return { conditions: this.open };
    }
    const conditions = isFirstArm ? this.open : this.open.slice(0, -1);
    this.open = conditions;
    if (plain === 'endif') return { conditions };
    if (previous?.keyword === 'else')
      this.fail(line, `This ${word} follows the %else of line ${previous.line}.`);
    if (test && expression === '') this.fail(line, `This ${word} has nothing to test.`);
    const opens = { line, keyword: (test ?? 'else') as Branch['keyword'], expression, previous };
    this.open = [...conditions, opens];
    return { conditions, opens };
  }

  end(): void {
    for (let branch of this.open) {
      while (branch.previous) branch = branch.previous;
      this.fail(branch.line, `This %${branch.keyword} has no %endif.`);
    }
  }

  private fail(line: number, message: string): void {
    this.collector.error('spec-conditional', line, message);
  }
}
