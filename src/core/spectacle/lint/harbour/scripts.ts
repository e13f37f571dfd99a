import { findOption } from '../../../rpm/spec/model.ts';
import { type Edit, quoted, replacing } from '../finding.ts';
import type { Check, Subject } from '../subject.ts';

interface Cause {
  /** Finds the command that Spectacle adds. */
  readonly command: RegExp;
  /** Finds the path that makes it do so. */
  readonly path?: RegExp;
  readonly message: string;
  readonly edit?: (written: string) => Edit | undefined;
}

const switching = (key: string, value: 'yes' | 'no') => (): Edit => ({
  is: 'switch',
  label: `Set ${key}: ${value}`,
  key,
  value,
});

const CAUSES: readonly Cause[] = [
  {
    command: /gtk-update-icon-cache/,
    path: /\/icons\//,
    message: 'For the icons, Spectacle adds scriptlets that refresh GTK’s icon cache',
    edit: switching('NoIconCache', 'yes'),
  },
  {
    command: /update-desktop-database/,
    message: 'UpdateDesktopDB makes Spectacle add scriptlets',
    edit: switching('UpdateDesktopDB', 'no'),
  },
  {
    command: /ldconfig/,
    path: /\/(lib|%\{_lib\})\/[^/]*so|ld\.so\.conf/,
    message:
      'Unless only their folder is listed, libraries make Spectacle add scriptlets that run ldconfig',
    edit(written) {
      const file = /^\S*(?:\{name\}|\/harbour-[^/\s]+)\/lib(\/[^/\s]+)$/.exec(written)?.[1];
      if (file === undefined) return undefined;
      return replacing(written, written.slice(0, -file.length), 'List the folder instead');
    },
  },
  {
    command: /systemctl/,
    path: /\.service$/,
    message: 'For a systemd unit, Spectacle adds scriptlets that start and stop it',
  },
  {
    command: /gconftool/,
    path: /\.schema/,
    message: 'Spectacle takes a path with “.schema” for GConf’s, and adds scriptlets for it',
  },
  {
    command: /install_info/,
    path: /\.info\.|\/info\b/,
    message: 'Spectacle takes this path for an info page, and adds scriptlets for it',
  },
];

export const checkScripts: Check = (subject, report) => {
  const generated: string[] = [];
  for (const section of subject.scripts(subject.spec.main)) {
    const commands = subject.view.body(section);
    const isOurs = subject.isGenerated(section.line);
    if (isOurs) generated.push(findOption(section, '-p') ?? '');
    for (const { line, text } of commands) if (subject.isGenerated(line)) generated.push(text);
    // A block of comments makes a scriptlet too.
    const lines = isOurs ? [...commands, ...section.body] : [section];
    const line = lines.find((each) => !subject.isGenerated(each.line))?.line;
    const message = `Harbour allows no scriptlet or trigger, and ${quoted(`%${section.name}`)} is one.`;
    if (line !== undefined) report.error('harbour-scriptlet', line, message);
  }
  for (const cause of CAUSES) {
    if (!generated.some((text) => cause.command.test(text))) continue;
    for (const { line, text } of placesOf(subject, cause)) {
      const message = `${cause.message}. Harbour allows no scriptlet.`;
      report.error('harbour-spectacle-scriptlet', line, message, cause.edit?.(text.trim()));
    }
  }
};

function placesOf(subject: Subject, { path }: Cause): { line: number; text: string }[] {
  const places = subject
    .files(subject.spec.main)
    .filter((entry) => !entry.marks.has('exclude') && path?.test(entry.path.slice(-300)))
    .map(({ source }) => source);
  return places.length > 0 ? places : [{ line: subject.nameLine, text: '' }];
}
