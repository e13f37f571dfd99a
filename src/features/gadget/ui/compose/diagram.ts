import { html, nothing, type TemplateResult } from 'lit';
import { type Gadget, places } from '../../../../core/configfs/gadget.ts';
import {
  endpointBudget,
  type LaidOutFunction,
  type Layout,
  layOut,
} from '../../../../core/configfs/layout.ts';
import { rowOf, valueIn } from '../../../../core/configfs/table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../../../../core/configfs/table/device.ts';
import type { EndpointShape } from '../../../../core/configfs/table/types.ts';
import { counted } from '../../../../core/text/format.ts';
import { shownName } from '../../shown-text.ts';
import { titleOf } from './open-draft.ts';

const TRANSFERS = { bulk: 'bulk', interrupt: 'interrupt', isochronous: 'iso' };

/** The gadget as a host will see it. With `onChoose`, each function leads to its place. */
export function diagram(gadget: Gadget, onChoose?: (place: string) => void): TemplateResult {
  const ids = ['idVendor', 'idProduct'].map(
    (path) => valueIn(GADGET_PARTS, gadget.values, path).slice(2) || '????',
  );
  return html`<div class="diagram inset">
    <p class="diagram-device">${titleOf(gadget)} <code>${ids.join(':')}</code></p>
    <ol>
      ${layOut(gadget).map((layout) => configuration(layout, endpointBudget(gadget), onChoose))}
    </ol>
  </div>`;
}

function configuration(
  { configuration: { name, values }, functions, interfaceCount, endpoints }: Layout,
  budget: number,
  onChoose?: (place: string) => void,
): TemplateResult {
  const current = valueIn(CONFIGURATION_PARTS, values, 'MaxPower');
  return html`<li>
    <p>
      Configuration <code>${shownName(name)}</code>
      <small>${counted(interfaceCount, 'interface')}${current && `, ${current} mA`}</small>
    </p>
    <ol>
      ${functions.map((fn) => functionBox(fn, onChoose))}
    </ol>
    <div class="budget">
      ${gauge('IN', endpoints.in, budget)} ${gauge('OUT', endpoints.out, budget)}
    </div>
  </li>`;
}

function functionBox(
  { name, interfaces }: LaidOutFunction,
  onChoose?: (place: string) => void,
): TemplateResult {
  const title = html`${rowOf(name)?.title ?? 'Unknown function'} <code>${shownName(name)}</code>`;
  return html`<li class="diagram-function">
    ${onChoose ? html`<button @click=${() => onChoose(places.function(name))}>${title}</button>` : html`<p>${title}</p>`}
    ${interfaces.length === 0 ? html`<small>Its interfaces are known only on the device.</small>` : nothing}
    <ul>
      ${interfaces.map(
        ({ number, title: role, endpoints }) =>
          html`<li>
            <span class="interface-number"
              ><span class="spoken">Interface</span>${number ?? '?'}</span
            >
            <span>${role}</span>
            <span class="endpoints">${endpoints.map(endpoint)}</span>
          </li>`,
      )}
    </ul>
  </li>`;
}

function endpoint({ direction, type, isOptional }: EndpointShape): TemplateResult {
  const title = isOptional ? 'Only if the controller has one to spare' : nothing;
  return html`<span
    class="endpoint"
    data-direction=${direction}
    ?data-optional=${isOptional}
    title=${title}
    >${TRANSFERS[type]} ${direction.toUpperCase()}</span
  > `;
}

function gauge(way: string, used: number, budget: number): TemplateResult {
  const pips = Array.from({ length: budget }, (_, at) => html`<i ?data-used=${at < used}></i>`);
  return html`<p ?data-over=${used > budget}>
    <small>${used} of ${budget} ${way} endpoints</small>
    <span class="pips" aria-hidden="true">${pips}</span>
  </p>`;
}
