import { type Diagnostic, inLineOrder } from '../../text/diagnostic.ts';
import { findSourceBlock } from './block.ts';
import { checkKeys } from './checks/keys.ts';
import { checkMeaning } from './checks/meaning.ts';
import { checkParagraph, checkProse } from './checks/paragraph.ts';
import { type MetadataFinding, Subject } from './checks/subject.ts';
import { checkSyntax } from './checks/syntax.ts';
import type { Description, FileKind } from './description.ts';
import { readDescriptions } from './read.ts';

/**
 * What Chum GUI or Chum's website would misread in a file's metadata. A file that cannot be read
 * has no findings here: its own checker says why.
 */
export function checkMetadata(text: string, kind: FileKind): Diagnostic[] {
  const findings = readDescriptions(text, kind).descriptions.flatMap(checkDescription);
  return inLineOrder(
    findings.map(({ severity, code, message, line, fix }) => ({
      severity,
      code,
      message,
      line,
      fix,
    })),
  );
}

export function checkDescription(description: Description): MetadataFinding[] {
  const subject = new Subject(description);
  const block = findSourceBlock(description.lines);
  if (!block) checkProse(subject);
  else
    for (const check of [checkParagraph, checkKeys, checkSyntax, checkMeaning])
      check(subject, block);
  return subject.findings.sort((a, b) => a.line - b.line);
}
