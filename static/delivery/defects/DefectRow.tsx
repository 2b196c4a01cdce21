import type { ComponentChildren, VNode } from "preact";
import type { Defect } from "../../api/defects";
import { Badge } from "../../components/Badge";
import { _ } from "../../i18n";
import { meaningOf, SEVERITIES, STATES, titleOf } from "./words";

interface Props {
  defect: Defect;
  active: boolean;
  onPick: (id: number | undefined) => void;
  withSheet?: boolean;
  /** Unfolds below the row while it is active. */
  children: ComponentChildren;
}

export const searchText = (defect: Defect): string => `${defect.sheet} ${titleOf(defect)}`;

export function DefectRow({ defect, active, onPick, withSheet, children }: Props): VNode {
  const facts = [
    withSheet && defect.sheet,
    SEVERITIES[defect.severity],
    defect.origin === "proposed" && _("proposed by the machine"),
    !active && defect.description,
  ];
  return (
    <li>
      <button
        type="button"
        class="row tall defect-row"
        aria-current={active}
        aria-expanded={active}
        onClick={() => onPick(active ? undefined : defect.id)}
      >
        <span class="name">{titleOf(defect)}</span>
        <Badge of={meaningOf(defect)} text={STATES[defect.state]} />
        <small>{facts.filter(Boolean).join(" · ")}</small>
      </button>
      {active && children}
    </li>
  );
}
