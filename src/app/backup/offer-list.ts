import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { plural } from '../../platform/plural.ts';
import { switchField } from '../../ui/forms/choice-fields.ts';
import { notice, section } from '../../ui/silica/widgets.ts';
import { truncate } from '../../core/text/truncate.ts';
import type { Offer } from './offers.ts';

/** Enough for a fingerprint, an address or a usual command. */
const MAX_SHOWN_CHARACTERS = 240;

/** A backup's entries under their headings, each with a switch unless the user has it already. */
export function offerList(
  offers: readonly Offer[],
  taken: ReadonlySet<Offer>,
  onChange: (taken: ReadonlySet<Offer>) => void,
): TemplateResult[] {
  const switchFor = (group: readonly Offer[], label: string, hint: string): TemplateResult => {
    const set = (isOn: boolean): void => {
      const next = new Set(taken);
      for (const offer of group) next[isOn ? 'add' : 'delete'](offer);
      onChange(next);
    };
    return switchField({
      label,
      help: hint,
      value: group.every((offer) => taken.has(offer)),
      onChange: set,
    });
  };
  const row = (offer: Offer): TemplateResult => {
    const { entry, replaces } = offer;
    const [label, detail] = [shortened(entry.label), shortened(entry.detail)];
    if (!replaces) return switchFor([offer], label, detail);
    const hint =
      replaces.detail === entry.detail
        ? `${detail}\n${msg('Yours differs in its details.')}`
        : `${msg(str`In the file: ${detail}`)}\n${msg(str`Yours: ${shortened(replaces.detail)}`)}`;
    return switchFor([offer], msg(str`Replace: ${label}`), hint);
  };

  return [...new Set(offers.map(({ part }) => part.heading))].map((heading) => {
    const all = offers.filter(({ part }) => part.heading === heading);
    const fresh = all.filter(({ isPresent }) => !isPresent);
    const present = all.length - fresh.length;
    const caution = fresh.find(({ replaces }) => replaces)?.part.caution;
    const names = (): string => shortened(fresh.map(({ entry }) => entry.label).join(', '));
    return section(
      heading,
      html`${caution ? notice('error', caution) : nothing}
        <div class="inset">
          ${fresh[0]?.part.isBulk ? switchFor(fresh, plural(fresh.length, msg('one {# package} other {# packages}')), names()) : fresh.map(row)}
          ${
            present > 0
              ? html`<p class="hint">
                  ${plural(present, fresh.length > 0 ? msg('other {# more that you have already}') : msg('other {# that you have already}'))}
                </p>`
              : nothing
          }
        </div>`,
    );
  });
}

function shortened(text: string): string {
  return truncate(text.replace(/\s+/g, ' ').trim(), MAX_SHOWN_CHARACTERS);
}
