import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { itInFullRun } from './extent.ts';
import { buildRpm, PHONE_FOLDER, tideFamily } from './rig/phone-packages.mjs';

const STAGING = '/home/sailor/.cache/laituri';

const items = (user) => user.shown.locator('.plan-items li').allInnerTexts();
const clear = (lab) => lab.sh('rpm -qa --qf "%{NAME}\\n" | grep -vx rpm | xargs -r rpm -e');

/** The catalogue may still be reading what was published. */
async function openPackage(user, name, version) {
  await user.go(`#/package/${name}`);
  await user.shown.locator('.hero small', { hasText: new RegExp(`^${version} `) }).waitFor();
}

/** What every route must do. */
export function checkInstalling(place) {
  it('installs an app with two dependencies, with no route to the repository, then updates and removes it', async () => {
    const { lab, user } = place;
    expect(await lab.sh('ip route')).not.toContain('default');
    await place.publish(tideFamily('1.0'));
    await user.page.getByText('Sailfish OS 5.0 · i486').first().waitFor();
    await openPackage(user, 'harbour-tide', '1.0');
    await user.press('Install');
    await user.sees(
      /rpm -U --percent +\/home\/sailor\/.cache\/laituri\/harbour-tide-1.0-1.i486.rpm /,
    );
    expect(
      (await items(user)).map((item) => item.replace(/\s+1.0-1 · [\d.]+ kB/, '')).sort(),
    ).toEqual(['harbour-tide', 'libtide · for harbour-tide', 'moon-tools · for harbour-tide']);
    expect(await place.installed()).toEqual(['rpm-1.0']);

    await user.sees('Not signed: Chum signs no packages.');
    await user.press('Install');
    await user.givePassword('wrong');
    await user.sees('devel-su did not accept that password.');
    await user.givePassword();
    await user.isTold('Installed Tide');
    await user.sees('1.0 on Lab phone');
    expect(await place.installed()).toEqual([
      'harbour-tide-1.0',
      'libtide-1.0',
      'moon-tools-1.0',
      'rpm-1.0',
    ]);
    expect(await lab.sh('find /home/sailor -name "*.rpm" -o -name "*.part"')).toBe('');

    await place.publish(tideFamily('1.1'));
    await user.go('#/all');
    await user.page.locator('catalogue-list .package-row', { hasText: /Tide\s+Update/ }).waitFor();
    await user.go('#/device/packages');
    await user.sees('2 updates in Chum');
    await user.press('Update all');
    await user.install('Update');
    await user.isTold('Everything is up to date');
    await user.sees('No updates in Chum');
    expect(await lab.sh('cat /usr/share/harbour-tide/version')).toBe('1.1');

    await user.press('Remove Tide Library');
    await user.sees('It is needed by harbour-tide.');
    await user.press('Cancel');
    await user.press('Remove Tide');
    await user.press('Remove');
    await user.givePassword();
    await user.isTold('Removed Tide');
    await user.button('Remove Tide').waitFor({ state: 'detached' });
    expect(await place.installed()).toEqual(['libtide-1.1', 'moon-tools-1.0', 'rpm-1.0']);
    await clear(lab);
  });
}

export function checkCutInstall(place) {
  it('carries an install through an unplug at each step', async () => {
    const { lab, user } = place;
    const interrupt = async (when, meanwhile) => {
      await place.cut(when);
      await user.sees('This goes on by itself when it is back.');
      await meanwhile();
      await place.reconnect();
    };
    const isUntouched = async () => expect(await place.installed()).toEqual(['rpm-1.0']);
    await lab.sh('rm -f /tmp/in-rpm /tmp/go-on');
    await place.publish(
      tideFamily('1.2', {
        files: { '/usr/share/harbour-tide/charts': randomBytes(3_000_000) },
        scripts:
          '%pre\necho run >>/tmp/in-rpm; until [ -e /tmp/go-on ]; do sleep 0.1; done; echo still here',
      }),
    );
    await openPackage(user, 'harbour-tide', '1.2');
    await user.press('Install');
    await user.sees('What changes');

    await place.cut();
    await user.press('Install');
    await user.sees('This goes on by itself when it is back.');
    await place.reconnect();

    await interrupt(`[ -s ${STAGING}/.laituri-*.part ]`, async () =>
      expect(await lab.sh(`ls ${STAGING}`)).not.toContain('harbour-tide'),
    );

    await user.sees('devel-su asks for a password.');
    await interrupt('true', isUntouched);

    await user.givePassword();
    await interrupt('[ -e /tmp/in-rpm ]', async () => {
      await lab.sh('while loginctl list-sessions | grep -q sailor; do sleep 0.2; done');
      expect(await lab.sh('cat /proc/$(pidof rpm)/cgroup')).toMatch(/\/run-\w+\.scope$/m);
    });
    await lab.sh('touch /tmp/go-on');

    await user.isTold('Installed Tide');
    await user.sees('1.2 on Lab phone');
    expect(await place.installed()).toEqual([
      'harbour-tide-1.2',
      'libtide-1.2',
      'moon-tools-1.0',
      'rpm-1.0',
    ]);
    expect(
      await lab.sh(`rpm -V harbour-tide libtide moon-tools; cat /tmp/in-rpm; ls -A ${STAGING}`),
    ).toBe('run\n');
    await clear(lab);
  });
}

