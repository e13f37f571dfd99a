import { Tester } from '../../tests/tester.ts';
import type { Target } from '../../tests/target.ts';
import { ConnectedElement } from '../element.ts';
import type { GadgetFeature } from '../routes.ts';

const testers = new WeakMap<GadgetFeature, Tester>();

/** The base of the test page's elements. Its getters watch what they read. */
export class TestElement extends ConnectedElement {
  /** It outlives the page, so a test goes on while another page is shown. */
  protected get tester(): Tester {
    const tester = testers.get(this.feature) ?? new Tester(this.connected, this.feature.host);
    testers.set(this.feature, tester);
    return tester;
  }

  protected get target(): Target {
    return this.watch(this.tester.bench.target);
  }

  protected get isBusy(): boolean {
    return this.watch(this.tester.activity) !== undefined;
  }

  /** Whether the page can run the device's side itself. */
  protected get hasShell(): boolean {
    return this.readyDevice !== undefined && this.target.folder !== undefined;
  }
}
