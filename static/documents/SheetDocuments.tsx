/** One sheet's documents, on its own page. */
import type { VNode } from "preact";
import { pageUrl } from "../boot";
import { _ } from "../i18n";
import { useDocuments } from "./api";
import { OF_A_SHEET } from "./kinds";
import { useLanguage } from "./Language";
import { Offers } from "./Offers";

export function SheetDocuments({ delivery, sheet }: { delivery: number; sheet: number }): VNode {
  const documents = useDocuments(delivery);
  const [language, languageChoice] = useLanguage();
  return (
    <section>
      {languageChoice}
      <Offers kinds={OF_A_SHEET} documents={documents} language={language} sheet={sheet} />
      <a href={pageUrl(`deliveries/${delivery}/documents/`)}>{_("All documents of the delivery")}</a>
    </section>
  );
}
