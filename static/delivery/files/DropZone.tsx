import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Right } from "../../api/types";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";
import { type Chosen, chosenOf, droppedIn } from "./sorting";

/** The whole window takes the drop: one that missed would make the browser leave the page. */
export function DropZone({
  onFiles,
  rights,
}: {
  onFiles: (files: Chosen[]) => void;
  rights: Right[];
}): VNode {
  const [over, setOver] = useState(false);
  const takesSheets = rights.includes("deliver");
  const takesPoints = rights.includes("review");
  useEffect(() => {
    const listener = (event: DragEvent): void => {
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop" && event.dataTransfer)
        droppedIn(event.dataTransfer).then(onFiles).catch(showNotice);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    for (const type of types) window.addEventListener(type, listener);
    return () => {
      for (const type of types) window.removeEventListener(type, listener);
    };
  }, [onFiles]);

  const chooser = (text: string, folder: boolean): VNode => (
    <label class="button">
      {text}
      <input
        type="file"
        multiple
        ref={(input) => void input?.toggleAttribute("webkitdirectory", folder)}
        onChange={({ currentTarget: input }) => {
          onFiles(chosenOf(input.files ?? []));
          input.value = "";
        }}
      />
    </label>
  );
  const both = _("Drop sheets and a table of surveyed points here");
  const one = takesSheets ? _("Drop sheets here") : _("Drop a table of surveyed points here");
  return (
    <div class={`drop ${over ? "over" : ""}`}>
      <strong>{takesSheets && takesPoints ? both : one}</strong>
      {takesSheets && (
        <span class="muted">{_("Images, their sidecars, checksum lists; folders or ZIP")}</span>
      )}
      {takesPoints && <span class="muted">{_("CSV, TXT, XLSX, GeoJSON, GeoPackage, zipped Shapefile")}</span>}
      <span class="actions">
        {chooser(_("Choose files"), false)}
        {takesSheets && chooser(_("Choose a folder"), true)}
      </span>
    </div>
  );
}