/** What changes on the phone between a plan, a page and the next try. */
export function checkPackageState(place) {
  it('reads the phone again when a page is opened or refreshed, and refuses to remove rpm', async () => {
    const { lab, user } = place;
    for (const name of ['one', 'two'])
      await lab.put(`/tmp/${name}.rpm`, buildRpm({ name: `harbour-${name}` }).buffer);
    await user.go('#/device/packages');
    await user.sees('No apps yet');
    await lab.sh(`rpm -i /tmp/one.rpm /tmp/two.rpm
      mkdir -p ${STAGING}; mv /tmp/one.rpm ${STAGING}; chown -R sailor /home/sailor/.cache`);
    await user.press('Refresh');
    await user.button('Remove harbour-one').waitFor();

    await user.sees('An install that did not finish left these on the device: one.rpm.');
    await user.press('Delete them');
    await user.press('Delete');
    await user.isTold('Deleted the leftover files');
    await user.button('Delete them').waitFor({ state: 'detached' });
    expect(await lab.sh(`ls -A ${STAGING}`)).toBe('');

    await user.go('#/device/usb');
    await user.sees('When a cable is plugged in');
    await lab.sh('rpm -e harbour-one');
    await user.go('#/device/packages');
    await user.sees('1 of 2 packages');
    await user.button('Remove harbour-two').waitFor();

    await user.shown.getByText('The system’s packages too').click();
    await user.press('Remove rpm');
    await user.sees('The device needs rpm to install packages, so it cannot be removed.');
    expect(await user.button('Remove').count()).toBe(0);
    await user.press('Cancel');

    await place.publish([buildRpm({ name: 'harbour-two' })]);
    await openPackage(user, 'harbour-two', '1.0');
    await user.sees('1.0 on Lab phone');
    await user.go('#/all');
    await clear(lab);
    await openPackage(user, 'harbour-two', '1.0');
    await user.button('Install').waitFor();
  });

  it('plans anew after a failed %pre, and leaves no file after a failure or a refusal', async () => {
    const { lab, user } = place;
    await lab.sh('rm -f /tmp/fixed');
    const scripts = '%pre\n[ -e /tmp/fixed ] || { echo No room for charts; exit 1; }';
    await place.publish(tideFamily('1.4', { scripts }));
    await openPackage(user, 'harbour-tide', '1.4');
    await user.press('Install');
    await user.install();
    await user.shown.getByRole('alert').getByText('No room for charts').waitFor();
    await user.sees(/What was sent has been deleted from the device: harbour-tide-1.4-1/);
    expect(await lab.sh(`ls -A ${STAGING}`)).toBe('');

    await lab.sh('touch /tmp/fixed');
    await user.press('Try again');
    await user.sees('Send harbour-tide-1.4-1.i486.rpm');
    expect(await items(user)).toHaveLength(1);
    await user.install();
    await user.isTold('Installed Tide');

    await user.go('#/device/packages');
    await user.pick('Install .rpm files', buildRpm({ name: 'local' }));
    await user.press('Install');
    await user.sees(/^Not signed: local. /);
    await user.press('Cancel');
    await user.sees('What was sent has been deleted from the device: local-1.0-1.i486.rpm.');
    expect(await lab.sh(`ls -A ${STAGING}`)).toBe('');
    await user.press('Close');
    await clear(lab);
  });

  itInFullRun('updates all that keep their vendor, and warns of one that does not', async () => {
    const { lab, user } = place;
    const both = (version, vendor) => [
      buildRpm({ name: 'own', version, vendor: 'olf' }),
      buildRpm({ name: 'store', version, vendor }),
    ];
    for (const { name, buffer } of both('1.0', 'meego')) await lab.put(`/tmp/${name}`, buffer);
    await lab.sh('rpm -i /tmp/own-*.rpm /tmp/store-*.rpm');
    await place.publish(both('2.0', 'chum'));
    await user.go('#/device/packages');
    await user.sees('1.0-1 → 2.0-1 · from another vendor');
    await user.press('Update all');
    await user.install('Update');
    await user.isTold('Updated 1 package');
    expect(await place.installed()).toEqual(['own-2.0', 'rpm-1.0', 'store-1.0']);
    await user.press('Update Store');
    await user.sees('The installed store is from the vendor “meego”');
    await user.press('Cancel');
    await clear(lab);
  });
}

