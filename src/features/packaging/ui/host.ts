import type { ReactiveControllerHost } from 'lit';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { PackagingServices } from '../services.ts';

/** An element that has consumed the services which the studio's controllers need. */
export interface StudioHost extends ReactiveControllerHost, HTMLElement {
  readonly packaging: PackagingServices;
  readonly frame: Frame;
}
