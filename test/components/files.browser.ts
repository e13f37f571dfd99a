import { expect } from 'chai';
import { html } from 'lit';
import { FileInbox } from '../../src/ui/files/inbox.ts';
import { FileReceiver } from '../../src/ui/files/receiver.ts';
import { SilicaElement } from '../../src/ui/silica/element.ts';
import { mount, nextFrame } from './mount.ts';

customElements.define(
  'test-receiver',
  class extends SilicaElement {
    render() {
      return [this.files.picker('Files', 'files'), this.files.picker('Folder', 'folder')];
    }
  },
);

/** An element whose `got` lists the paths of each delivery, and each error. */
function receiver(options = {}) {
  const element = Object.assign(document.createElement('test-receiver'), { got: [] });
  element.files = new FileReceiver(element, {
    invitation: () => 'Drop it',
    isWanted: (name) => name.endsWith('.ini'),
    onFiles: (files) => element.got.push(files.map(({ path }) => path)),
    onError: (message) => element.got.push(message),
    ...options,
  });
  return element;
}

const fileOf = (name) => new File(['text'], name);

function transferOf(...names) {
  const transfer = new DataTransfer();
  for (const name of names) transfer.items.add(fileOf(name));
  return transfer;
}

/** A script cannot put a folder in a real DataTransfer. */
function entriesOf(...entries) {
  return { types: ['Files'], items: entries.map((entry) => ({ webkitGetAsEntry: () => entry })) };
}

function entry(fullPath, ...batches) {
  const name = fullPath.split('/').pop();
  return {
    name,
    fullPath,
    isDirectory: batches.length > 0,
    file: (resolve) => resolve(fileOf(name)),
    createReader: () => ({ readEntries: (resolve) => resolve(batches.shift() ?? []) }),
  };
}

async function drag(target, type, dataTransfer) {
  const event = new Event(type, { bubbles: true, cancelable: true });
  target.dispatchEvent(Object.assign(event, { dataTransfer }));
  await nextFrame();
  return event;
}

describe('FileReceiver', () => {
  it('invites a drop while files are over the page, and takes them', async () => {
    const element = receiver();
    const page = await mount(html`${element}`);
    await drag(page, 'dragover', transferOf('a.ini'));
    expect(document.body.dataset.drop).to.equal('Drop it');
    await drag(page, 'dragleave', transferOf('a.ini'));
    expect(document.body.dataset.drop).to.equal(undefined);
    await drag(page, 'dragover', transferOf('a.ini'));
    await drag(page, 'drop', transferOf('a.ini', 'b.jpg'));
    expect([element.got, document.body.dataset.drop]).to.eql([[['a.ini', 'b.jpg']], undefined]);
  });

  it('leaves dragged text alone', async () => {
    const page = await mount(html`${receiver()}`);
    const text = new DataTransfer();
    text.setData('text/plain', 'words');
    expect((await drag(page, 'drop', text)).defaultPrevented).to.equal(false);
  });

  it('takes every loose file, but only the wanted ones from a folder', async () => {
    const element = receiver();
    const inner = entry('/etc/modes', [entry('/etc/modes/b.ini')]);
    const folder = entry('/etc', [entry('/etc/a.ini'), entry('/etc/a.jpg')], [inner]);
    await drag(await mount(html`${element}`), 'drop', entriesOf(entry('/c.jpg'), folder));
    expect(element.got).to.eql([['c.jpg', 'etc/a.ini', 'etc/modes/b.ini']]);
  });

  it('says so when a dropped file cannot be read', async () => {
    const element = receiver();
    const gone = { ...entry('/a.ini'), file: (_, reject) => reject(new Error('NotFoundError')) };
    await drag(await mount(html`${element}`), 'drop', entriesOf(gone));
    expect(element.got).to.eql(['The browser could not read those files.']);
  });

  it('gives the app only the drops that the page does not invite', async () => {
    let invitation = 'Drop it here';
    const [app, own] = [receiver({ scope: 'app' }), receiver({ invitation: () => invitation })];
    const page = await mount(html`${app}${own}`);
    await drag(page, 'drop', transferOf('a.ini'));
    invitation = undefined;
    await drag(page, 'drop', transferOf('b.ini'));
    expect([own.got, app.got]).to.eql([[['a.ini']], [['b.ini']]]);
  });

  it('takes nothing once its element has gone', async () => {
    const element = receiver();
    const page = await mount(html`${element}`);
    element.remove();
    await drag(page, 'drop', transferOf('a.ini'));
    expect(element.got).to.eql([]);
  });

  it('takes what is picked, filters a picked folder, and empties the picker', async () => {
    const element = receiver();
    await mount(html`${element}`);
    for (const input of element.querySelectorAll('input')) {
      input.files = transferOf('a.ini', 'b.jpg').files;
      input.dispatchEvent(new Event('change'));
      expect(input.files).to.have.length(0);
    }
    expect(element.got).to.eql([['a.ini', 'b.jpg'], ['a.ini']]);
  });

  it('takes the files in its inbox once, and only while its page is shown', async () => {
    const inbox = new FileInbox();
    const add = (path) => inbox.add([{ path, file: fileOf(path) }]);
    add('early.ini');
    const element = receiver({ inbox });
    const page = await mount(html`${element}`);
    add('late.ini');
    await nextFrame();
    page.dataset.place = 'covered';
    add('unseen.ini');
    await nextFrame();
    expect(element.got).to.eql([['early.ini'], ['late.ini']]);
    expect(inbox.value).to.have.length(1);
  });

  it('gives the app the files that the system opens it with', async () => {
    let launch;
    const value = { setConsumer: (consumer) => (launch = consumer) };
    Object.defineProperty(window, 'launchQueue', { value, configurable: true });
    const app = receiver({ scope: 'app' });
    await mount(html`${app}${receiver()}`);
    launch({ files: [] });
    launch({ files: [{ name: 'a.spec', getFile: async () => fileOf('a.spec') }] });
    await nextFrame();
    expect(app.got).to.eql([['a.spec']]);
  });
});
