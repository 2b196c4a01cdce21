/** The documents' language, which need not be the page's. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { _ } from "../i18n";

const KEY = "document-language";

export const LANGUAGES: Record<string, string> = { pl: "Polski", en: "English" };

export const chosenLanguage = (): string =>
  sessionStorage.getItem(KEY) ?? (document.documentElement.lang.startsWith("pl") ? "pl" : "en");

export function useLanguage(): [language: string, choice: VNode] {
  const [language, setLanguage] = useState(chosenLanguage);
  function choose(code: string): void {
    sessionStorage.setItem(KEY, code);
    setLanguage(code);
  }
  const choice = (
    <label class="document-choice">
      <span class="muted">{_("Language of the documents")}</span>
      <select value={language} onChange={(event) => choose(event.currentTarget.value)}>
        {Object.entries(LANGUAGES).map(([code, name]) => (
          <option key={code} value={code} lang={code}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
  return [language, choice];
}
