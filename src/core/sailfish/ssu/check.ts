import { type Diagnostic, DiagnosticCollector, inLineOrder } from '../../diagnostics/diagnostic.ts';
import { type Ini, type IniEntry, qtList } from '../../text/ini.ts';
import { SECRET_NAME } from '../../text/redact.ts';
import { frozenModeIn, includedSections, ssuKindOf } from './config.ts';
import { expand } from './variables.ts';

const ADDRESS_SECTION = /^(repository-urls|repositories(-rnd|-release)?|release|rnd)$/;
// prettier-ignore
const SECTIONS = [
  'General', 'repository-urls', 'repository-url-variables', 'global-variables', 'repositories',
  'repositories-rnd', 'repositories-release', 'all', 'release', 'rnd', 'default-repos',
];
// prettier-ignore
const GENERAL_KEYS = [
  'release', 'flavour', 'domain', 'brand', 'arch', 'deviceMode', 'registered', 'enabled-repos',
  'disabled-repos', 'credentials-scope', 'ssl-verify',
];

/** No message quotes a value, since any of them could hold a password. */
export function checkSsuFile(ini: Ini): Diagnostic[] {
  const diagnostics = new DiagnosticCollector();
  const isSettings = ssuKindOf(ini) === 'settings';
  for (const [name, line] of ini.sections) {
    const section = inOtherCase(name, SECTIONS);
    if (section)
      diagnostics.warning(
        'unknown-section',
        line,
        `ssu does not read [${name}]. It reads [${section}], exactly so.`,
        { label: `Write [${section}]`, text: `[${section}]` },
      );
    const domain = /^(.*)-domain$/.exec(name)?.[1];
    if (domain?.includes('-') && !name.startsWith('var-')) {
      const meant = `[${domain.replaceAll('-', ':')}-domain]`;
      diagnostics.warning(
        'domain-dash',
        line,
        'ssu looks for a domain with a colon in place of each dash.',
        { label: `Write ${meant}`, text: meant },
      );
    }
  }
  for (const entry of ini.entries) {
    const { section, key, value, raw, line } = entry;
    const meant = section === 'General' && inOtherCase(key, GENERAL_KEYS);
    if (meant)
      diagnostics.warning(
        'unknown-key',
        line,
        `ssu does not read ${key}. It reads ${meant}, exactly so.`,
        {
          label: `Write ${meant}`,
          text: `${meant}=${raw}`,
        },
      );
    const winner = ini.find(section, key);
    if (winner && winner !== entry)
      diagnostics.warning(
        'duplicate-key',
        line,
        `${key} is set again on line ${winner.line}, which wins.`,
      );
    if (SECRET_NAME.test(key) && value)
      diagnostics.warning('secret', line, `${key} is a secret. Do not share this file.`);
    else if (ADDRESS_SECTION.test(section) || value.includes('://'))
      checkAddress(entry, diagnostics);
    else if (key === 'deviceMode') checkMode(entry, diagnostics);
    else if (key === 'variables') {
      for (const name of includedSections(entry).filter((each) => !ini.sections.has(each)))
        if (isSettings)
          diagnostics.warning(
            'unknown-section',
            line,
            `[${name}] is not in this file, and ssu looks in no other.`,
          );
        else
          diagnostics.note(
            'unknown-section',
            line,
            `[${name}] is not in this file, so another has to supply it.`,
          );
    }
  }
  return inLineOrder([...ini.diagnostics, ...diagnostics.all]);
}

/** The known name that differs from this one only in letter case. */
function inOtherCase(name: string, known: readonly string[]): string | undefined {
  return known.find((each) => each !== name && each.toLowerCase() === name.toLowerCase());
}

function checkAddress(
  { section, key, value, raw, line }: IniEntry,
  diagnostics: DiagnosticCollector,
): void {
  const quote = { label: 'Put it in quotes', text: `${key}="${raw}"` };
  const isRepository =
    ADDRESS_SECTION.test(section) && !/^(credentials|variables$|local$|_)/.test(key);
  if (qtList(raw).length > 1)
    diagnostics.error(
      'comma-in-url',
      line,
      'A comma makes this a list, and ssu then gets no address at all.',
      quote,
    );
  else if (!raw.includes('"') && /\S;/.test(raw))
    diagnostics.warning(
      'semicolon-in-url',
      line,
      'A semicolon starts a comment, so the address ends there.',
      quote,
    );
  if (isRepository && key.includes('_'))
    diagnostics.warning('underscore-in-name', line, UNDERSCORE);
  if (isRepository && !/^[a-z+]*:|^%\(/i.test(value))
    diagnostics.error('not-a-url', line, 'This is no address, so ssu cannot use the repository.');
  for (const problem of templateProblems(value))
    diagnostics[problem.severity](problem.code, line, problem.message);
}

export const UNDERSCORE =
  'ssu misreads a name with an underscore, and throws the repository’s cache away at each update. Use a dash.';

export function templateProblems(template: string): Omit<Diagnostic, 'line'>[] {
  const { text } = expand(template, new Map());
  const problems: (Omit<Diagnostic, 'line'> | false)[] = [
    text?.includes('%(') === true && {
      severity: 'error',
      code: 'unexpanded-variable',
      message:
        'A variable is never expanded: its bracket is not closed, or it has a % inside, as in %20.',
    },
    /%\(\w+:=/.test(template) && {
      severity: 'warning',
      code: 'literal-comparison',
      message:
        'The left of := is compared as it is written. For a variable’s value, write %(%(name):=…).',
    },
    /%\(\w+:[^-+=)]/.test(template) && {
      severity: 'warning',
      code: 'unknown-operator',
      message: 'After the colon ssu knows -, + and =. With anything else it gives the plain value.',
    },
    /[%$]\{\w+\}|\$\(\w+\)/.test(template) && {
      severity: 'warning',
      code: 'foreign-variable',
      message: 'ssu’s variables are written %(name).',
    },
  ];
  return problems.filter((problem) => problem !== false);
}

function checkMode({ value, line }: IniEntry, diagnostics: DiagnosticCollector): void {
  if (!/^\d+$/.test(value))
    diagnostics.error(
      'not-a-number',
      line,
      'deviceMode must be a number, such as 4 for ReleaseMode.',
    );
  else if (frozenModeIn(Number(value)))
    diagnostics.warning(
      'update-mode',
      line,
      'In this mode the user’s repositories are left out, and adding or removing one does nothing.',
    );
}
