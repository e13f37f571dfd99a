import { type Diagnostic, DiagnosticCollector, inLineOrder } from '../../diagnostics/diagnostic.ts';
import { findSourceBlock } from './block.ts';
import { checkKeys } from './checks/keys.ts';
import { checkMeaning } from './checks/meaning.ts';
import { checkParagraph, checkProse } from './checks/paragraph.ts';
import { type MetadataDiagnostic, DescriptionChecker } from './checks/checker.ts';
import { checkSyntax } from './checks/syntax.ts';
import { MAX_BLOCK_LENGTH } from './client-yaml.ts';
import type { Description, DescriptionLine, FileKind } from './description.ts';
import { readDescriptions } from './read.ts';

/** The limit on all the descriptions in one file together. A hundred real ones are shorter. */
const MAX_CHECKED_LENGTH = 200_000;

/**
 * What Chum GUI or Chum's website would misread in a file's metadata. A file that cannot be read
 * has no diagnostics here: its own checker says why.
 */
export function checkMetadata(text: string, kind: FileKind): Diagnostic[] {
  const found = new DiagnosticCollector();
  let length = 0;
  for (const description of readDescriptions(text, kind).descriptions) {
    length += lengthOf(description.lines);
    if (length > MAX_CHECKED_LENGTH) {
      const message =
        'The descriptions pass the limit of 200,000 characters here, so no more of their metadata is checked.';
      found.warning('too-long-to-check', description.lineNumber(0), message);
      break;
    }
    for (const { severity, code, line, message, fix } of checkDescription(description))
      found[severity](code, line, message, fix);
  }
  return inLineOrder(found.all);
}

export function checkDescription(description: Description): MetadataDiagnostic[] {
  const checker = new DescriptionChecker(description);
  const block = findSourceBlock(description.lines);
  if (!block) checkProse(checker);
  else if (lengthOf(description.lines.slice(block.start, block.end)) > MAX_BLOCK_LENGTH) {
    const message = 'This metadata is over the limit of 16,000 characters, so it is not checked.';
    checker.warning('too-long-to-check', { at: block.start }, message);
  } else
    for (const check of [checkParagraph, checkKeys, checkSyntax, checkMeaning])
      check(checker, block);
  return inLineOrder(checker.collector.all);
}

function lengthOf(lines: readonly DescriptionLine[]): number {
  return lines.reduce((sum, { text, built }) => sum + Math.max(text.length, built.length) + 1, 0);
}
