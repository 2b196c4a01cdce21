/** One field for a sheet's name and for coordinates. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get, getPage } from "../api/client";
import { type AcceptedSheet, type Mosaic, pathOf, sheetAt, sheetsPath } from "../api/clients";
import { withQuery } from "../api/listing";
import type { Position, Project } from "../api/types";
import { messageOf } from "../components/Notice";
import { place, plain } from "../format";
import { _ } from "../i18n";

const MOST_MATCHES = 200;

export interface Found {
  sheet: AcceptedSheet;
  place: Position;
}

interface Props {
  project: Project;
  mosaic: Mosaic;
  text: string;
  onText: (text: string) => void;
  onSheet: (sheet: AcceptedSheet) => void;
  onPlace: (found: Found) => void;
}

export function Search({ project, mosaic, text, onText, onSheet, onPlace }: Props): VNode {
  // It is shown only while the field holds the text that it answers.
  const [answer, setAnswer] = useState<{ text: string; problem?: string; places?: Found[] }>();
  const { problem, places } = answer?.text === text ? answer : {};

  async function find(): Promise<void> {
    const { items: matches } = await getPage<AcceptedSheet>(
      withQuery(sheetsPath(mosaic), { search: text, page_size: MOST_MATCHES }),
    );
    const sheet = matches.length === 1 ? matches[0] : matches.find(({ name }) => plain(name) === plain(text));
    if (sheet) return onSheet(sheet);
    if (matches.length) return;
    const readings = await get<{ easting: number; northing: number }[]>(
      `${pathOf()}places/?${new URLSearchParams({ text })}`,
    );
    if (!readings.length)
      throw new Error(_("No sheet has that name. For a place, give two coordinates, such as 52.23 21.01."));
    const found = await Promise.all(
      readings.map(async ({ easting, northing }): Promise<Found[]> => {
        const sheet = await sheetAt(mosaic, [easting, northing]);
        return sheet ? [{ sheet, place: [easting, northing] }] : [];
      }),
    );
    const [first, ...more] = found.flat();
    if (!first) throw new Error(_("No accepted sheet covers that place."));
    if (more.length) setAnswer({ text, places: [first, ...more] });
    else onPlace(first);
  }
  function submit(event: Event): void {
    event.preventDefault();
    if (text.trim()) find().catch((error) => setAnswer({ text, problem: messageOf(error) }));
  }

  return (
    <search>
      <form class="find" onSubmit={submit}>
        <input
          type="search"
          aria-label={_("Sheet name or coordinates")}
          placeholder={_("Sheet name or coordinates")}
          maxLength={255}
          autocapitalize="off"
          autocomplete="off"
          value={text}
          onInput={(event) => onText(event.currentTarget.value)}
        />
        <button type="submit">{_("Find")}</button>
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        {places && (
          <div class="stack">
            <p role="status">{_("That can be read in more than one way. Choose the place.")}</p>
            {places.map((each) => (
              <button key={String(each.place)} type="button" onClick={() => onPlace(each)}>
                {place(...each.place, project.map.unit)}
              </button>
            ))}
          </div>
        )}
      </form>
    </search>
  );
}
