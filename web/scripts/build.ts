import { main } from "./main";
import { buildSite } from "./site";

main(buildSite);
