import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Project } from "../api/types";
import { _ } from "../i18n";

/** The addresses that put a layer into a GIS. */
export function Services({ project, layer }: { project: Project; layer: string }): VNode {
  return (
    <div class="stack">
      <p class="muted">
        {_("Add one of these with your user name and password. The layer is “%(layer)s”.", { layer })}
      </p>
      <ServiceAddresses {...project.map} layer={layer} />
    </div>
  );
}

interface Props {
  wms: string;
  wmts: string;
  xyz: string;
  layer: string;
}

export function ServiceAddresses({ wms, wmts, xyz, layer }: Props): VNode {
  return (
    <>
      <Address name="WMS" address={wms} />
      <Address name="WMTS" address={wmts} />
      <Address name="XYZ" address={xyz.replace("{layer}", layer)} />
    </>
  );
}

export function Address({ name, address }: { name: string; address: string }): VNode {
  const whole = address.startsWith("/") ? location.origin + address : address;
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(whole);
      setCopied(true);
    } catch {
      // A page served without TLS has no clipboard.
      field.current?.select();
      setCopied(document.execCommand("copy"));
    }
  }
  return (
    <div class="address">
      <label class="field">
        <span>{name}</span>
        <input readOnly ref={field} value={whole} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <button type="button" title={name} onClick={copy} onBlur={() => setCopied(false)} aria-live="polite">
        {copied ? _("Copied") : _("Copy")}
      </button>
    </div>
  );
}
