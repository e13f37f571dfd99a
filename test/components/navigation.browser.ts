import { expect } from 'chai';
import { until, newNavigation } from './fake-history.ts';

const PARENTS = { '#/': [], '#/b': [], '#/b/job': ['#/b'], '#/b/tool': ['#/b'] };
const pageOf = (hash) => {
  const [key] = hash.split('?');
  return { key, parents: PARENTS[key] ?? ['#/'], opensInOwnSection: key === '#/b/tool' };
};

describe('Navigation', () => {
  let navigation, history;
  beforeEach(() => ({ navigation, history } = newNavigation(pageOf)));

  const search = async (query) => {
    navigation.amend(`#/?q=${query}`, true);
    await until(() => history.hashes().includes(`#/?q=${query}`));
  };

  it('steps back over a search that is cleared', async () => {
    await search('a');
    navigation.amend('#/', false);
    await until(() => history.index === 0);
    expect([history.hashes(), navigation.stack.value]).to.eql([['#/', '#/?q=a'], ['#/']]);
  });

  it('keeps what is typed while it steps back', async () => {
    await search('a');
    history.onBack = () => navigation.amend('#/?q=b', true);
    navigation.amend('#/', false);
    await until(() => history.hashes().includes('#/?q=b'));
    expect([history.hashes(), navigation.stack.value]).to.eql([['#/', '#/?q=b'], ['#/?q=b']]);
  });

  it('gives a cleared search’s entry to a page that is opened at once', async () => {
    await search('a');
    navigation.amend('#/', false);
    navigation.push('#/x');
    expect(history.hashes()).to.eql(['#/', '#/x']);
  });

  it('makes no entry of a search that is cleared before the first pause', () => {
    navigation.amend('#/?q=a', true);
    navigation.amend('#/', false);
    navigation.push('#/x');
    expect(history.hashes()).to.eql(['#/', '#/x']);
  });

  it('keeps a visit’s view while its page stays, and gives a new visit an empty one', () => {
    navigation.push('#/x?tab=1');
    navigation.viewAt(1).set('order', 'date');
    navigation.replace('#/x?tab=2');
    expect(navigation.viewAt(1).get('order')).to.equal('date');
    navigation.replace('#/y');
    navigation.replace('#/x');
    expect(navigation.viewAt(1).size).to.equal(0);
  });

  it('returns to where a section was left, and from there to its start', () => {
    navigation.push('#/x');
    navigation.openSection('#/b');
    expect(navigation.stack.value).to.eql(['#/b']);
    navigation.openSection('#/');
    expect(navigation.stack.value).to.eql(['#/', '#/x']);
    navigation.openSection('#/');
    expect(navigation.stack.value).to.eql(['#/']);
  });

  it('opens the page that a section’s status names, and from there the section’s start', () => {
    navigation.openSection('#/b', '#/b/job');
    expect(navigation.stack.value).to.eql(['#/b', '#/b/job']);
    navigation.openSection('#/b', '#/b/job');
    expect(navigation.stack.value).to.eql(['#/b']);
  });

  it('stacks another section’s page on this one, unless it opens in its own', () => {
    navigation.push('#/b/job');
    expect(navigation.stack.value).to.eql(['#/', '#/b/job']);
    navigation.push('#/b/tool');
    expect(navigation.stack.value).to.eql(['#/b', '#/b/tool']);
  });

  it('never goes back out of the app, however fast Back is pressed', async () => {
    navigation.push('#/x');
    navigation.back();
    navigation.back();
    expect(history.backs).to.equal(1);
    await until(() => history.index === 0);
  });
});
