// The other clients read a description's last paragraph, and nothing else, as the metadata.
import { findBlock } from '../../../chum/metadata-block.ts';
import { readLine } from '../../../chum/metadata-lines.ts';
import type { SourceBlock } from '../block.ts';
import { lastParagraph, readYaml } from '../client-yaml.ts';
import { builtText } from '../description.ts';
import { GUARD } from '../guard.ts';
import type { DescriptionChecker } from './checker.ts';

const LOSS = 'Chum GUI and Chum’s website show the keys above it as prose.';

export function checkParagraph(checker: DescriptionChecker, { start, end }: SourceBlock): void {
  const { lines } = checker.description;
  for (let at = start + 1; at < end; at++) {
    const { role, built = '' } = lines[at] ?? {};
    const continuesGap =
      role !== 'blank' && role !== 'comment' && lines[at - 1]?.built.trim() === '';
    if (built.trim() !== '' || continuesGap) continue;
    if (role === 'blank') {
      const fix = { label: 'Remove the line', lines: [] };
      checker.warning('chum-gap', { at }, `An empty line cuts the metadata in two. ${LOSS}`, fix);
    } else if (role === 'comment') {
      const message = `rpm makes an empty line of a comment, which cuts the metadata in two. ${LOSS} Move it above the block.`;
      checker.warning('chum-gap-comment', { at }, message);
    } else {
      const message = `rpm makes an empty line of this, which cuts the metadata in two. ${LOSS} Use a macro inside a value instead.`;
      checker.warning('chum-gap-directive', { at }, message);
    }
  }

  if (lines[start - 1]?.built.trim()) {
    const message =
      'The metadata must be a paragraph of its own, or the other clients cannot tell it from the prose.';
    checker.warning('chum-joined', { at: start }, message, {
      label: 'Add an empty line',
      lines: ['', checker.text(start)],
    });
  }
  const after = lines.findIndex(({ built }, at) => at >= end && built.trim() !== '');
  if (after >= 0) {
    const message =
      'The metadata must end the description. With this text after it, Chum GUI and Chum’s website do not read it.';
    checker.warning('chum-not-last', { at: after }, message);
  }
  if (!lines[start]?.isGuarded) {
    const message = `Without ${GUARD} around it, the metadata shows as text in builds for other stores.`;
    checker.note('chum-no-guard', { at: start }, message);
  }
}

/** For a description that has no block. */
export function checkProse(checker: DescriptionChecker): void {
  const { lines } = checker.description;
  const skipped = findBlock(
    lines.map(({ role, text }) => readLine(role === 'skipped' ? text : '')),
  );
  if (skipped) {
    const message = `Chum’s build skips this metadata, as its condition does not hold there. The guard is ${GUARD}.`;
    checker.warning('chum-never-built', { at: skipped.start }, message);
    return;
  }

  const text = builtText(checker.description);
  const paragraph = lastParagraph(text);
  // Spares the parser for plain sentences.
  if (!/^\s*[-[{]|:(\s|$)/.test(paragraph) || findBlock(text.split('\n').map(readLine))) return;
  const { value } = readYaml(paragraph);
  if (typeof value !== 'object' || value === null) return;
  let at = lines.length - 1;
  while (at > 0 && lines[at]?.built.trim() === '') at--;
  while (lines[at - 1]?.built.trim()) at--;
  const message = `This last paragraph happens to be a YAML ${Array.isArray(value) ? 'list' : 'mapping'}, so Chum GUI takes it for metadata and hides it. Real metadata below it would prevent that.`;
  checker.note('chum-prose-hidden', { at }, message);
}
