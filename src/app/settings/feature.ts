import { msg } from '@lit/localize';
import { html } from 'lit';
import type { Feature, FileOpener } from '../../features/define.ts';
import { Restoring, restoringContext } from '../backup/restoring.ts';

const BACKUP_OPENER: FileOpener<Restoring> = {
  rank: 5,
  accepts: (name) => name.endsWith('.json'),
  takesOne: true,
  open: ([picked], restoring) => picked && restoring.offer(picked.file),
};

export const settingsFeature: Feature<Restoring> = {
  id: 'settings',
  context: restoringContext,
  load: ({ userData, frame }) => userData.ready.then(() => new Restoring(frame.navigation)),
  routes: [
    {
      path: /^\/settings$/,
      load: () => import('./settings-page.ts'),
      page: () => ({
        key: 'settings',
        pane: 'detail',
        parents: ['#/'],
        content: html`<app-settings></app-settings>`,
      }),
    },
    {
      path: /^\/settings\/restore$/,
      load: () => import('../backup/restore-page.ts'),
      page: () => ({
        key: 'restore',
        pane: 'detail',
        parents: ['#/', '#/settings'],
        isDialog: true,
        content: html`<app-restore></app-restore>`,
      }),
    },
    {
      path: /^\/settings\/restored$/,
      load: () => import('../backup/restored-page.ts'),
      page: () => ({
        key: 'restored',
        pane: 'detail',
        parents: ['#/', '#/settings'],
        content: html`<app-restored></app-restored>`,
      }),
    },
  ],
  navigation: [
    { place: 'corner', href: '#/settings', glyph: 'settings', label: () => msg('Settings') },
  ],
  loadFileOpeners: () => Promise.resolve([BACKUP_OPENER]),
};
