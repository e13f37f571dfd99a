import { expect } from 'chai';
import { html, render } from 'lit';
import '../../src/ui/forms/button.css';
import '../../src/ui/forms/form.css';
import { button, iconButton } from '../../src/ui/forms/button.ts';
import {
  choiceField,
  multiChoiceField,
  selectField,
  switchField,
} from '../../src/ui/forms/choice-fields.ts';
import { form } from '../../src/ui/forms/form.ts';
import { keptText } from '../../src/ui/forms/kept-text.ts';
import { numberField, passwordField, textField } from '../../src/ui/forms/text-fields.ts';
import { mount, nextFrame } from './mount.ts';

const FRUIT = [
  ['apple', 'Apple'],
  ['pear', 'Pear'],
];
const ignore = () => undefined;

function type(control, text) {
  control.value = text;
  control.dispatchEvent(new Event('input', { bubbles: true }));
}

function commit(control, text) {
  type(control, text);
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

const descriptionOf = (control) =>
  document.getElementById(control.getAttribute('aria-describedby')).innerText.replace(/\s+/g, ' ');

async function submit(page) {
  page.querySelector('form').requestSubmit();
  await nextFrame();
}

describe('a field', () => {
  const kinds = {
    text: (field) => textField(field),
    'multi-line': (field) => textField({ ...field, rows: 2 }),
    number: (field) => numberField({ ...field, value: 1, range: [1, 2], onChange: ignore }),
    password: (field) => passwordField(field),
    select: (field) => selectField({ ...field, options: FRUIT, value: 'pear', onChange: ignore }),
    switch: (field) => switchField({ ...field, value: true, onChange: ignore }),
  };
  for (const [kind, draw] of Object.entries(kinds))
    it(`of the ${kind} kind ties its label, help and error to a 44 px control`, async () => {
      const field = { label: 'Fruit', help: 'Any will do.' };
      const page = await mount(draw(field));
      const control = page.querySelector('input, textarea, select');
      expect(control.labels[0].textContent.trim()).to.equal('Fruit');
      expect([descriptionOf(control), control.ariaInvalid]).to.eql(['Any will do.', null]);
      expect(control.offsetHeight).to.be.at.least(44);

      render(draw({ ...field, error: 'Not that.' }), page);
      expect([descriptionOf(control), control.ariaInvalid]).to.eql([
        'Not that. Any will do.',
        'true',
      ]);
    });

  it('has its own id beside another with the same label', async () => {
    const page = await mount([textField({ label: 'Name' }), textField({ label: 'Name' })]);
    const [first, second] = page.querySelectorAll('label');
    expect(first.control).not.to.equal(second.control);
  });

  it('shows the value of an owner that refuses a keystroke', async () => {
    const draw = () => textField({ label: 'Name', value: 'Aino', onInput: ignore });
    const page = await mount(draw());
    type(page.querySelector('input'), 'Aino!');
    render(draw(), page);
    expect(page.querySelector('input').value).to.equal('Aino');
  });

  it('holds half-typed text while its page renders again', async () => {
    const draw = () => textField({ label: 'Name', value: 'Aino', onChange: ignore });
    const page = await mount(draw());
    type(page.querySelector('input'), 'Ai');
    render(draw(), page);
    expect(page.querySelector('input').value).to.equal('Ai');
  });

  it('explains a refused text until it is corrected, and passes on only valid ones', async () => {
    const changes = [];
    const validate = (text) => (text.includes(' ') ? 'No spaces.' : undefined);
    const page = await mount(
      textField({ label: 'Name', validate, onChange: (text) => changes.push(text) }),
    );
    const input = page.querySelector('input');
    commit(input, 'a b');
    expect([input.value, descriptionOf(input), input.ariaInvalid]).to.eql([
      'a b',
      'No spaces.',
      'true',
    ]);
    commit(input, 'ab');
    expect([changes, descriptionOf(input), input.ariaInvalid]).to.eql([['ab'], '', null]);
  });

  it('leaves the caret in place at the keystroke after a refusal', async () => {
    const field = (value) =>
      textField({ label: 'Name', value, onInput: ignore, validate: () => 'Too short.' });
    const page = await mount(field('ac'));
    const input = page.querySelector('input');
    input.checkValidity();
    expect(descriptionOf(input)).to.equal('Too short.');
    input.setRangeText('b', 1, 1, 'end');
    input.dispatchEvent(new Event('input'));
    render(field('abc'), page);
    expect([input.value, input.selectionStart, descriptionOf(input)]).to.eql(['abc', 2, '']);
  });

  it('passes on only whole numbers within the range', async () => {
    const changes = [];
    const onChange = (value) => changes.push(value);
    const page = await mount(numberField({ label: 'Size', value: 9, range: [8, 32], onChange }));
    for (const text of ['7', '33', '8.5', '', '32']) commit(page.querySelector('input'), text);
    expect(changes).to.eql([32]);
  });

  it('lists a value that is none of the options, and reads one from a group', async () => {
    const changes = [];
    const groups = [['Numbers', [[7, 'Seven']]]];
    const onChange = (value) => changes.push(value);
    const page = await mount(
      selectField({ label: 'Fruit', options: FRUIT, groups, value: 'fig', onChange }),
    );
    const select = page.querySelector('select');
    expect(select.selectedOptions[0].text).to.equal('fig');
    commit(select, 'Seven');
    expect(changes).to.eql([7]);
  });

  it('keeps two sets of choices with one label apart', async () => {
    const draw = (value) =>
      choiceField({ label: 'Fruit', options: FRUIT, value, onChange: ignore });
    const page = await mount([draw('apple'), draw('pear')]);
    const checked = Array.from(page.querySelectorAll('input'), (input) => input.checked);
    expect(checked).to.eql([true, false, false, true]);
  });

  it('adds and removes one of several choices', async () => {
    const changes = [];
    const onChange = (value) => changes.push(value);
    const page = await mount(
      multiChoiceField({ label: 'Fruit', options: FRUIT, value: ['apple'], onChange }),
    );
    for (const input of page.querySelectorAll('input')) input.click();
    expect(changes).to.eql([[], ['apple', 'pear']]);
  });
});

describe('a form', () => {
  const signIn = (onSubmit) =>
    form(
      { onSubmit },
      html`${textField({ label: 'User', name: 'user', keep: 'test.user', isRequired: true })}
      ${passwordField({ label: 'Password' })}`,
    );
  const fill = async (onSubmit) => {
    const page = await mount(signIn(onSubmit));
    const [user, password] = page.querySelectorAll('input');
    type(user, 'aino');
    type(password, 'hunter2');
    return { page, user, password };
  };
  const stored = () => sessionStorage.getItem('laituri.typed.test.user');

  beforeEach(() => keptText('test.user').set(undefined));

  it('stores half-typed text, but no password, and shows it in a new page', async () => {
    await fill(ignore);
    expect(stored()).to.equal('aino');
    expect(JSON.stringify(sessionStorage)).not.to.contain('hunter2');
    const page = await mount(signIn(ignore));
    expect(Array.from(page.querySelectorAll('input'), ({ value }) => value)).to.eql(['aino', '']);
  });

  it('shows what was typed before a reload', async () => {
    sessionStorage.setItem('laituri.typed.test.earlier', 'half a th');
    const page = await mount(textField({ label: 'Note', value: 'x', keep: 'test.earlier' }));
    expect(page.querySelector('input').value).to.equal('half a th');
  });

  it('submits its texts by name, and then forgets them', async () => {
    const submitted = [];
    const { page, user, password } = await fill((values) => submitted.push(values));
    await submit(page);
    expect(submitted).to.eql([{ user: 'aino', password: 'hunter2' }]);
    expect([user.value, password.value, stored()]).to.eql(['', '', null]);
  });

  it('forgets only the password when the submission is refused', async () => {
    const { page, user, password } = await fill(() => Promise.resolve(false));
    await submit(page);
    expect([user.value, password.value, stored()]).to.eql(['aino', '', 'aino']);
  });

  it('keeps what is typed while a submission is under way', async () => {
    let finish;
    const { page, user } = await fill(() => new Promise((resolve) => (finish = resolve)));
    await submit(page);
    type(user, 'next');
    finish();
    await nextFrame();
    expect(user.value).to.equal('next');
  });

  it('moves to an invalid field in place of submitting', async () => {
    const submitted = [];
    const page = await mount(signIn((values) => submitted.push(values)));
    await submit(page);
    const user = page.querySelector('input');
    expect([submitted, document.activeElement === user, user.ariaInvalid]).to.eql([
      [],
      true,
      'true',
    ]);
  });
});

describe('a button', () => {
  it('is at least 44 px each way in every variant', async () => {
    const variants = ['plain', 'primary', 'danger', 'link', 'icon'];
    const page = await mount(variants.map((variant) => button('i', ignore, { variant })));
    const sizes = Array.from(page.querySelectorAll('button'), (each) =>
      Math.min(each.offsetWidth, each.offsetHeight),
    );
    expect(sizes).to.eql([44, 44, 44, 44, 44]);
  });

  it('keeps the focus and submits nothing while it is busy', async () => {
    let count = 0;
    const draw = (isBusy) => form({ onSubmit: () => count++ }, button('Go', 'submit', { isBusy }));
    const page = await mount(draw(false));
    const go = page.querySelector('button');
    go.focus();
    go.click();
    render(draw(true), page);
    go.click();
    expect([count, document.activeElement === go, go.ariaDisabled]).to.eql([1, true, 'true']);
  });

  it('is a link when it has an address, unless it is disabled', async () => {
    const action = { href: '#/logs' };
    const page = await mount([
      button('Logs', action),
      button('Logs', action, { isDisabled: true }),
    ]);
    expect(Array.from(page.querySelectorAll('a'), ({ hash }) => hash)).to.eql(['#/logs']);
    expect(page.querySelector('button').disabled).to.equal(true);
  });

  it('has its label as its name when it shows only an icon', async () => {
    const page = await mount(iconButton('trash', 'Delete', ignore));
    const { ariaLabel, title, innerText } = page.querySelector('button');
    expect([ariaLabel, title, innerText.trim()]).to.eql(['Delete', 'Delete', '']);
  });
});
