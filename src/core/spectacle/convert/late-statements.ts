import type { Branch } from '../../rpm/spec/model.ts';
import type { Statement } from './statements.ts';

/** Spectacle prints these tags below the block `macros`, so their macros are not set in it. */
const SET_BY_TAGS = /^(version|release|epoch|summary|license|group|url|(source|patch)(url)?\d+)$/i;
const REFERENCE = /%\{?[!?]{0,3}(\w+)/g;
const DEFINED_NAME = /%(?:define|global)\s+(\w+)/g;
/** In a `%global`, these act at once. A plain reference stays as it is until it is used. */
const ACTS_AT_ONCE = /%[([]|%\{(?:[!?]|\w+[: ])/;

/** The statements of a preamble that would mean something else above its tags. */
export function findLateStatements(statements: readonly Statement[]): Set<Statement> {
  const late = new Set<Statement>();
  const needTags = new Set<string>();
  const lateBranches = new Map<Branch, boolean>();
  const usesTags = (text: string): boolean =>
    [...text.matchAll(REFERENCE)].some(
      ([, name = '']) => SET_BY_TAGS.test(name) || needTags.has(name),
    );
  const isLateBranch = (branch: Branch): boolean => {
    const undecided: Branch[] = [];
    let arm: Branch | undefined = branch;
    for (; arm && !lateBranches.has(arm); arm = arm.previous) undecided.push(arm);
    let isLate = arm !== undefined && lateBranches.get(arm) === true;
    for (const each of undecided.reverse())
      lateBranches.set(each, (isLate ||= usesTags(each.expression)));
    return isLate;
  };
  for (const statement of statements) {
    const { text, first } = statement;
    const hasLateCondition = first.conditions.some(isLateBranch);
    if (!hasLateCondition && !usesTags(text)) continue;
    const names = [...text.matchAll(DEFINED_NAME)].map(([, name = '']) => name);
    const isLazy = names.length > 0 && (!text.includes('%global') || !ACTS_AT_ONCE.test(text));
    if (hasLateCondition || !isLazy) late.add(statement);
    for (const name of names) needTags.add(name);
  }
  return late;
}
