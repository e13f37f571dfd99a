import type { Command } from 'commander';
import { UsageError } from './command.ts';
import { defineDecode } from './gadget-decode.ts';
import { defineScript } from './gadget-script.ts';

export function define(command: Command): void {
  defineScript(command.command('script'));
  defineDecode(command.command('decode'));
  command.allowExcessArguments().action(() => {
    throw new UsageError('Name "script" or "decode" after "gadget".');
  });
}
