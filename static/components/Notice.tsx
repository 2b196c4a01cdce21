/** A failure that belongs to no form, shown for a while above everything. */
import { render } from "preact";

const SHOWN_MS = 8000;

const holder = document.body.appendChild(document.createElement("div"));
let timer: number | undefined;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function showNotice(error: unknown): void {
  render(
    <p class="notice" role="alert">
      {messageOf(error)}
    </p>,
    holder,
  );
  window.clearTimeout(timer);
  timer = window.setTimeout(() => render(null, holder), SHOWN_MS);
}
