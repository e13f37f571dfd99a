import { describe, expect, it } from 'vitest';
import { presentGadget, USB } from '../../../../test/support/tested-gadget.ts';
import { describeTarget, findGadget, labelOf } from './target.ts';

const VENDOR = { types: ['gser', 'SourceSink', 'ffs'], classAlias: 'icFFisc00ip00' };
const ACM = { types: ['acm'], classAlias: 'ic02isc02ip01' };
const hostView = (...functions) => ({
  configurationValue: 1,
  functions: functions.map((each, at) => ({ ...each, interfaces: [at] })),
});
const own = ({ functions }) =>
  functions
    .filter(({ presence }) => presence !== 'absent')
    .map((each) => `${labelOf(each)} @${each.interfaceNumber} ${each.presence}`);

describe('with a shell', () => {
  it('tells functions of one shape apart by their order', () => {
    const present = presentGadget({ 'gser.a': {}, 'SourceSink.0': {}, 'Loopback.0': {} }, [
      ['SourceSink.0', 'Loopback.0', 'gser.a'],
    ]);
    expect(own(describeTarget(USB, hostView(VENDOR, VENDOR, VENDOR), present))).toEqual([
      'SourceSink.0 @0 present',
      'Loopback.0 @1 present',
      'gser.a @2 present',
    ]);
  });

  it('finds the port behind a FunctionFS that has two interfaces like it', () => {
    const present = presentGadget({ 'acm.0': {}, 'ffs.two': {}, 'gser.0': {} });
    expect(own(describeTarget(USB, hostView(ACM, VENDOR, VENDOR, VENDOR), present))).toEqual([
      'acm.0 @0 present',
      'ffs.two @1 present',
      'gser.0 @3 present',
    ]);
  });

  it('says why the host does not have a function', () => {
    const present = presentGadget({ 'hid.0': {}, 'acm.0': {}, 'ecm.0': {}, 'gser.0': {} }, [
      ['hid.0', 'acm.0'],
      ['ecm.0'],
    ]);
    expect(own(describeTarget(USB, hostView(ACM), present))).toEqual([
      'hid.0 @undefined unseen',
      'acm.0 @0 present',
      'ecm.0 @undefined elsewhere',
      'gser.0 @undefined unlinked',
    ]);
  });

  it('does not take another gadget’s shell for the chosen device’s', () => {
    const present = presentGadget({ 'acm.0': {} });
    expect(findGadget([present], USB)).toBe(present);
    expect(findGadget([present], { ...USB, serialNumber: 'other' })).toBeUndefined();
    expect(findGadget([{ ...present, boundTo: '' }], USB)).toBeUndefined();
  });
});

it('offers each guess for an interface that only descriptors tell of', () => {
  const target = describeTarget(USB, hostView(ACM, VENDOR), undefined);
  expect(own(target)).toEqual([
    'acm, interface 0 @0 present',
    'gser, interface 1 @1 possible',
    'SourceSink, interface 1 @1 possible',
  ]);
  expect([target.functions[1].nodeIndex, target.functions.length]).toEqual([1, 21]);
});
