// Swagger UI leaves its inputs without names, and its scrolling boxes out of the keyboard's reach. It also turns dark
// with the system, in colours of too little contrast, so the page is kept light.
function mend(): void {
  if (document.documentElement.classList.contains('dark-mode')) {
    document.documentElement.classList.remove('dark-mode');
  }
  document
    .querySelectorAll(':is(textarea, select, input):not([aria-label], .auth-container input[id])')
    .forEach((input) => {
      input.setAttribute('aria-label', input.closest('tr')?.dataset.paramName ?? 'Value to send');
    });
  // Each route's link stands inside the button that opens it, and does the same.
  document.querySelectorAll('.opblock-summary-control a[href]').forEach((link) => {
    link.removeAttribute('href');
  });
  // In the dialog for credentials, one button has no name, and the others have names that differ from their text.
  document.querySelector('.close-modal:not([aria-label])')?.setAttribute('aria-label', 'Close');
  document.querySelectorAll('.auth-btn-wrapper [aria-label]').forEach((button) => {
    button.removeAttribute('aria-label');
  });
  document.querySelectorAll('pre:not([tabindex])').forEach((box) => {
    box.setAttribute('tabindex', '0');
  });
}

new MutationObserver(mend).observe(document.documentElement, {
  childList: true,
  subtree: true,
  attributeFilter: ['class'],
});
mend();
