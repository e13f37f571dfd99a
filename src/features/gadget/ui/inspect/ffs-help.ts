import { html, type TemplateResult } from 'lit';
import { section } from '../../../../ui/silica/widgets.ts';
import { rootCommands } from '../commands.ts';

const START = [
  'mkdir functions/ffs.own && ln -s functions/ffs.own configs/c.1/',
  'mkdir -p /run/ffs-own && mount -t functionfs own /run/ffs-own',
  'exec 3<>/run/ffs-own/ep0',
  'dd if=/tmp/descriptors.bin bs=64k >&3',
  'dd if=/tmp/strings.bin bs=64k >&3',
  'cat functions/ffs.own/ready',
];

export function ffsHelp(copy: (text: string) => unknown): TemplateResult {
  return html`<div class="columns even ffs-help">
    <div>
      ${section(
        'Starting the function',
        html`<div class="inset">
          <p class="hint">
            In the gadget’s configfs folder, as root, with the two binaries in <code>/tmp</code>.
            Each blob must reach <code>ep0</code> in one write, the descriptors first.
          </p>
          ${rootCommands(START, 'Copy the commands', copy)}
          <p class="hint">
            <code>ready</code> is read-only, and turns from 0 to 1 once Linux has taken both blobs.
            Only then can the gadget be bound to its controller. Kernels before 6.9 lack it: there,
            wait for the write of the strings to succeed.
          </p>
          <p class="hint">
            Keep <code>ep0</code> open. When the function’s last file is closed, Linux forgets the
            blobs and unbinds the whole gadget. The program reads events and control requests from
            <code>ep0</code>, and data from the other files.
          </p>
        </div>`,
      )}
    </div>
    <div>
      ${section(
        'Transfers without copying',
        html`<div class="inset">
          <p class="hint">
            From Linux 6.9 on, an endpoint can send or fill a DMABUF that another driver owns. Make
            these ioctls on a data endpoint’s file, never on <code>ep0</code>. The controller must
            be able to scatter and gather.
          </p>
          <dl>
            <dt><code>FUNCTIONFS_DMABUF_ATTACH</code></dt>
            <dd>
              Ties a buffer to the endpoint. It takes a pointer to the buffer’s file descriptor.
            </dd>
            <dt><code>FUNCTIONFS_DMABUF_TRANSFER</code></dt>
            <dd>
              Queues an attached buffer. It takes a <code>usb_ffs_dmabuf_transfer_req</code> with
              the descriptor, the number of bytes, and flags of 0. Poll the buffer to learn that it
              is done.
            </dd>
            <dt><code>FUNCTIONFS_DMABUF_DETACH</code></dt>
            <dd>Unties the buffer. Closing the endpoint’s file does so for all of them.</dd>
          </dl>
        </div>`,
      )}
    </div>
  </div>`;
}
