import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksPhoneShell, openPhone } from '../../../../test/support/job-plans.ts';
import { addKeyJob, removeKeyJob, serialLoginJob } from './access.ts';

const KEY = 'ecdsa-sha2-nistp256 AAAA+/== laituri';

describe.skipIf(lacksPhoneShell())('ways in', () => {
  it.each([
    ['', '\n'],
    ['ssh-ed25519 BBBB me', 'ssh-ed25519 BBBB me\n'],
  ])('adds this browser’s key once beside %j, and removes only that', async (others, left) => {
    const phone = await openPhone();
    const path = join(phone.home, '.ssh/authorized_keys');
    fs.mkdirSync(join(phone.home, '.ssh'));
    fs.writeFileSync(path, others, { mode: 0o600 });
    for (let count = 0; count < 2; count++) await phone.run(addKeyJob(async () => KEY));
    expect(fs.readFileSync(path, 'utf8')).toBe(`${others}\n${KEY}\n`);
    expect((await phone.run(removeKeyJob(KEY))).phase.value).toBe('done');
    expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual([left, 0o600]);
    expect(fs.readdirSync(join(phone.home, '.ssh'))).toEqual(['authorized_keys']);
  });

  it('runs only the set-up script as root, and warns that its undo may end this connection', async () => {
    const phone = await openPhone();
    const { steps, commands, warnings } = await phone.plan(serialLoginJob('true', false));
    expect(steps.map(({ asRoot }) => Boolean(asRoot))).toEqual([false, true, false]);
    expect(commands).toContain('sh ~/.cache/laituri/laituri-serial.sh undo');
    expect(warnings).toEqual(['If this connection is that login, it ends.']);
  });
});