export function checkPackageCases(place) {
  it('sends nothing that fails its checksum, and offers pkcon instead', async () => {
    const { lab, user } = place;
    const rpm = buildRpm({ name: 'spoilt' });
    await place.publish([rpm]);
    await openPackage(user, 'spoilt', '1.0');
    const path = join(place.chumFolder(), PHONE_FOLDER, rpm.name);
    writeFileSync(path, readFileSync(path).fill(7, 3000, 3001));
    await user.press('Install');
    await user.sees('What changes');
    await user.press('Install');
    await user.sees('The download of spoilt does not match its checksum');
    expect(await lab.sh('find /home/sailor -name "*.rpm" -o -name "*.part"')).toBe('');

    await user.press('Let the device fetch it');
    await user.sees('pkcon -p -y install -- spoilt');
    await user.install();
    await user.sees('PackageKit, which does pkcon’s work, is not running');
    await lab.startPackageKit();
    await user.press('Try again');
    await user.givePassword();
    await user.sees('The device’s repositories have no such package.');

    // The test back end takes no RPM, so this shows only that the daemon is given Chum's part.
    await place.publish([buildRpm({ name: 'needy', tags: ['Requires: pyotherside'] })]);
    await openPackage(user, 'needy', '1.0');
    await user.press('Install');
    await user.sees('Neither the device nor Chum has pyotherside.');
    await user.install();
    await user.sees(
      /^pkcon failed. Fatal error: File .*needy-1.0-1.i486.rpm is not found or unsupported/,
    );
    expect(await lab.sh(`ls -A ${STAGING}`)).toBe('');
    await user.press('Close');
  });

  it('refuses a source package, another architecture and a web page before sending them', async () => {
    const { lab, user } = place;
    const page = {
      name: 'saved.rpm',
      mimeType: 'text/html',
      buffer: Buffer.from('<!doctype html>'),
    };
    await user.go('#/device/packages');
    await user.pick('Install .rpm files', [
      buildRpm({ name: 'a', arch: 'src' }),
      buildRpm({ name: 'b', arch: 'aarch64' }),
      page,
    ]);
    await user.sees('a-1.0-1.src.rpm: It is a source package');
    await user.sees('b-1.0-1.aarch64.rpm: It is for aarch64, and this device takes i486.');
    await user.sees('saved.rpm: It is not an RPM package, but a web page.');
    expect(await lab.sh('find /home/sailor -name "*.rpm" -o -name "*.part"')).toBe('');
    await user.press('Cancel');
  });

  itInFullRun(
    'installs a file of any name with its dependencies through sudo, and saves and restores the list',
    async () => {
      const { lab, user } = place;
      await place.publish(tideFamily('1.3'));
      await openPackage(user, 'harbour-tide', '1.3');
      await user.go('#/device');
      await user.shown.getByLabel('Become root with').selectOption('sudo');
      await user.go('#/device/packages');
      const own = buildRpm({ name: 'harbour-own', tags: ['Requires: harbour-tide'] });
      await user.pick('Install .rpm files', { ...own, name: '-e %{lua:x} $(touch harm) *.rpm' });
      await user.sees('As root, by sudo');
      await user.install('Install', { isAsked: true });
      await user.isTold(/^Installed -e/);
      const list = await user.download(() => user.press('Save the app list'));
      expect(JSON.parse(list.bytes)).toEqual({
        format: 'laituri-apps',
        version: 1,
        packages: ['harbour-own', 'harbour-tide'],
      });

      await clear(lab);
      await user.go('#/device');
      await user.shown.getByLabel('Become root with').selectOption('su');
      await user.go('#/device/packages');
      await user.pick('Restore an app list', {
        name: list.name,
        mimeType: 'application/json',
        buffer: list.bytes,
      });
      await user.sees('Chum has no i486 build of harbour-own.');
      await user.install();
      await user.isTold('Restored the apps');
      expect(await place.installed()).toEqual([
        'harbour-tide-1.3',
        'libtide-1.3',
        'moon-tools-1.0',
        'rpm-1.0',
      ]);
      await clear(lab);
      await user.go('#/device');
      await user.shown.getByLabel('Become root with').selectOption('devel-su');
    },
  );
}
