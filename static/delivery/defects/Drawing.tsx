/** Marking a new defect: its shape on the map, then what it is. */
import MultiPoint from "ol/geom/MultiPoint";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Shape } from "../../api/defects";
import type { Position, Sheet } from "../../api/types";
import { type Fields, Form, Input } from "../../components/Form";
import { type Shortcut, useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { useMapClick, useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, ring } from "../../map/symbols";
import { Prompt } from "../Prompt";
import { Grading } from "./Grading";
import { geometryOf, outlined } from "./marks";

const NUDGE_PX = 0.1;
const TYPES = {
  Point: { name: _("Point"), fewest: 1, next: "LineString", prompt: _("Click the defect.") },
  LineString: {
    name: _("Line"),
    fewest: 2,
    next: "Polygon",
    prompt: _("Click along the defect, then press D."),
  },
  Polygon: {
    name: _("Area"),
    fewest: 3,
    next: "Point",
    prompt: _("Click the area's corners, then press D."),
  },
} as const;

// Defects come in runs of one kind.
let last = { type: "Point" as Shape["type"], kind: "smear", severity: "major" };

function shapeOf(type: Shape["type"], corners: Position[]): Shape | undefined {
  const [first] = corners;
  if (!first) return undefined;
  if (type === "Point" || corners.length === 1) return { type: "Point", coordinates: first };
  if (type === "LineString" || corners.length === 2) return { type: "LineString", coordinates: corners };
  return { type, coordinates: [[...corners, first]] };
}

interface Props {
  map: ImageryMap;
  sheet: Sheet;
  onSaved: () => Promise<void>;
  onClose: () => void;
}

export function Drawing({ map, sheet, onSaved, onClose }: Props): VNode {
  const [type, setType] = useState(last.type);
  const [corners, setCorners] = useState<Position[]>([]);
  const tool = useRef<HTMLDivElement>(null);
  const whole = corners.length >= TYPES[type].fewest;
  const describe = (): void => tool.current?.querySelector("select")?.focus();
  useLayoutEffect(() => tool.current?.scrollIntoView({ block: "nearest" }), []);

  const sketch = useMemo(() => {
    const [shape, colour] = [shapeOf(type, corners), colourOf("accent")];
    if (!shape) return [];
    if (type === "Point") return [feature(geometryOf(shape), outlined(colour))];
    const dots = feature(new MultiPoint(corners), ring(colour, 3));
    return corners.length > 1 ? [feature(geometryOf(shape), outlined(colour)), dots] : [dots];
  }, [type, corners]);
  useOverlay(map, sketch);
  useMapClick(map, (position) => {
    setCorners((all) => (type === "Point" ? [position] : [...all, position]));
    if (type === "Point") describe();
  });

  function choose(next: Shape["type"]): void {
    setType(next);
    if (next === "Point") setCorners(corners.slice(0, 1));
  }
  const begun = corners.length > 0;
  const undo = (): void => setCorners((all) => all.slice(0, -1));
  const nudge = (east: number, north: number): Shortcut | false => {
    const step = NUDGE_PX * sheet.pixel;
    const moved = ([easting, northing]: Position): Position => [
      easting + east * step,
      northing + north * step,
    ];
    const action = (): void => setCorners((all) => [...all.slice(0, -1), ...all.slice(-1).map(moved)]);
    return begun && [_("Nudge the last mark by 0.1 px"), action];
  };
  useKeys({
    // These would decide on the sheet, or leave it, with the defect unsaved.
    ...Object.fromEntries([..."arnpe[]"].map((key) => [key, begun && (() => undefined)])),
    d: whole
      ? [_("Finish the shape and describe it"), describe]
      : [_("Point, line or area"), () => choose(TYPES[type].next)],
    escape: [_("Cancel the defect"), onClose],
    "ctrl+z": [_("Take back the last corner"), undo],
    backspace: undo,
    arrowleft: nudge(-1, 0),
    arrowright: nudge(1, 0),
    arrowup: nudge(0, 1),
    arrowdown: nudge(0, -1),
  });

  async function save(fields: Fields): Promise<void> {
    if (!whole) throw new Error(_("Mark the defect on the map first."));
    const grade = { kind: fields.text("kind"), severity: fields.text("severity") };
    const defect = { ...grade, shape: shapeOf(type, corners), description: fields.text("description") };
    await send("POST", `sheet-versions/${sheet.id}/defects/`, defect);
    last = { type, ...grade };
    await onSaved();
    onClose();
  }

  // Browsers differ on what Enter does in a closed list.
  function saveOnEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.target instanceof HTMLSelectElement)) return;
    event.preventDefault();
    event.target.form?.requestSubmit();
  }

  return (
    <div class="stack drawing" ref={tool} onKeyDownCapture={saveOnEnter}>
      <Prompt>
        {whole && type === "Point" ? _("Choose its kind, then press Enter.") : TYPES[type].prompt}
      </Prompt>
      <div class="flick">
        {(Object.keys(TYPES) as Shape["type"][]).map((each) => (
          <button key={each} type="button" aria-pressed={each === type} onClick={() => choose(each)}>
            {TYPES[each].name}
          </button>
        ))}
        <kbd>D</kbd>
      </div>
      <Form onSubmit={save}>
        <Grading kind={last.kind} severity={last.severity} />
        <Input label={_("Description, for the contractor")} name="description" />
        <div class="actions">
          <button type="submit" class="primary">
            {_("Save the defect")} <kbd>Enter</kbd>
          </button>
          <button type="button" onClick={onClose}>
            {_("Cancel")} <kbd>Esc</kbd>
          </button>
        </div>
        <small>{_("A major defect fails the visual check until a reviewer closes it.")}</small>
      </Form>
    </div>
  );
}
