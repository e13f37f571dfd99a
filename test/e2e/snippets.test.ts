import { expect, it } from 'vitest';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';

it.skipIf(!hasPtyPort)('asks before a snippet replaces another, but not itself', async () => {
  const { user } = await connectToPty();
  const rows = () => user.panel.locator('.row-with-action').allInnerTexts();
  const save = async (body) => {
    await user.panel.getByLabel('What to send').fill(body);
    await user.panel.getByLabel('Snippet’s name').fill('List');
    await user.page.keyboard.press('Enter');
  };
  await user.tool('Send');
  await save('ls');
  await save('ls -l');
  await user.isTold('Another snippet has this name.', user.panel);
  expect(await rows()).toEqual(['List\nls']);
  await user.press('Replace it');
  await expect.poll(rows).toEqual(['List\nls -l']);
  await user.press('Edit List');
  await save('ls -a');
  await expect.poll(rows).toEqual(['List\nls -a']);
});
