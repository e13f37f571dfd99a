import { updateWhenLocaleChanges } from '@lit/localize';
import { LitElement, type PropertyValues } from 'lit';
import type { Unsubscribe, Watchable } from '../../platform/watched.ts';
import { beforeRender } from './late-notices.ts';

/**
 * The base of every element. It renders into the document rather than a shadow root: without
 * adopted style sheets, as in Gecko 91, shadow styles would need a CSP that allows inline ones.
 */
export class SilicaElement extends LitElement {
  private readonly subscriptions = new Map<Watchable<unknown>, Unsubscribe>();
  private readonly watchedNow = new Set<Watchable<unknown>>();

  constructor() {
    super();
    updateWhenLocaleChanges(this);
  }

  /** Reads a value while rendering, and renders again when it changes. */
  watch<T>(source: Watchable<T>): T {
    this.watchedNow.add(source);
    if (this.isConnected && !this.subscriptions.has(source)) {
      const stop = source.subscribe(() => {
        this.requestUpdate();
      });
      this.subscriptions.set(source, stop);
    }
    return source.value;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.dropUnwatched();
  }

  protected override update(changed: PropertyValues): void {
    beforeRender();
    super.update(changed);
    this.dropUnwatched();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  private dropUnwatched(): void {
    for (const [source, stop] of this.subscriptions) {
      if (this.watchedNow.has(source)) continue;
      stop();
      this.subscriptions.delete(source);
    }
    this.watchedNow.clear();
  }

  /** Gives the focus to the page if its control has gone, so that keys still scroll and leave it. */
  protected recoverFocus(): void {
    const { activeElement, body } = this.ownerDocument;
    if (activeElement === body && isOnShownPage(this))
      this.closest<HTMLElement>('.page')?.focus({ preventScroll: true });
  }
}

/** A page that has been closed keeps its attributes, and may still have an update to come. */
export function isOnShownPage(element: Element): boolean {
  return element.isConnected && element.closest('.page[data-place=shown]') !== null;
}
