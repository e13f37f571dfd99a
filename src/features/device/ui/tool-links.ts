// Links to the pages that also work with no device.
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { linkRow } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';

export function usbFilesLink(): TemplateResult {
  return linkRow(links.usbFiles, 'edit', msg('Edit usb-moded’s files'));
}

export function ssuToolLinks(): TemplateResult {
  return html`${linkRow(links.ssuFiles, 'office', msg('Read ssu’s files, and expand addresses'))}
  ${linkRow(links.rnd, 'science', msg('Try the RnD protocol'))}`;
}
