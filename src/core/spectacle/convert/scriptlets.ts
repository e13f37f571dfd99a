import type { Section, SpecLine, SpecPackage } from '../../rpm/spec/model.ts';
import { blockName, type Draft } from './draft.ts';
import { isRemark, isUnconditional, type SourceSpec } from './source-spec.ts';

const WITH_BLOCKS = ['pre', 'preun', 'post', 'postun'];
const LDCONFIG = '/sbin/ldconfig';

/** A package's scriptlet of that name, if it has just one and always has it. */
function onlyScript({ scripts }: SpecPackage, name: string): Section | undefined {
  const [first, second] = scripts.filter((script) => script.name === name);
  return first && !second && isUnconditional(first) ? first : undefined;
}

/** `undefined` if it has other options than `-p`. */
function interpreterOf({ options: [first, second] }: Section): string | undefined {
  if (!first) return '/bin/sh';
  return first.flag === '-p' && !second ? first.value : undefined;
}

function firstCommand({ body }: Section): SpecLine | undefined {
  return body.find((line) => !isRemark(line));
}

function startsWithLdconfig(script: Section | undefined): boolean {
  if (!script) return false;
  const first = firstCommand(script);
  if (interpreterOf(script) === LDCONFIG) return first === undefined;
  const calls = script.body.filter(({ text }) => text.includes('ldconfig'));
  return (
    interpreterOf(script) === '/bin/sh' && first?.text.trim() === LDCONFIG && calls.length === 1
  );
}

/** Whether the package does what Spectacle would do for a library in it. */
export function runsLdconfig(owner: SpecPackage): boolean {
  return ['post', 'postun'].every((name) => startsWithLdconfig(onlyScript(owner, name)));
}

/** Fills the blocks of those scriptlets that have one. With `addsLdconfig`, Spectacle prints that call. */
export function convertScriptlets(
  source: SourceSpec,
  draft: Draft,
  owner: SpecPackage,
  addsLdconfig: boolean,
): void {
  for (const name of WITH_BLOCKS) {
    const script = onlyScript(owner, name);
    if (!script) continue;
    const first = firstCommand(script);
    const isAutomatic = addsLdconfig && name.startsWith('post');
    if (!isAutomatic && (interpreterOf(script) !== '/bin/sh' || !first)) continue;
    const lines = source.take([script]).filter((line) => !isAutomatic || line !== first);
    // A block of comments alone would turn "-p /sbin/ldconfig" into a shell script.
    if (!lines.every(isRemark))
      draft.setBlock(blockName(name, owner.writtenName), source.excerpt(lines));
  }
}
