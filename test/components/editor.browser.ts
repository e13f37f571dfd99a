import { undo } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { expect } from 'chai';
import { html } from 'lit';
import '../../src/ui/editor/editor.ts';
import { iniLanguage, yamlLanguage } from '../../src/ui/editor/languages.ts';
import { mount, nextFrame } from './mount.ts';

async function until(find) {
  while (!find()) await nextFrame();
  return find();
}

async function open(properties) {
  const changes = [];
  const editor = Object.assign(document.createElement('code-editor'), {
    label: 'The file',
    onChange: (text) => changes.push(text),
    ...properties,
  });
  await mount(html`${editor}`);
  const view = EditorView.findFromDOM(await until(() => editor.querySelector('.cm-editor')));
  return {
    editor,
    view,
    changes,
    shown: () => view.state.doc.toString(),
    type: (insert) =>
      view.dispatch({ changes: { from: view.state.doc.length, insert }, userEvent: 'input.type' }),
    set: (more) => Object.assign(editor, more).updateComplete,
  };
}

describe('code-editor', () => {
  it('reports what is typed, but not what it is given', async () => {
    const { editor, changes, shown, type, set } = await open({ text: 'a: 1' });
    expect(editor.querySelector('[role=textbox]').ariaLabel).to.equal('The file');
    type('0');
    await set({ text: 'b: 10' });
    expect([shown(), changes]).to.eql(['b: 10', ['a: 10']]);
  });

  it('undoes a fix from outside as a step of its own, and then the typing before it', async () => {
    const { view, changes, type, set } = await open({ text: 'nme: ' });
    type('x');
    await set({ text: 'nme: x!' });
    undo(view);
    undo(view);
    expect(changes).to.eql(['nme: x', 'nme: x', 'nme: ']);
  });

  it('undoes only the typing in a generated text', async () => {
    const { view, shown, type, set } = await open({ text: 'one\n', generated: true });
    type('mine');
    await set({ text: 'two\nmine' });
    undo(view);
    expect(shown()).to.equal('two\n');
  });

  it('hands its undo history to the next editor with its key, and to no other', async () => {
    const first = await open({ text: 'a', historyKey: 'handed' });
    first.type('b');
    first.editor.remove();
    const other = await open({ text: 'ab', historyKey: 'another' });
    expect(undo(other.view)).to.equal(false);
    const { view, shown } = await open({ text: 'ab!', historyKey: 'handed' });
    expect([shown(), undo(view) && shown(), undo(view) && shown()]).to.eql(['ab!', 'ab', 'a']);
  });

  it('keeps the caret where it was when another line changes, even with CRLF', async () => {
    const { view, set } = await open({ text: 'one\r\ntwo\r\nthree' });
    view.dispatch({ selection: { anchor: 5 } });
    await set({ text: 'one\r\ntwo\r\nfour' });
    expect(view.state.selection.main.head).to.equal(5);
  });

  it('underlines each diagnostic’s line, and the last for one past the end', async () => {
    const diagnostics = [
      { severity: 'error', code: 'a', message: 'Wrong', line: 1 },
      { severity: 'note', code: 'b', message: 'Odd', line: 99 },
    ];
    const { editor, set } = await open({ text: '  one\ntwo\nthree', diagnostics });
    const marked = (kind) => editor.querySelector(`.cm-lintRange-${kind}`)?.textContent;
    expect([marked('error'), marked('info')]).to.eql(['one', 'three']);
    await set({ diagnostics: [] });
    expect(marked('error')).to.equal(undefined);
  });

  it('goes to a line that was asked for before it had loaded', async () => {
    let arrive;
    const language = () => new Promise((resolve) => (arrive = resolve));
    const page = await mount(
      html`<code-editor .text=${'a\nb\nc'} .language=${language}></code-editor>`,
    );
    page.firstElementChild.goTo(3);
    expect(page.querySelector('pre').textContent).to.contain('a\nb\nc');
    arrive([]);
    const view = EditorView.findFromDOM(await until(() => page.querySelector('.cm-editor')));
    expect([view.state.selection.main.head, view.hasFocus]).to.eql([4, true]);
  });

  it('shows what was removed from the original, until that is taken away', async () => {
    const { editor, set } = await open({ text: 'a\nc\n', original: 'a\nb\nc\n' });
    expect(editor.querySelector('.cm-deletedChunk').textContent).to.equal('b');
    await set({ original: undefined });
    expect(editor.querySelector('.cm-deletedChunk')).to.equal(null);
  });

  it('lets an extension refuse typing, but not a text from outside', async () => {
    const readOnly = EditorState.transactionFilter.of((each) => (each.docChanged ? [] : each));
    const { shown, type, set } = await open({ text: 'a', language: async () => readOnly });
    type('b');
    expect(shown()).to.equal('a');
    await set({ text: 'c' });
    expect(shown()).to.equal('c');
  });

  for (const [name, language] of Object.entries({ yamlLanguage, iniLanguage }))
    it(`highlights a comment with ${name}`, async () => {
      const { editor } = await open({ text: '# why\n', language });
      expect((await until(() => editor.querySelector('.tok-comment'))).textContent).to.equal(
        '# why',
      );
    });

  it('shows direction marks as symbols, so that they reorder nothing', async () => {
    const { editor, shown } = await open({ text: 'a\u202eb\u202bc' });
    expect(editor.textContent).not.to.match(/[\u202b\u202e]/);
    expect(shown()).to.equal('a\u202eb\u202bc');
  });

  it('types over a selection itself, where the browser would add an inline style', async () => {
    const { view, changes } = await open({ text: 'one two' });
    view.dispatch({ selection: { anchor: 0, head: 3 } });
    const init = { inputType: 'insertText', data: '1', bubbles: true, cancelable: true };
    expect(view.contentDOM.dispatchEvent(new InputEvent('beforeinput', init))).to.equal(false);
    expect(changes).to.eql(['1 two']);
  });

  it('says so when its code cannot be loaded', async () => {
    const language = () => Promise.reject(new TypeError('Failed to fetch'));
    const page = await mount(html`<code-editor .language=${language}></code-editor>`);
    const alert = await until(() => page.querySelector('[role=alert]'));
    expect(alert.textContent).to.contain('The editor could not be loaded.');
  });
});
