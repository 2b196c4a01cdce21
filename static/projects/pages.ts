import { ProjectList } from "./ProjectList";
import { NewProject, Settings } from "./Settings";

export const AGENCY_PAGES = { projects: ProjectList, "new-project": NewProject, settings: Settings };
