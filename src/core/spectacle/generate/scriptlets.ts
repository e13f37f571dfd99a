// %pre, %preun, %post and %postun.
import type { Need, Needs } from './file-kinds.ts';
import type { Package } from './package.ts';
import type { SpecWriter } from './writer.ts';

/** Gets the names of the files that have the need. */
type Script = (files: string[]) => string[];

const LDCONFIG = '/sbin/ldconfig';
const ON_UPGRADE = 'if [ "$1" -gt 1 ]; then';
const ON_REMOVAL = 'if [ "$1" -eq 0 ]; then';
const GCONF_SOURCE = 'export GCONF_CONFIG_SOURCE=`gconftool-2 --get-default-source`';
const RELOAD = 'systemctl daemon-reload';

const onlyIf =
  (condition: string, script: Script): Script =>
  (files) => [condition, ...script(files), 'fi'];
const eachFile =
  (command: string): Script =>
  (files) =>
    files.map((file) => `${command} ${file}`);
const eachUnit =
  (verb: string): Script =>
  (units) =>
    eachFile(`systemctl ${verb}`)([...new Set(units)]);
const removeSchemas: Script = (files) =>
  files.flatMap((file) => [
    `  ${GCONF_SOURCE}`,
    '  gconftool-2 --makefile-uninstall-rule \\',
    `    ${file} \\`,
    '    > /dev/null || :',
  ]);
const addSchemas: Script = (files) =>
  files.flatMap((file) => [
    GCONF_SOURCE,
    'gconftool-2 --makefile-install-rule \\',
    `    ${file}  > /dev/null || :`,
  ]);
const refreshIcons: Script = () => [
  '/bin/touch --no-create %{_datadir}/icons/hicolor || :',
  '%{_bindir}/gtk-update-icon-cache \\',
  '  --quiet %{_datadir}/icons/hicolor 2> /dev/null|| :',
];
const refreshDesktop: Script = () => [
  'update-desktop-database %{_datadir}/applications &> /dev/null || :',
];

/** Sections, and the scripts in each, in the order in which they are written. */
const SECTIONS: Readonly<Record<string, Partial<Record<Need, Script>>>> = {
  pre: { schema: onlyIf(ON_UPGRADE, removeSchemas) },
  preun: {
    schema: onlyIf(ON_REMOVAL, removeSchemas),
    service: onlyIf(ON_REMOVAL, eachUnit('stop')),
  },
  post: {
    library: () => [LDCONFIG],
    schema: addSchemas,
    info: eachFile('%install_info --info-dir=%_infodir'),
    icon: refreshIcons,
    desktopDatabase: refreshDesktop,
    service: (units) => [RELOAD, ...eachUnit('reload-or-try-restart')(units)],
  },
  postun: {
    library: () => [LDCONFIG],
    info: onlyIf('if [ $1 = 0 ] ;then', eachFile('%install_info_delete --info-dir=%{_infodir}')),
    icon: refreshIcons,
    desktopDatabase: refreshDesktop,
    service: () => [RELOAD],
  },
};

/** Every line that a file of this name could add to a scriptlet. */
export function scriptLines(file: string): string[] {
  return Object.values(SECTIONS).flatMap((scripts) =>
    Object.values(scripts).flatMap((script) => script([file])),
  );
}

export function writeScriptlets(out: SpecWriter, pkg: Package, needs: Needs): void {
  for (const [section, scripts] of Object.entries(SECTIONS)) {
    const parts = Object.entries(scripts).flatMap(([need, script]) => {
      const files = needs.get(need as Need);
      if (!files) return [];
      return { text: script(files.map(({ text }) => text)).join('\n'), line: files[0]?.line ?? 0 };
    });
    const block = pkg.block(section);
    const hasOwnLines = out.hasLinesIn(block);
    const header = `%${section}${pkg.header}`;
    const [first] = parts;
    if (!first && !hasOwnLines) continue;

    if (parts.length === 1 && first?.text === LDCONFIG && !hasOwnLines)
      out.write(`${header} -p ${LDCONFIG}`, first);
    else {
      out.write(header, first);
      out.items('', parts);
      if (hasOwnLines) out.block(block);
    }
    out.gap();
  }
}
