import { expect } from 'chai';
import { render } from 'lit';
import { applyFix } from '../../src/core/diagnostics/diagnostic.ts';
import { diagnosticList } from '../../src/ui/diagnostics/diagnostic-list.ts';
import '../../src/ui/forms/button.css';
import { mount, nextFrame } from './mount.ts';

describe('diagnostic-list', () => {
  const made = (severity, rest) => ({ severity, code: 'a', message: 'Odd.', ...rest });
  const texts = (selector) =>
    [...document.querySelectorAll(selector)].map((each) => each.textContent.trim());
  const pressButton = async (label) => {
    const found = [...document.querySelectorAll('button')].find(
      (each) => each.textContent.trim() === label,
    );
    found.focus();
    found.click();
    await nextFrame();
  };

  it('counts the diagnostics, puts errors first and names each kind of location', async () => {
    await mount(
      diagnosticList([
        made('note', { line: 1 }),
        made('warning', { path: 'functions/acm.0' }),
        made('error', { offset: 0 }),
        made('note'),
      ]),
    );
    expect(texts('.diagnostic-summary')).to.eql(['1 error, 1 warning, 2 notes']);
    expect(texts('li p')).to.eql([
      'Offset 0, error: Odd.',
      'functions/acm.0, warning: Odd.',
      'Line 1, note: Odd.',
      'note: Odd.',
    ]);
  });

  it('offers no button that would do nothing', async () => {
    await mount(diagnosticList([made('error', { line: 1, fix: { label: 'Fix', text: '' } })]));
    expect(texts('button')).to.eql([]);
  });

  it('says that all is well only in the words that it is given', async () => {
    expect((await mount(diagnosticList([]))).innerText.trim()).to.equal('');
    await mount(diagnosticList([], { emptyText: 'Nothing is wrong.' }));
    expect(texts('.diagnostic-summary')).to.eql(['Nothing is wrong.']);
  });

  it('leads to a location by a link that a finger can hit', async () => {
    const lines = [];
    const options = { onShow: ({ line }) => lines.push(line), locationName: () => 'Spec' };
    const page = await mount(diagnosticList([made('error', { line: 7 })], options));
    await pressButton('Spec');
    expect(lines).to.eql([7]);
    const { width, height } = page.querySelector('button').getBoundingClientRect();
    expect(Math.min(width, height)).to.be.at.least(44);
  });

  it('applies the fix that is chosen, and keeps the focus when its button goes', async () => {
    let text = 'a\nb';
    const fix = { label: 'Write B', text: 'B', alternative: { label: 'Write C', text: 'C' } };
    const list = (diagnostics) =>
      diagnosticList(diagnostics, {
        onFix(diagnostic, chosen) {
          text = applyFix(text, diagnostic, chosen);
          render(list([]), page);
        },
      });
    const page = await mount(list([made('error', { line: 2, fix })]));
    await pressButton('Write C');
    expect(text).to.equal('a\nC');
    expect(document.activeElement).to.equal(page.querySelector('ul'));
  });

  it('draws 50 of 20,000 at a time, with the one error among them', async () => {
    const many = Array.from({ length: 19_999 }, (_, at) => made('note', { line: at + 1 }));
    await mount(diagnosticList([...many, made('error', { line: 20_000 })]));
    expect(texts('li p')).to.have.length(50);
    expect(texts('li p')[0]).to.equal('Line 20000, error: Odd.');
    await pressButton('Show 50 more of 19,950');
    expect(texts('li p')).to.have.length(100);
  });

  it('keeps a quoted value from reversing the text or widening the page', async () => {
    const message = `\u202e${'x'.repeat(5000)}`;
    const page = await mount(diagnosticList([made('error', { line: 1, message })]));
    expect(page.innerText).not.to.contain('\u202e');
    expect(page.innerText.length).to.be.below(600);
    expect(page.scrollWidth).to.equal(page.clientWidth);
  });
});
