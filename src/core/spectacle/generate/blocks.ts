// The parts of an old spec that outlive regeneration: those between `# >> NAME` and `# << NAME`.
import { MAX_SPEC_LINES } from '../../rpm/spec/model.ts';
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { MAX_FILE_SIZE, MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { countLines } from '../../text/source-text.ts';
import { compareLeadingNumbers } from '../version-order.ts';
import { DEFAULT_CHECKS } from './builder-commands.ts';
import type { Item } from './package.ts';
import type { Recipe } from './recipe.ts';

export const SPECTACLE_VERSION = '0.32';
const PER_PACKAGE = ['files', 'pre', 'preun', 'post', 'postun'];
const PER_STEP = ['build pre', 'build post', 'install pre', 'install post'];
const PER_SPEC = ['macros', 'macros2', 'setup', 'check', 'check_scriptlets'];

interface Block {
  /** Of its opening marker. */
  readonly line: number;
  readonly endLine: number;
  readonly lines: Item[];
}

/** By name, such as `files devel`. A block with no lines is not among them. */
export type Blocks = ReadonlyMap<string, Block>;

interface Marker {
  readonly opens: boolean;
  /** The first word of the name, and the rest of it. */
  readonly kind: string;
  readonly detail: string;
  readonly name: string;
}

export function readMarker(line: string): Marker | undefined {
  const [whole, arrows, kind = ''] = /^\s*# (>>|<<) (\S+)/.exec(line) ?? [];
  if (whole === undefined) return undefined;
  const detail = line.slice(whole.length).trim();
  return { opens: arrows === '>>', kind, detail, name: detail ? `${kind} ${detail}` : kind };
}

/** Who wrote a spec, by its third line. */
export function readStamp(
  spec: string,
  collector?: DiagnosticCollector,
): 'ours' | 'newer' | 'foreign' {
  const [, , third, fourth] = spec.split('\n', 4);
  if (third === undefined || (third === '' && fourth === undefined)) return 'ours';
  const words = third.trim().split(' ');
  const version = words.pop() ?? '';
  if (!/^#.*spectacle version$/.test(words.join(' '))) {
    const sentence = 'This spec was not made by Spectacle. Only its blocks would be kept.';
    collector?.warning('foreign-spec', 1, sentence);
    return 'foreign';
  }
  if (compareLeadingNumbers(version, SPECTACLE_VERSION) <= 0) return 'ours';
  const sentence = `This spec was made by Spectacle ${version}, and would be written as ${SPECTACLE_VERSION} writes it.`;
  collector?.warning('newer-spec', 3, sentence);
  return 'newer';
}

/** A diagnostic's code and its sentence. */
type Problem = readonly [string, string];

const isKnown = ({ kind, name }: Marker): boolean =>
  PER_PACKAGE.includes(kind) || PER_SPEC.includes(kind) || PER_STEP.includes(name);

const unknown = ({ name }: Marker): Problem => [
  'unknown-block',
  `There is no block called “${name}”. Move its lines into another one.`,
];

/** Gives a function that says why this recipe's spec has no place for a block, if it has none. */
function homelessIn({ main, subs }: Recipe): (key: string, marker: Marker) => Problem | undefined {
  const subNames = new Set(subs.map(({ name }) => name));
  return (key, { kind, detail }) => {
    if (PER_PACKAGE.includes(kind) && detail && !subNames.has(detail))
      return [
        'block-without-package',
        `The YAML has no sub-package ${detail}. Rename or remove this block.`,
      ];
    if (key === 'check' && !main.isOn('Check'))
      return [
        'dropped-block',
        'This block needs “Check: yes” in the YAML. Add that, or remove the block.',
      ];
    if (key === 'files' && main.isOn('NoFiles'))
      return [
        'dropped-block',
        'The YAML has NoFiles. Move these lines to a sub-package, or remove the block.',
      ];
    return undefined;
  };
}

/** Blank lines and Spectacle's own `make check` are not the packager's content, and may be dropped. */
function hasOwnLines(key: string, { lines }: Block): boolean {
  const content = lines
    .map(({ text }) => text)
    .join('\n')
    .trim();
  return content !== '' && !(key === 'check' && DEFAULT_CHECKS.includes(content));
}

/**
 * Reads the old spec's blocks. With a recipe, it also checks that the new spec has a place for
 * each.
 */
export function readBlocks(
  spec: string,
  recipe: Recipe | undefined,
  collector: DiagnosticCollector,
): Blocks {
  const blocks = new Map<string, Block>();
  if (spec.length > MAX_FILE_SIZE || countLines(spec) > MAX_SPEC_LINES) {
    const limit = spec.length > MAX_FILE_SIZE ? MAX_FILE_SIZE_TEXT : '100,000 lines';
    collector.error('too-large', 1, `The file is over the limit of ${limit}.`);
    return blocks;
  }
  const homeless = recipe && homelessIn(recipe);
  const keep = (marker: Marker, block: Block): void => {
    const { kind, name } = marker;
    const key = PER_SPEC.includes(kind) ? kind.replace('_scriptlets', '') : name;
    const earlier = blocks.get(key)?.line;
    const [code, sentence] = (isKnown(marker) ? homeless?.(key, marker) : unknown(marker)) ?? [];
    const lineCount = block.endLine - block.line + 1;
    const removal = { label: 'Remove the block', text: undefined, lineCount };
    if (code && sentence) {
      if (hasOwnLines(key, block)) collector.error(code, block.line, sentence, removal);
    } else if (earlier !== undefined) {
      const sentence = `The block “${name}” is on line ${earlier} too. Join the two.`;
      collector.error('repeated-block', block.line, sentence);
    } else blocks.set(key, block);
  };

  let open: { name: string; line: number; lines: Item[] } | undefined;
  for (const [at, text] of spec.split('\n').entries()) {
    const line = at + 1;
    const marker = readMarker(text);
    if (!marker) open?.lines.push({ text: text.trimEnd(), line });
    else if (marker.opens) {
      if (open)
        collector.error(
          'unclosed-block',
          line,
          `This block opens inside “${open.name}” of line ${open.line}.`,
          {
            label: `Close “${open.name}” above it`,
            text: `# << ${open.name}\n${text}`,
          },
        );
      open = { name: marker.name, line, lines: [] };
    } else {
      if (!open)
        collector.error('unopened-block', line, `No “# >> ${marker.name}” comes before this line.`);
      else if (open.name !== marker.name)
        collector.error(
          'mismatched-block',
          line,
          `The block that is open is “${open.name}”, of line ${open.line}.`,
          {
            label: `Close “${open.name}”`,
            text: `# << ${open.name}`,
          },
        );
      else if (open.lines.length > 0) keep(marker, { ...open, endLine: line });
      open = undefined;
    }
  }
  if (open)
    collector.error('unclosed-block', open.line, `No “# << ${open.name}” closes this block.`);
  return blocks;
}
