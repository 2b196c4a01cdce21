import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { _ } from "../../i18n";
import { Sign } from "./Sign";

const SHOWN_MS = 5000;

/** Copies the link. Browsers allow that only over HTTPS; elsewhere it stays, selected, to be copied by hand. */
export function LinkSign({ link, onClose }: { link: string; onClose: () => void }): VNode {
  const [copied, setCopied] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    let timer: number | undefined;
    const copy = async (): Promise<void> => {
      await navigator.clipboard.writeText(link);
      setCopied(true);
      timer = window.setTimeout(onClose, SHOWN_MS);
    };
    setCopied(false);
    copy().catch(() => field.current?.select());
    return () => window.clearTimeout(timer);
  }, [link]);
  return (
    <Sign closing={_("Close the link")} onClose={onClose}>
      <p>{copied ? _("The link to this view is copied.") : _("Copy this link to the view.")}</p>
      <input
        ref={field}
        aria-label={_("Link to this view")}
        readOnly
        value={link}
        onFocus={(event) => event.currentTarget.select()}
        onKeyDown={(event) => event.key === "Escape" && onClose()}
      />
    </Sign>
  );
}
