import { nothing } from 'lit';
import { Directive, directive, type ElementPart } from 'lit/directive.js';

class InlineStyle extends Directive {
  private applied = '';

  /** Its parameters are the directive's. */
  render: (declarations: string) => unknown = () => nothing;

  override update({ element }: ElementPart, [declarations]: [string]): unknown {
    if (declarations !== this.applied) (element as HTMLElement).style.cssText = declarations;
    this.applied = declarations;
    return nothing;
  }
}

/**
 * Sets an element's whole inline style: `<li ${inlineStyle('--depth: 2')}>`. Lit's `styleMap` writes
 * a `style` attribute at its first render, which the CSP forbids.
 */
export const inlineStyle = directive(InlineStyle);
