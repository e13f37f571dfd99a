// From a template to a real package, and from that package to the catalogue.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { canBuildPackages, PHONE_FOLDER, publish } from '../lab/rig/phone-packages.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { lacks } from '../support/shared-data.mjs';
import { DESKTOP, openApp, openSection, running, scratchFolder, shows, top } from './harness.ts';

const NAME = 'harbour-tide';
const FILES = [
  `${NAME}/qml/${NAME}.qml`,
  `applications/${NAME}.desktop`,
  `icons/hicolor/86x86/apps/${NAME}.png`,
];

/** As Chum's build service does it: with `_chum` set, and the .changes file as the changelog. */
function build(spec, changes) {
  const folder = scratchFolder();
  const source = `${NAME}-0.1.0`;
  mkdirSync(join(folder, source));
  const steps = FILES.map((path) => `\tinstall -D -m 644 Makefile $(DESTDIR)/usr/share/${path}\n`);
  writeFileSync(join(folder, source, 'Makefile'), `all:\ninstall:\n${steps.join('')}`);
  execFileSync('tar', ['czf', `${source}.tar.gz`, source], { cwd: folder });
  writeFileSync(join(folder, 'spec'), `${spec}\n%changelog\n${changes}`);
  writeFileSync(join(folder, `${NAME}.yaml`), '');
  const macros = [
    '_chum 1',
    '_rpmfilename built.rpm',
    ...['_topdir', '_sourcedir', '_rpmdir'].map((name) => `${name} ${folder}`),
  ];
  execFileSync(
    'rpmbuild',
    ['-bb', ...macros.flatMap((macro) => ['-D', macro]), join(folder, 'spec')],
    { stdio: 'pipe' },
  );
  return { name: `${source}-1.noarch.rpm`, buffer: readFileSync(join(folder, 'built.rpm')) };
}

const linesOf = async (scope) =>
  (await scope.innerText()).split('\n').filter((line) => line.trim());
const outsideLinks = (scope) =>
  scope.locator('a[target=_blank]').evaluateAll((links) => links.map(({ href }) => href));

it.skipIf(
  lacks(canBuildPackages(), 'building a package from the studio', 'rpmbuild and createrepo_c'),
)(
  'takes a new user from a template to a package that the catalogue shows as the preview did',
  async () => {
    const upstream = scratchFolder();
    const { url } = await running(startLauncher(['--offline', '--upstream', upstream]));
    const page = await openApp(url, DESKTOP);
    const user = new DeviceUser(page);
    await openSection(page, 'Tools');
    await top(page).getByRole('link', { name: 'Package an app' }).click();
    await user.shown.getByLabel('Package name').fill(NAME);
    await user.shown.getByRole('button', { name: /^QML-only app/ }).click();
    await user.shown.getByRole('radio', { name: 'Chum metadata' }).check();
    const typed = {
      Title: 'Tide: 100% "wet" #1',
      Developer: 'Aino Laine',
      'Source code': 'https://codeberg.org/aino/tide',
      Donations: 'https://example.org/give?to=a%20b',
    };
    for (const [label, value] of Object.entries(typed))
      await user.shown.getByRole('textbox', { name: new RegExp(`^${label}`) }).fill(value);
    await user.shown.getByRole('checkbox', { name: 'Maps' }).check();
    const preview = user.shown.locator('catalogue-preview');
    await shows(preview, /Tide: 100% "wet" #1[^]*Maps/);
    const promised = { lines: await linesOf(preview), links: await outsideLinks(preview) };
    expect(promised.links).toContain(typed.Donations);

    const downloaded = async (tab, ending) => {
      await user.shown.getByRole('radio', { name: tab }).check();
      return String((await user.download(() => user.press(`Download ${NAME}.${ending}`))).bytes);
    };
    const spec = await downloaded('YAML and spec', 'spec');
    expect(spec).toContain('%if 0%{?_chum}');
    publish(upstream, [build(spec, await downloaded('Changes', 'changes'))]);

    await page.goto(
      `${url}?repo=${encodeURIComponent(`${url}chum/${PHONE_FOLDER}/`)}#/package/${NAME}`,
    );
    await shows(top(page), /First release[^]*Download/);
    const real = await linesOf(top(page));
    // The built package has more to say, such as the size beside its version.
    const sizeless = (lines) => lines.map((line) => line.replace(/^(0\.1\.0) · .*/, '$1'));
    expect(sizeless(real)).toEqual(expect.arrayContaining(sizeless(promised.lines)));
    expect(await outsideLinks(top(page))).toEqual(expect.arrayContaining(promised.links));
  },
);
