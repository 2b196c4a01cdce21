/** The delivery by brightness, spread and hue, the sheets that stand out, and the source images. */
import { getCenter } from "ol/extent";
import type Feature from "ol/Feature";
import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import { Fill, Stroke, Style } from "ol/style";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Sheet } from "../../api/types";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { _, ngettext } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import { sheetsAt } from "../../map/sheetIndex";
import { colourOf, feature, label, line, SIGNS } from "../../map/symbols";
import { mosaicGrid, mosaicOf, type Review, showAll } from "../review";
import { go, Link } from "../route";
import { type DeliveryPhotometry, type Measure, type Standing, useWork } from "./api";
import { Sources } from "./Sources";
import { degrees, figureOf, MEASURES, type Scale, scaleOf } from "./scales";

const LABELLED_FROM_PX = 110;
const NAMES = Object.keys(MEASURES) as Measure[];

interface Entry {
  sheet: Sheet;
  standing: Standing;
}

const pageOf = (sheet: Sheet): string => `sheets/${sheet.id}/?view=photometry`;

// Coming back from a sheet keeps the same map.
let lastMeasure: Measure = "brightness";

export function PhotometryTab({ review }: { review: Review }): VNode {
  const { map, sheets, delivery } = review;
  const work = useWork(review);
  const figures = useResource<DeliveryPhotometry>(
    get,
    `deliveries/${delivery.id}/photometry/`,
    work.revision,
  ).value;
  const [measure, setMeasure] = useState(lastMeasure);
  const [filled, setFilled] = useState(true);
  lastMeasure = measure;
  const entries = useMemo(() => {
    const standings = new Map(figures?.sheets.map((each) => [each.version, each]));
    return sheets.flatMap((sheet) => {
      const standing = standings.get(sheet.id);
      return standing ? [{ sheet, standing }] : [];
    });
  }, [sheets, figures]);
  const scale = useMemo(() => figures && scaleOf(figures, measure), [figures, measure]);

  useImagery(map, mosaicOf(review), mosaicGrid(review));
  useOnChange(sheets.length, () => showAll(review));
  useOverlay(
    map,
    useMemo(
      () =>
        entries.map((entry) => markOf(entry, measure, filled ? scale?.colourOf(entry.standing) : undefined)),
      [entries, scale, filled],
    ),
  );
  useMapClick(map, (position) => {
    const sheet = sheetsAt(sheets, position)[0];
    if (sheet) go(pageOf(sheet));
  });

  const odd = entries.filter(({ standing }) => standing.stands_out.length);
  const waiting = work.value?.waiting ?? 0;
  const list = (name: string, items: Entry[]): VNode => (
    <LongList
      label={name}
      items={items}
      nameOf={({ sheet }) => sheet.name}
      row={(entry) => rowOf(entry, measure, scale)}
    />
  );
  return (
    <>
      <header>
        <div class="spread">
          <h1>{_("Photometry")}</h1>
          <label class="tick">
            <input type="checkbox" checked={filled} onChange={() => setFilled(!filled)} />
            {_("Colour the sheets")}
          </label>
        </div>
        <div class="flick">
          {NAMES.map((each) => (
            <button key={each} type="button" aria-pressed={each === measure} onClick={() => setMeasure(each)}>
              {MEASURES[each]}
            </button>
          ))}
        </div>
        {figures && scale && entries.length > 0 && (
          <Legend figures={figures} measure={measure} scale={scale} />
        )}
        {waiting > 0 && (
          <p class="muted" role="status">
            {ngettext(
              "%(n)s sheet is waiting to be measured.",
              "%(n)s sheets are waiting to be measured.",
              waiting,
            )}
          </p>
        )}
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="scroll photometry" tabIndex={0} aria-label={_("Photometry")}>
        <section>
          <h2>{_("Sheets that stand out: %(n)s", { n: odd.length })}</h2>
          {list(_("Sheets that stand out"), odd)}
          <small>
            {sheets.length
              ? _("A lake or a town stands out too. Look at the sheet before you blame its tone.")
              : _("The delivery has no sheets yet.")}
          </small>
        </section>
        <Sources review={review} work={work} />
        <details>
          <summary>{_("All measured sheets (%(n)s)", { n: entries.length })}</summary>
          {list(_("Sheets"), entries)}
        </details>
      </section>
    </>
  );
}

function Legend({
  figures,
  measure,
  scale,
}: {
  figures: DeliveryPhotometry;
  measure: Measure;
  scale: Scale;
}): VNode {
  const meanings = {
    brightness: _("Mean luminance, as a share of the levels."),
    spread: _("Standard deviation of luminance, as a share of the levels."),
    hue: _("Dominant hue."),
  };
  const byMedian = figures.usual_brightness
    ? _("▲ marks a sheet far from the delivery's median.")
    : _("It takes three sheets to tell an odd one.");
  const byNeighbours = _("▲ marks a sheet whose hues are over %(limit)s from its neighbours'.", {
    limit: degrees(figures.hue_limit_deg),
  });
  return (
    <div class="ramp">
      <div aria-hidden="true">
        {scale.colours.map((colour) => (
          <i key={colour} style={{ background: colour }} />
        ))}
      </div>
      <div class="spread">
        {scale.ticks.map((tick) => (
          <span key={tick}>{tick}</span>
        ))}
      </div>
      <small>
        {meanings[measure]} {measure === "hue" ? byNeighbours : byMedian}
      </small>
    </div>
  );
}

function rowOf({ sheet, standing }: Entry, measure: Measure, scale: Scale | undefined): VNode {
  return (
    <li key={sheet.id}>
      <Link to={pageOf(sheet)} class="row">
        <i class="swatch" style={{ background: scale?.colourOf(standing) }} />
        <span class="name">{sheet.name}</span>
        {standing.stands_out.map((each) => (
          <Badge key={each} of="warn" text={MEASURES[each]} />
        ))}
        <span class="figure">{figureOf(standing, measure)}</span>
      </Link>
    </li>
  );
}

function markOf({ sheet, standing }: Entry, measure: Measure, colour: string | undefined): Feature {
  const odd = standing.stands_out.includes(measure);
  const tone = colourOf(odd ? "doubtful" : "text");
  const middle = new Point(getCenter(sheet.bounds));
  const fill = colour ? new Fill({ color: colour }) : undefined;
  const body = new Style({ fill, stroke: new Stroke({ color: "#0007", width: 1 }), zIndex: Number(odd) });
  const text = `${sheet.name}\n${odd ? `${SIGNS.doubtful} ` : ""}${figureOf(standing, measure)}`;
  const border = odd ? line(tone, 3) : [];
  const [name, sign] = [label(text, tone, 0, middle), label(SIGNS.doubtful, tone, 0, middle)];
  for (const style of [...border, name, sign]) style.setZIndex(2);
  const [large, small] = [[body, ...border, name], odd ? [body, ...border, sign] : [body]];
  const width = sheet.bounds[2] - sheet.bounds[0];
  return feature(new MultiPolygon(sheet.outline.coordinates), (_feature, resolution) =>
    width / resolution < LABELLED_FROM_PX ? small : large,
  );
}
