import { html, svg, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Watchable } from '../../../../platform/watched.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { formatRate } from '../../tester/automatic/throughput.ts';
import type { RateSeries } from '../../tester/result.ts';

const NAMES = { in: 'To the host', out: 'To the device' } as const;
const ROUND_STEPS = [1, 2, 4, 5, 10];

/** Throughput over time. A new sample redraws only this element, whose size is fixed. */
@customElement('gadget-rate-plot')
class RatePlot extends SilicaElement {
  @property({ attribute: false }) source!: Watchable<readonly RateSeries[]>;
  /** The length that each series will reach, while the test runs. 0 for a finished one. */
  @property({ attribute: false }) seconds = 0;

  protected override render(): TemplateResult {
    const all = this.watch(this.source);
    const samples = all.flatMap((series) => series.samples);
    const top = roundUp(Math.max(1e5, ...samples.map(([, rate]) => rate)));
    const end = this.seconds || Math.max(1, ...samples.map(([seconds]) => Math.round(seconds)));
    const pointsOf = ({ samples: own }: RateSeries): string =>
      // A sample is the rate up to its time, so the first holds from the start.
      [[0, own[0]?.[1] ?? 0] as const, ...own]
        .map(
          ([seconds, rate]) =>
            `${(Math.min(1, seconds / end) * 100).toFixed(1)},${(100 - (rate / top) * 100).toFixed(1)}`,
        )
        .join(' ');
    return html`<figure class="rate-plot">
      <span class="rate-top">${formatRate(top).replace('.00', '')}</span>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label="Throughput over time"
      >
        <path class="rate-grid" d="M0 0H100M0 50H100M0 100H100" />
        ${all.map((series) => svg`<polyline data-direction=${series.direction} points=${pointsOf(series)} />`)}
      </svg>
      <figcaption>
        ${(['in', 'out'] as const).map((direction) => {
          const latest =
            this.seconds > 0 && all[all.length - 1]?.direction === direction
              ? samples[samples.length - 1]
              : undefined;
          return html`<span data-direction=${direction}
            >${latest ? formatRate(latest[1]) : NAMES[direction]}</span
          >`;
        })}
        <span class="rate-end">${end} s</span>
      </figcaption>
    </figure>`;
  }
}

function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * (ROUND_STEPS.find((step) => step * power >= value) ?? 10);
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-rate-plot': RatePlot;
  }
}
