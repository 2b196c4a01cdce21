/** What the sign-off says of the documents, before it and right after it. */
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { get } from "../api/client";
import { useResource } from "../api/resource";
import { boot, pageUrl } from "../boot";
import { Form } from "../components/Form";
import { _ } from "../i18n";
import { askFor } from "./api";
import { chosenLanguage } from "./Language";

const PAGE = pageUrl(`deliveries/${boot.delivery}/documents/`);

export function MissingNames(): VNode | null {
  const stated = useResource<Record<string, string>>(get, `projects/${boot.project}/imprint/`).value;
  if (!stated || (stated.agency && stated.contractor)) return null;
  return (
    <p class="muted">
      {_("The report will not name both parties, and signing off freezes that too.")}{" "}
      <a href={`${PAGE}#imprint`}>{_("State their names first")}</a>
    </p>
  );
}

export function ReportOffer(): VNode {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => button.current?.focus(), []);
  async function ask(): Promise<void> {
    await askFor(Number(boot.delivery), { kind: "report", language: chosenLanguage(), sheet: null });
    location.assign(PAGE);
  }
  return (
    <Form onSubmit={ask}>
      <button ref={button} type="submit" class="primary">
        {_("Make the acceptance report")}
      </button>
    </Form>
  );
}
