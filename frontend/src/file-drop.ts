import { html, LitElement } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';

/** One more than the server takes, so that it can refuse a longer header file. */
const SIDECAR_BYTES = 65_537;

/** Files on their way, by the address of their work. They outlive the element, so uploads go on behind other screens. */
const transfers = new Map<string, { stop: AbortController; waiting: Set<string> }>();
let announced: File[] = [];

/** Tells the server of files that will not come, so that it does not wait for them. */
function reportLost(address: string, tickets: Iterable<string>, status = 0) {
  const lost = [...tickets].map((ticket) => ['lost', ticket]);
  navigator.sendBeacon(`${address}/files`, new URLSearchParams([['status', String(status)], ...lost]));
}

addEventListener('pagehide', () => transfers.forEach(({ waiting }, address) => reportLost(address, waiting)));

/**
 * Takes files by drop or by dialog, and sends each as a raw request body. The server hears their names and sizes first,
 * so it can refuse one before a byte is sent, and can tell a whole upload from one that was cut off.
 */
@customElement('allan-file-drop')
export class FileDrop extends LitElement {
  @property() label = '';
  @state() private dragging = false;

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

  /** Sends the announced files one after another, once the server has given a ticket for each that it takes. */
  static async send(address: string, tickets: string[]) {
    const files = announced;
    const transfer = transfers.get(address) ?? { stop: new AbortController(), waiting: new Set<string>() };
    const { stop, waiting } = transfer;
    transfers.set(address, transfer);
    tickets.filter(Boolean).forEach((ticket) => waiting.add(ticket));
    const headers = { 'Content-Type': 'application/octet-stream' };
    for (const [index, ticket] of tickets.entries()) {
      if (ticket && !stop.signal.aborted) {
        const request = { method: 'POST', headers, body: files[index], signal: stop.signal };
        const sent = await fetch(`${address}/files?ticket=${ticket}`, request).catch(() => undefined);
        waiting.delete(ticket);
        if (!sent?.ok) {
          reportLost(address, [ticket], sent?.status);
        }
      }
    }
    if (waiting.size === 0) {
      transfers.delete(address);
    }
  }

  static abort(address: string) {
    transfers.get(address)?.stop.abort();
    transfers.delete(address);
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

  /**
   * A header file travels with the announcement, as text. It belongs to the run of its name. Only a lone one that is
   * named after no run serves all, since the header of one run would have the others misread.
   */
  private async announce(dropped: File[]) {
    const stem = ({ name }: File) => name.replace(/\.[^.]*(\.gz)?$/, '');
    const text = async (header?: File) => (await header?.slice(0, SIDECAR_BYTES).text()) ?? '';
    const headers = dropped.filter(({ name }) => name.toLowerCase().endsWith('.header'));
    const runs = dropped
      .filter((file) => !headers.includes(file))
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    if (runs.length > 0) {
      const own = (run: File) => headers.find((each) => stem(each) === stem(run));
      const shared = headers.length === 1 && !runs.some(own) ? headers[0] : undefined;
      const files = await Promise.all(
        runs.map(async (run) => ({ name: run.name, size: run.size, sidecar: await text(own(run) ?? shared) })),
      );
      announced = runs;
      this.dispatchEvent(new CustomEvent('files-chosen', { detail: { files } }));
    } else if (headers.length > 0) {
      this.dispatchEvent(new CustomEvent('header-chosen', { detail: { sidecar: await text(headers[0]) } }));
    }
  }
}
