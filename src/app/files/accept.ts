import { msg } from '@lit/localize';
import type { LitElement } from 'lit';
import { FileReceiver } from '../../ui/files/receiver.ts';
import type { Registry } from '../registry.ts';

/** Of a folder, which may hold thousands of RPMs or sources, only these are looked at. */
const WANTED_IN_FOLDER = /\.xml|\.(?:spec|changes|ya?ml|ini|conf)$/i;

/** Opens the files that the app is started with, and any drop that no page has taken. */
export function acceptFiles(app: LitElement, registry: Registry): void {
  const { toasts } = registry.host.frame;
  new FileReceiver(app, {
    scope: 'app',
    invitation: () => msg('Drop repodata, packaging, a gadget or a backup'),
    isWanted: (name) => WANTED_IN_FOLDER.test(name),
    onFiles: (files) =>
      import('./open.ts')
        .then(({ openFiles }) => openFiles(registry, files))
        .catch(() => toasts.say(msg('The browser could not read those files.'))),
    onError: (message) => toasts.say(message),
  });
}
