import { LitElement, type PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';

const RETRY_MS = 1000;

/** Keeps the link to the plan in the address bar and, in a frame, posts each answer to the page around it. */
@customElement('allan-page-link')
export class PageLink extends LitElement {
  @property({ attribute: false }) query = '';
  @property({ attribute: false }) embedded = false;
  /** The answer as JSON. */
  @property({ attribute: false }) message = '';
  /** The origins that may hear it, with spaces between. */
  @property({ attribute: false }) origins = '';

  override connectedCallback() {
    super.connectedCallback();
    // Vaadin's router writes the address after the screen has been drawn.
    addEventListener('vaadin-navigated', this.writeAddress);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    removeEventListener('vaadin-navigated', this.writeAddress);
  }

  protected override updated(changed: PropertyValues<this>) {
    this.writeAddress();
    if (this.message && parent !== window && (changed.has('message') || changed.has('query'))) {
      const message = {
        ...(JSON.parse(this.message) as object),
        link: new URL(`?${this.query}`, document.baseURI).href,
      };
      const allowed = new Set([location.origin, ...this.origins.split(' ').filter(Boolean)]);
      // The browser delivers only the one whose origin is the parent's, and complains of the others.
      const known = 'ancestorOrigins' in location ? location.ancestorOrigins.item(0) : null;
      const targets = [...allowed].filter((origin) => !known || known === 'null' || origin === known);
      (allowed.has('*') ? ['*'] : targets).forEach((origin) => parent.postMessage(message, origin));
    }
  }

  private readonly writeAddress = () => {
    const address = new URL(`?${this.embedded ? 'embed&' : ''}${this.query}`, document.baseURI);
    if (this.isConnected && this.query && location.pathname === address.pathname && location.href !== address.href) {
      try {
        history.replaceState(history.state, '', address);
      } catch {
        setTimeout(this.writeAddress, RETRY_MS); // Safari limits how often the address may change.
      }
    }
  };
}
