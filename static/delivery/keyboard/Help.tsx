/** The keys that work here and now, behind `?`. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { activeKeys, useKeys } from "../../components/keys";
import { _ } from "../../i18n";

const FACES: Record<string, string> = {
  arrowleft: "←",
  arrowright: "→",
  arrowup: "↑",
  arrowdown: "↓",
  escape: "Esc",
  space: _("Space"),
};

// The review's own keys come first, in the order of its steps.
const LEADING = ["q", "p", "e", "space", "s", "shift+space", "y", "d", "k", "a", "r", "n", "escape"];
const ARROWS = "← → ↑ ↓";

const rank = (name: string): number =>
  LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length + Number(/^[-+\dh?]$/.test(name));

const faceOf = (key: string): string => FACES[key] ?? key.charAt(0).toUpperCase() + key.slice(1);

/** Keys with one label share a line, and name their modifiers once. */
function lines(): [label: string, faces: string[]][] {
  const byLabel = new Map<string, { modifiers: string; faces: string[] }>();
  for (const [name, shortcut] of Object.entries(activeKeys()).sort(([a], [b]) => rank(a) - rank(b))) {
    if (!Array.isArray(shortcut)) continue;
    const parts = name.split(/\+(?=.)/).map(faceOf);
    const modifiers = parts.slice(0, -1).join();
    const last = byLabel.get(shortcut[0]);
    const added = last?.modifiers === modifiers ? parts.slice(-1) : parts;
    byLabel.set(shortcut[0], { modifiers, faces: [...(last?.faces ?? []), ...added] });
  }
  return [...byLabel].map(([label, { faces }]) => [
    label,
    faces.slice(-4).join(" ") === ARROWS ? [...faces.slice(0, -4), _("Arrows")] : faces,
  ]);
}

export function Help(): VNode {
  const [open, setOpen] = useState(false);
  useKeys({ "?": [_("This help"), () => setOpen(true)] });
  return (
    <>
      <button type="button" class="key-help" aria-keyshortcuts="?" onClick={() => setOpen(true)}>
        {_("Keys")} <kbd>?</kbd>
      </button>
      {open && <KeyList onClose={() => setOpen(false)} />}
    </>
  );
}

function KeyList({ onClose }: { onClose: () => void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [listed] = useState(lines);
  const close = (): void => dialog.current?.close();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class="card key-list"
      aria-label={_("Keys")}
      closedby="any"
      onClose={onClose}
      onKeyDown={(event) => {
        if (event.key !== "?") return;
        event.preventDefault();
        close();
      }}
    >
      <div class="spread">
        <h2>{_("Keys")}</h2>
        <button type="button" onClick={close}>
          {_("Close")} <kbd>Esc</kbd>
        </button>
      </div>
      <dl>
        {listed.map(([label, faces]) => (
          <div key={label}>
            <dt>
              {faces.map((face) => (
                <kbd key={face}>{face}</kbd>
              ))}
            </dt>
            <dd>{label}</dd>
          </div>
        ))}
      </dl>
      <small>{_("The list follows what is open. Keys rest while you type; Esc leaves the field.")}</small>
    </dialog>
  );
}
