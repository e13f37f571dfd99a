import { property } from 'lit/decorators.js';
import type { Device, DeviceContext } from '../../device/index.ts';
import { isOnShownPage, SilicaElement } from '../../../ui/silica/element.ts';
import { FocusKeeper } from './focus-keeper.ts';
import type { GadgetFeature } from './routes.ts';
import './styles.css';

/** The base of the workbench's elements. Its getters watch what they read. */
export class GadgetElement extends SilicaElement {
  @property({ attribute: false }) feature!: GadgetFeature;
  protected readonly focusKeeper = new FocusKeeper(this);

  /** Pages under the top one stay in the document, and must leave the device alone. */
  protected get isShown(): boolean {
    this.watch(this.feature.frame.navigation.stack);
    return isOnShownPage(this);
  }
}

export function connectedOf({ connected }: GadgetFeature): DeviceContext {
  if (!connected) throw new Error('The device’s pages must be loaded before this one.');
  return connected;
}

/** The base of those that are loaded together with the console and the device's pages. */
export class ConnectedElement extends GadgetElement {
  protected get connected(): DeviceContext {
    return connectedOf(this.feature);
  }

  /** The managed device, while its shell is at a prompt. `<device-gate>` leads the user there. */
  protected get readyDevice(): Device | undefined {
    const device = this.watch(this.connected.manager.managed)?.device;
    return device && this.watch(device.shell.state) === 'ready' ? device : undefined;
  }
}
