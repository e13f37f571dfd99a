import { type Command, UsageError } from './command.ts';
import { gadgetDecode } from './gadget-decode.ts';
import { gadgetScript } from './gadget-script.ts';

const COMMANDS = new Map([
  ['script', gadgetScript],
  ['decode', gadgetDecode],
]);

export const gadget: Command = {
  help: [...COMMANDS.values()].map(({ help }) => help).join('\n\n'),

  async run([name = '', ...words], appFolder) {
    const command = COMMANDS.get(name);
    if (!command) throw new UsageError('Name "script" or "decode" after "gadget".');
    await command.run(words, appFolder);
  },
};
