// The runner owns the test page's address, so these tests have a history of their own.
import { Preferences } from '../../src/platform/preferences.ts';
import { Navigation } from '../../src/ui/silica/navigation.ts';
import { VisitMemory } from '../../src/ui/silica/visits.ts';
import { nextFrame } from './mount.ts';

class FakeHistory {
  entries = [{ state: null, hash: '' }];
  index = 0;
  backs = 0;
  /** Called between the request to go back and the answer. */
  onBack = () => {};

  constructor(private readonly host: EventTarget) {}

  get state() {
    return this.entries[this.index].state;
  }

  hashes() {
    return this.entries.map(({ hash }) => hash);
  }

  pushState(state, _, hash) {
    this.entries.length = ++this.index;
    this.replaceState(state, _, hash);
  }

  replaceState(state, _, hash) {
    this.entries[this.index] = { state: structuredClone(state), hash };
  }

  back() {
    this.backs++;
    this.onBack();
    this.go(-1);
  }

  /** Answers in a later task, as a browser does. */
  go(steps) {
    setTimeout(() => {
      this.index += steps;
      this.host.dispatchEvent(new Event('popstate'));
    });
  }
}

export function newNavigation(pageOf) {
  sessionStorage.clear();
  const host = Object.assign(new EventTarget(), { location: { hash: '' }, sessionStorage });
  const history = (host.history = new FakeHistory(host));
  const memory = new VisitMemory(host, new Preferences(host, 'sessionStorage'));
  const navigation = new Navigation(host, pageOf, memory);
  navigation.start();
  return { navigation, history };
}

/** The runner's own time limit ends a wait that is in vain. */
export async function until(isMet) {
  do await nextFrame();
  while (!isMet());
}
