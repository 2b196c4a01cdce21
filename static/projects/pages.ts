import { DeliveryList } from "./DeliveryList";
import { Dashboard } from "./dashboard/Dashboard";
import { History } from "./History";
import { Limits } from "./limits/Limits";
import { ProjectList } from "./ProjectList";
import { NewProject, Settings } from "./Settings";

export const AGENCY_PAGES = {
  projects: ProjectList,
  "new-project": NewProject,
  dashboard: Dashboard,
  deliveries: DeliveryList,
  history: History,
  limits: Limits,
  settings: Settings,
};
