import type { VNode } from "preact";
import { Select } from "../../components/Form";
import { _ } from "../../i18n";
import { KINDS, SEVERITIES } from "./words";

/** The fields `kind` and `severity` of a form. */
export function Grading({ kind, severity }: { kind: string; severity: string }): VNode {
  return (
    <div class="grading">
      <Select label={_("Kind")} name="kind" options={Object.entries(KINDS)} initial={kind} />
      <Select label={_("Severity")} name="severity" options={Object.entries(SEVERITIES)} initial={severity} />
    </div>
  );
}
