import { html, nothing, type TemplateResult } from 'lit';
import { icon, type IconName } from '../silica/icons.ts';

/** What a press does: calls a function, submits the enclosing form, or follows a link. */
type ButtonAction =
  | ((event: Event) => unknown)
  | 'submit'
  | {
      readonly href: string;
      readonly isExternal?: boolean;
      /** The page that it opens takes the place of this one in the history. */
      readonly replaces?: boolean;
    };

export interface ButtonOptions {
  /** An `icon` button shows only its glyph. Its label becomes its name and its tooltip. */
  readonly variant?: 'plain' | 'primary' | 'danger' | 'link' | 'icon' | undefined;
  readonly glyph?: IconName | undefined;
  readonly isDisabled?: boolean | undefined;
  /** A busy button ignores presses. Unlike a disabled one, it keeps the focus. */
  readonly isBusy?: boolean | undefined;
  readonly isPressed?: boolean | undefined;
  readonly isExpanded?: boolean | undefined;
  /** The name for a screen reader, where the label alone is ambiguous. It must contain the label. */
  readonly name?: string | undefined;
  /** Says more than the label does, as a tooltip. */
  readonly tooltip?: string | undefined;
  /** The key that presses it, as `aria-keyshortcuts` spells it. The page handles the key. */
  readonly shortcut?: string | undefined;
  /** For the caller's layout. */
  readonly className?: string | undefined;
}

const VARIANT_CLASSES = {
  plain: 'button',
  primary: 'button primary',
  danger: 'button danger',
  link: 'link-button',
  icon: 'icon-button',
};

/** A button that replaces another in a template is the same element, so it keeps the focus. */
export function button(
  label: string,
  action: ButtonAction,
  options: ButtonOptions = {},
): TemplateResult {
  const { variant = 'plain', glyph, isDisabled, isBusy, className } = options;
  const isIcon = variant === 'icon';
  const classes = VARIANT_CLASSES[variant] + (className ? ` ${className}` : '');
  const name = options.name ?? (isIcon ? label : nothing);
  const tooltip = options.tooltip ?? (isIcon ? label : nothing);
  const content = html`${glyph ? icon(glyph) : nothing}${isIcon ? nothing : label}`;
  if (typeof action === 'object' && !isDisabled && !isBusy)
    return html`<a
      class=${classes}
      href=${action.href}
      ?data-replace=${action.replaces}
      target=${action.isExternal ? '_blank' : nothing}
      rel=${action.isExternal ? 'noopener noreferrer' : nothing}
      aria-label=${name}
      title=${tooltip}
      >${content}</a
    >`;
  const press = (event: Event): void => {
    if (isBusy) event.preventDefault();
    else if (typeof action === 'function') action(event);
  };
  return html`<button
    type=${action === 'submit' ? 'submit' : 'button'}
    class=${classes}
    data-glyph=${glyph ?? nothing}
    title=${tooltip}
    aria-label=${name}
    aria-pressed=${options.isPressed ?? nothing}
    aria-expanded=${options.isExpanded ?? nothing}
    aria-keyshortcuts=${options.shortcut ?? nothing}
    aria-disabled=${isBusy ? 'true' : nothing}
    aria-busy=${isBusy ? 'true' : nothing}
    ?disabled=${isDisabled}
    @click=${press}
  >
    ${content}
  </button>`;
}

/** Short for the `icon` variant of `button`. */
export function iconButton(
  glyph: IconName,
  label: string,
  action: ButtonAction,
  options: ButtonOptions = {},
): TemplateResult {
  return button(label, action, { ...options, variant: 'icon', glyph });
}
