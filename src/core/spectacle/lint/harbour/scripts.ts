import { findOption } from '../../../rpm/spec/model.ts';
import { type SpecFix, quotedSpec, replacing } from '../spec-diagnostic.ts';
import type { Check, SpecBuild } from '../spec-build.ts';

interface Cause {
  /** Matches the command that Spectacle adds. */
  readonly command: RegExp;
  /** Matches the listed path that makes Spectacle add the command. */
  readonly path?: RegExp;
  readonly message: string;
  readonly edit?: (written: string) => SpecFix | undefined;
}

const switching = (key: string, value: 'yes' | 'no') => (): SpecFix => ({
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

export const checkScripts: Check = (build, collector) => {
  const generated: string[] = [];
  for (const section of build.scripts(build.spec.main)) {
    const commands = build.view.body(section);
    const isOurs = build.isGenerated(section.line);
    if (isOurs) generated.push(findOption(section, '-p') ?? '');
    for (const { line, text } of commands) if (build.isGenerated(line)) generated.push(text);
    // A block of comments makes a scriptlet too.
    const lines = isOurs ? [...commands, ...section.body] : [section];
    const line = lines.find((each) => !build.isGenerated(each.line))?.line;
    const message = `Harbour allows no scriptlet or trigger, and ${quotedSpec(`%${section.name}`)} is one.`;
    if (line !== undefined) collector.error('harbour-scriptlet', line, message);
  }
  for (const cause of CAUSES) {
    if (!generated.some((text) => cause.command.test(text))) continue;
    for (const { line, text } of placesOf(build, cause)) {
      const message = `${cause.message}. Harbour allows no scriptlet.`;
      collector.error('harbour-spectacle-scriptlet', line, message, cause.edit?.(text.trim()));
    }
  }
};

function placesOf(build: SpecBuild, { path }: Cause): { line: number; text: string }[] {
  const places = build
    .files(build.spec.main)
    .filter((entry) => !entry.marks.has('exclude') && path?.test(entry.path.slice(-300)))
    .map(({ source }) => source);
  return places.length > 0 ? places : [{ line: build.nameLine, text: '' }];
}
