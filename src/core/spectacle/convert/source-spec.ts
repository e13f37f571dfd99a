import type { Branch, Section, Spec, SpecLine, Tag } from '../../rpm/spec/model.ts';
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { MAX_FILE_SIZE } from '../../text/limits.ts';
import { isBlockMarker } from './draft.ts';

/** The spec being converted. It hands out its lines, and knows which sections have found a place. */
export class SourceSpec {
  readonly lastDescription: Section | undefined;
  private readonly placed = new Set<Section>();
  private readonly tagsByLine: ReadonlyMap<number, Tag>;
  /** Conditionals are repeated around each part that is moved, which a spec could multiply. */
  private repeated = 0;

  constructor(
    readonly spec: Spec,
    readonly collector: DiagnosticCollector,
  ) {
    this.lastDescription = this.sectionsNamed('description').pop();
    this.tagsByLine = new Map(
      spec.packages.flatMap(({ tags }) => tags.map((tag) => [tag.line, tag])),
    );
  }

  get isOverLimit(): boolean {
    return this.repeated > MAX_FILE_SIZE;
  }

  tagAt({ line }: SpecLine): Tag | undefined {
    return this.tagsByLine.get(line);
  }

  /** Marks sections as placed, and returns their bodies without conditionals' own lines. */
  take(sections: readonly Section[]): SpecLine[] {
    for (const section of sections) this.placed.add(section);
    return sections.flatMap(({ body }) => contentOf(body));
  }

  sectionsNamed(name: string): Section[] {
    return this.spec.sections.filter((section) => section.name === name);
  }

  unplaced(): Section[] {
    return this.spec.sections.filter((section) => !this.placed.has(section));
  }

  /** A section's header and content. */
  whole({ line, body }: Section): SpecLine[] {
    return [...this.spec.lines.slice(line - 1, line), ...contentOf(body)];
  }

  /** The text of some lines, inside the conditionals that enclose them in the spec. */
  excerpt(lines: readonly SpecLine[]): string[] {
    const texts: string[] = [];
    let open: readonly Branch[] = [];
    const moveTo = (wanted: readonly Branch[]): void => {
      let shared = 0;
      while (shared < open.length && open[shared] === wanted[shared]) shared++;
      const later = this.armsUpTo(wanted[shared], open[shared]);
      const goesOn = shared < open.length && later[0]?.previous === open[shared];
      for (let depth = open.length; depth > shared + Number(goesOn); depth--) texts.push('%endif');
      const arms = [...later, ...wanted.slice(shared + 1).flatMap((each) => this.armsUpTo(each))];
      for (const arm of arms) texts.push(this.textOf(arm));
      open = wanted;
    };
    for (const { text, role, conditions } of lines) {
      if (this.isOverLimit) break;
      // A blank line is no reason to open a conditional.
      if (role !== 'blank' || conditions.every((branch, at) => branch === open[at]))
        moveTo(conditions);
      texts.push(text);
    }
    moveTo([]);
    return texts;
  }

  /** The arms of a conditional that follow `after`, or else all of them, as far as `last`. */
  private armsUpTo(last: Branch | undefined, after?: Branch): Branch[] {
    const arms: Branch[] = [];
    for (let arm = last; arm && arm !== after; arm = arm.previous) arms.push(arm);
    return arms.reverse();
  }

  private textOf({ line }: Branch): string {
    const { lines } = this.spec;
    let text = lines[line - 1]?.text ?? '';
    for (let at = line; lines[at - 1]?.text.endsWith('\\') && at < lines.length; at++)
      text += `\n${lines[at]?.text ?? ''}`;
    this.repeated += text.length;
    return text;
  }
}

function contentOf(body: readonly SpecLine[]): SpecLine[] {
  return body.filter(({ role, text }) => role !== 'conditional' && !isBlockMarker(text));
}

export function isRemark({ role }: SpecLine): boolean {
  return role === 'blank' || role === 'comment';
}

export function isUnconditional({ conditions }: { conditions: readonly Branch[] }): boolean {
  return conditions.length === 0;
}
