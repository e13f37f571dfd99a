import { Tester } from '../../tester/tester.ts';
import type { Target } from '../../tester/target.ts';
import { ConnectedElement, connectedOf } from '../element.ts';
import { perFeature } from '../per-feature.ts';

const testerOf = perFeature((feature) => new Tester(connectedOf(feature), feature.host));

/** The base of the test page's elements. Its getters watch what they read. */
export class TestElement extends ConnectedElement {
  /** It outlives the page, so a test goes on while another page is shown. */
  protected get tester(): Tester {
    return testerOf(this.feature);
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
