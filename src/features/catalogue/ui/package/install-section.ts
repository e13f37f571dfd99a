import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import {
  addChumCommands,
  addRepositoryCommands,
  aliasFor,
  installCommands,
} from '../../../../core/chum/install-commands.ts';
import { commandBlock, section } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import type { Source } from '../../source.ts';

type Copy = (text: string) => unknown;

/** The commands to type in the phone's terminal. */
export function installSection(
  name: string,
  source: Source,
  copy: Copy,
  isConnected: boolean,
): TemplateResult {
  const { hint, commands } = repositoryStep(source);
  return section(
    msg('Install'),
    html`<div class="inset">
      <p class="hint">${hint}</p>
      ${commands.length > 0 ? commandBlock(commands, msg('Copy the repository commands'), copy) : nothing}
      <p class="hint">${msg('Then install the package:')}</p>
      ${commandBlock(installCommands(name), msg('Copy the install commands'), copy)}
      ${isConnected ? nothing : html`<p class="hint">${msg(html`Or <a href=${links.device}>connect the phone</a>, and Laituri installs it, even with no network there.`)}</p>`}
    </div>`,
    'install',
  );
}

function repositoryStep(source: Source): { hint: string; commands: string[] } {
  switch (source.kind) {
    case 'chum':
      return {
        hint:
          source.channel === 'testing'
            ? msg(
                'In the phone’s terminal, add the repository once. Testing replaces the main one:',
              )
            : msg('In the phone’s terminal, add the repository once:'),
        commands: addChumCommands(source.channel, source.release),
      };
    case 'url':
      return {
        hint: msg(
          'In the phone’s terminal, add the repository once. Its packages run as root, so add only one that you trust:',
        ),
        commands: addRepositoryCommands(aliasFor(source.url), source.url),
      };
    case 'files':
      return {
        hint: msg('Add the repository that these files came from to the phone.'),
        commands: [],
      };
    case 'sample':
      return {
        hint: msg('This package is invented. For a real one, you would add Chum once:'),
        commands: addChumCommands('main', '5.0'),
      };
  }
}
