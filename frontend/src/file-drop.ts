import { html, LitElement } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';

/** One more than the server takes, so that it can refuse a longer header file. */
const SIDECAR_BYTES = 65_537;

/** It outlives the element, since an upload goes on while the user looks at another screen. */
let transfer: AbortController | undefined;

/**
 * Takes a file by drop or by dialog, and sends it as a raw request body. The server hears its name and size first, so it
 * can refuse it before a byte is sent, and can tell a whole upload from one that was cut off.
 */
@customElement('allan-file-drop')
export class FileDrop extends LitElement {
  /** Where the file goes. */
  @property() target = '';
  @property() label = '';
  @state() private dragging = false;

  private file?: File;
  private listeners?: AbortController;

  protected override createRenderRoot() {
    return this;
  }

  override connectedCallback() {
    super.connectedCallback();
    this.listeners = new AbortController();
    const options = { signal: this.listeners.signal };
    // The whole page is the target: a file dropped beside the zone would replace the page.
    addEventListener('dragover', (event) => this.drag(event, true), options);
    addEventListener('dragleave', (event) => this.drag(event, false), options);
    addEventListener('drop', (event) => this.drop(event), options);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.listeners?.abort();
  }

  /** Sends the chosen file, once the server has agreed to take it. */
  async send(ticket: string) {
    this.abort();
    transfer = new AbortController();
    const { signal } = transfer;
    const headers = { 'Content-Type': 'application/octet-stream' };
    const sent = await fetch(`${this.target}?ticket=${ticket}`, {
      method: 'POST',
      headers,
      body: this.file,
      signal,
    }).catch(() => undefined);
    if (!sent?.ok && !signal.aborted) {
      this.dispatchEvent(new CustomEvent('send-failed', { detail: { ticket, status: sent?.status ?? 0 } }));
    }
  }

  abort() {
    transfer?.abort();
  }

  protected override render() {
    return html`
      <button class="button ${this.dragging ? 'dragging' : ''}" @click=${() => this.querySelector('input')?.click()}>
        ${this.label}
      </button>
      <input type="file" multiple hidden @change=${this.choose} />
    `;
  }

  private drag(event: DragEvent, over: boolean) {
    if (event.dataTransfer?.types.includes('Files')) {
      event.preventDefault();
      this.dragging = over;
    }
  }

  private async drop(event: DragEvent) {
    this.drag(event, false);
    await this.announce([...(event.dataTransfer?.files ?? [])]);
  }

  private async choose({ target }: Event) {
    const input = target as HTMLInputElement;
    const files = [...(input.files ?? [])];
    input.value = '';
    await this.announce(files);
  }

  /** Of several files the largest is the run. A header file travels with the announcement, as text. */
  private async announce(files: File[]) {
    const header = files.find(({ name }) => name.toLowerCase().endsWith('.header'));
    const runs = files.filter((file) => file !== header).sort((a, b) => b.size - a.size);
    const sidecar = (await header?.slice(0, SIDECAR_BYTES).text()) ?? '';
    if (files.length > 0) {
      this.file = runs[0];
      const detail = { name: this.file?.name ?? '', size: this.file?.size ?? 0, runs: runs.length, sidecar };
      this.dispatchEvent(new CustomEvent('file-chosen', { detail }));
    }
  }
}
