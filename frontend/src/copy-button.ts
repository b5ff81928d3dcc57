import { html, LitElement } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';

const NOTE_MS = 2000;

/** Copies a text, and says so. */
@customElement('allan-copy-button')
export class CopyButton extends LitElement {
  @property({ attribute: false }) label = '';
  @property({ attribute: false }) text = '';
  @state() private note = '';

  protected override createRenderRoot() {
    return this;
  }

  private async copy() {
    try {
      await navigator.clipboard.writeText(this.text);
      this.note = 'Copied';
    } catch {
      this.note = this.copyBySelection() ? 'Copied' : 'Not allowed';
    }
    setTimeout(() => (this.note = ''), NOTE_MS);
  }

  /** Pages on plain HTTP, and most frames, have no clipboard API. */
  private copyBySelection(): boolean {
    const area = Object.assign(document.createElement('textarea'), { value: this.text, className: 'visually-hidden' });
    this.append(area);
    area.select();
    const copied = document.execCommand('copy');
    area.remove();
    this.querySelector('button')?.focus();
    return copied;
  }

  protected override render() {
    return html`<button class="button" ?disabled=${!this.text} @click=${this.copy}>${this.label}</button>
      <span class="copy-note" role="status">${this.note}</span>`;
  }
}
