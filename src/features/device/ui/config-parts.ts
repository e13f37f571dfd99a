// What the two pages that edit usb-moded's files have in common.
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { visibleText } from '../../../core/text/exact-text.ts';
import { baseName } from '../../../core/text/path.ts';
import { dateAndTime } from '../../../platform/clock.ts';
import { plural } from '../../../platform/plural.ts';
import { originalId } from '../../../platform/user-data/conflicts.ts';
import { button } from '../../../ui/forms/button.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import { type DeviceConfig, draftsToWrite, NO_CONFIG, readConfig } from '../config-drafts.ts';
import { type ConfigView, viewConfig } from '../config-view.ts';
import { writeConfigJob } from '../jobs/write-config.ts';
import type { Read } from '../reading.ts';
import { answerOf } from './answer.ts';
import type { DeviceController } from './controller.ts';
import './gate.ts';

/** It has no value while the managed device's files have yet to be read. */
export function readDeviceConfig(page: DeviceController): Read<DeviceConfig> {
  const { device, facts } = page;
  if (device && !facts) return { ...device.facts.value, value: undefined };
  return device && facts?.tools.has('usb_moded')
    ? page.read(device.reading('usb-moded files', readConfig))
    : { value: NO_CONFIG, isStale: false };
}

export function deviceConfig(page: DeviceController): DeviceConfig {
  return readDeviceConfig(page).value ?? NO_CONFIG;
}

export function configView(page: DeviceController): ConfigView {
  page.host.watch(page.context.drafts.all);
  return viewConfig(deviceConfig(page), page.context.drafts, page.facts);
}

/** The way to the managed device's files: logging in, and then waiting for them. */
export function configAccess(page: DeviceController): unknown {
  const { device } = page;
  if (!device) return nothing;
  if (!page.isReady) return html`<device-gate></device-gate>`;
  return answerOf(
    readDeviceConfig(page),
    () => device.expire(),
    () => nothing,
  );
}

export function unwrittenNotice(page: DeviceController): TemplateResult | typeof nothing {
  const { drafts, remorse } = page.context;
  const pending = draftsToWrite(drafts);
  if (pending.length === 0) return nothing;
  const deleted = pending.filter(([, { text }]) => text === null).length;
  const edited = pending.length - deleted;
  const sentences = [
    edited > 0 &&
      plural(
        edited,
        msg('one {# file is not on the device yet.} other {# files are not on the device yet.}'),
      ),
    deleted > 0 &&
      plural(
        deleted,
        msg(
          'one {# file is still to be deleted from the device.} other {# files are still to be deleted from the device.}',
        ),
      ),
  ];
  const write = (): void =>
    page.start(writeConfigJob(drafts, dateAndTime(Date.now()).slice(0, -4).replace(/\D/g, '')));
  const discard = (): void =>
    remorse.start(
      plural(
        pending.length,
        msg('one {Discarding the changes to # file} other {Discarding the changes to # files}'),
      ),
      () => drafts.remove(...pending.map(([path]) => path)),
    );
  return notice(
    'info',
    sentences.filter(Boolean).join(' '),
    html`${page.facts?.tools.has('usb_moded') ? button(msg('Write to the device'), write, { variant: 'primary' }) : nothing}
    ${button(msg('Discard'), discard)}`,
  );
}

/** Offers each version that lost a conflict between two tabs: those of one file, or of all. */
export function conflictNotices({ context }: DeviceController, onlyPath?: string): unknown {
  const { drafts, remorse } = context;
  return drafts.entries.map(([id, copy]) => {
    const path = originalId(id);
    if (path === id || (onlyPath ?? path) !== path) return nothing;
    const name = visibleText(baseName(path));
    const swap = (): void => {
      const current = drafts.get(path);
      drafts.put(path, copy);
      if (current) drafts.put(id, current);
      else drafts.remove(id);
    };
    const discard = (): void =>
      remorse.start(msg(str`Discarding the other version of ${name}`), () => drafts.remove(id));
    return notice(
      'info',
      msg(str`Two tabs edited ${name} at the same time, and both versions are kept.`),
      html`${button(msg('Switch to the other'), swap)} ${button(msg('Discard the other'), discard)}`,
    );
  });
}
