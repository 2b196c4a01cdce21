import { Browse } from "./Browse";

export const CLIENT_PAGES = { browse: Browse };
