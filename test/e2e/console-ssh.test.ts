// Signing in over SSH, against a stand-in. The lab tries it with OpenSSH.
import { expect, it } from 'vitest';
import { ConsoleUser } from '../support/console-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { sshServer } from '../support/ssh-server.mjs';
import { hashOf, openApp, running } from './harness.ts';

const ACCOUNT = { user: 'nemo', password: 'correct horse' };

it('opens the server from a link, keeps the name but no password, and signs in', async () => {
  const server = await sshServer(ACCOUNT);
  const { url } = await running(startLauncher(['--offline', '--ssh', server.name]));
  const page = await openApp(`${url}#/console?open=ssh`);
  const user = new ConsoleUser(page);
  const [name, password] = [user.notices.getByLabel('User'), page.locator('[type=password]')];
  const stored = () => page.evaluate(() => JSON.stringify([sessionStorage, localStorage]));

  await user.press('Trust this key');
  expect(hashOf(page)).toBe('#/console');
  expect(await name.inputValue()).toBe('defaultuser');
  await name.fill('');
  await user.press('Sign in');
  expect(await name.getAttribute('aria-invalid')).toBe('true');

  await name.fill(' nemo ');
  await password.fill('wrong horse');
  expect(await stored()).not.toContain('horse');
  await password.press('Enter');
  await user.isTold('The server refused that user and password.');
  expect([await name.inputValue(), await password.inputValue()]).toEqual(['nemo', '']);

  await password.fill(ACCOUNT.password);
  await password.press('Enter');
  await user.sees(/Welcome\n\$$/);
  expect(server.attempts).toEqual([{ user: 'nemo', password: 'wrong horse' }, ACCOUNT]);
  expect(await stored()).not.toContain('horse');

  await page.reload();
  await user.isTold('Sign in. On a phone');
  expect([await name.inputValue(), await page.locator('.console-tab').count()]).toEqual([
    'nemo',
    1,
  ]);
});
