import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BuildView } from './build-view.ts';
import { evaluateExpression } from './expression.ts';
import { Macros } from './macros.ts';
import { readSpec } from './read.ts';

const after = (definitions: string, given = {}) =>
  new BuildView(readSpec(definitions), given).macros;

describe('Macros', () => {
  it.each([
    ['%{name}-%name.%{nil}x', 'tide-tide.x'],
    ['%{_datadir}/%{name}', '/usr/share/tide'],
    ['100%% %%{name} 5 %', '100% %{name} 5 %'],
    ['%{?name}|%{?other}|%?other|', 'tide|||'],
    ['%{?name:is %{name}}|%{!?name:no}|%{!?other:yes}|%{?!other:too}', 'is tide||yes|too'],
    ['%{other} %other %{_libdir}', '%{other} %other %{_libdir}'],
    ['%(echo %{name}) %{lua: print(1)} %[1 + 1]', '%(echo %{name}) %{lua: print(1)} %[1 + 1]'],
    ['%{defined name}%{undefined name}%{expand:%%{name}}', '10tide'],
    ['%{name} %{name', 'tide %{name'],
    ['%{constructor}%{?toString}', '%{constructor}'],
  ])('expands %j to %j', (text, expected) => {
    expect(new Macros({ name: 'tide' }).expand(text)).toBe(expected);
  });

  it('expands a %global at once and a %define on use', () => {
    const macros = after('%define a 1\n%global early %a\n%define late %a\n%define a 2');
    expect(macros.expand('%early %late')).toBe('1 2');
  });

  it('follows guarded definitions, %undefine and build options', () => {
    const text =
      '%{!?a:%define a 1}\n%{!?a:%define a 2}\n%undefine b\n%bcond_with c\n%bcond_without d';
    expect(after(text, { b: '1' }).expand('%a %{?b} %{with c} %{with d}')).toBe('1  0 1');
    expect(after(text, { _with_c: '1', _without_d: '1' }).expand('%{with c} %{without d}')).toBe(
      '1 1',
    );
  });

  it('gives up on definitions that multiply, and leaves the text as it is', () => {
    const levels = Array.from({ length: 50 }, (_, at) => `%define m${at + 1} %{m${at}}%{m${at}}`);
    const macros = after(['%define m0 ha', ...levels].join('\n'));
    expect(macros.expand('%m2')).toBe('hahahaha');
    expect(macros.expand('%m50')).toBe('%m50');
    expect(macros.isExhausted).toBe(true);
  });

  it('gives back any text whose percent signs were doubled', () => {
    const text = fc.string({ unit: fc.constantFrom('%', '{', '}', '?', 'nil', '(', ':', ' ') });
    fc.assert(
      fc.property(text, (each) => {
        expect(new Macros().expand(each.replaceAll('%', '%%'))).toBe(each);
      }),
    );
  });
});

describe('evaluateExpression', () => {
  it.each([
    ['0', false],
    ['01', true],
    ['!0 && (2 >= 3 || 1 + 2 * 3 == 7)', true],
    ['040500 < 40500', false],
    ['"chum" == "chum"', true],
    ['"" != "chum"', true],
    ['""', false],
    ['v"1.10" > v"1.9"', true],
    ['-1 < 0', true],
    ['%{unknown} || 1', true],
    ['%{unknown} && 0', false],
    ['%{unknown} && 1', undefined],
    ['"%{unknown}" == "a"', undefined],
    ['%(id -u)', undefined],
    ['1 == "1"', undefined],
    ['1 / 0', undefined],
    ['(1', undefined],
    ['1 1', undefined],
    ['', undefined],
  ])('takes %j for %j', (text, expected) => {
    expect(evaluateExpression(text)).toBe(expected);
  });

  it('does not follow brackets without end', () => {
    expect(evaluateExpression(`${'('.repeat(2000)}1${')'.repeat(2000)}`)).toBeUndefined();
  });
});
