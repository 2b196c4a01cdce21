import { render } from "preact";
import { boot } from "./boot";
import { Workspace } from "./delivery/Workspace";
import { Browse } from "./projects/Browse";
import { ProjectList } from "./projects/ProjectList";
import { NewProject, Settings } from "./projects/Settings";

const PAGES = {
  projects: ProjectList,
  "new-project": NewProject,
  settings: Settings,
  browse: Browse,
  delivery: Workspace,
};

const Page = PAGES[boot.page];
const main = document.getElementById("app");
if (main) {
  main.replaceChildren();
  render(<Page />, main);
}
