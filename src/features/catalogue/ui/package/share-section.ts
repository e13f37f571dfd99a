import { msg } from '@lit/localize';
import { generate } from 'lean-qr';
import { toSvgPath } from 'lean-qr/extras/svg';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { button } from '../../../../ui/forms/button.ts';
import { section } from '../../../../ui/silica/widgets.ts';

/** The blank border that the QR standard asks for, in modules. */
const QUIET_ZONE = 4;
/** A longer address makes a code too dense to scan from a screen. */
const MAX_QR_LENGTH = 600;
const LOOPBACK = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;

export function shareSection(url: string, copy: (text: string) => unknown): TemplateResult {
  const label = msg('QR code of this page');
  return section(
    msg('Share'),
    html`<div class="share inset">
      ${url.length <= MAX_QR_LENGTH ? guard([url, label], () => qrCode(url, label)) : nothing}
      <div>
        <p class="hint">
          ${
            LOOPBACK.test(url)
              ? msg(
                  'This address works on this computer only. On a published mirror, a phone can scan it.',
                )
              : msg('Scan the code to open this page on a phone.')
          }
        </p>
        ${button(msg('Copy link'), () => copy(url), { glyph: 'copy' })}
      </div>
    </div>`,
  );
}

function qrCode(url: string, label: string): TemplateResult {
  const code = generate(url);
  const side = code.size + 2 * QUIET_ZONE;
  return html`<svg
    class="qr"
    role="img"
    aria-label=${label}
    viewBox=${`${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`}
  >
    <path d=${toSvgPath(code)} />
  </svg>`;
}
