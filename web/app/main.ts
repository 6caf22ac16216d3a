// The site's one script. Anywhere but on the site's own two pages, it only defines the element.
import { defineElement } from "./shell/element.tsx";
import { startFrame } from "./shell/frame.tsx";
import { startPage } from "./shell/page.tsx";

defineElement();

const main = document.querySelector<HTMLElement>("main[data-manyreg]");
if (main?.dataset.manyreg === "page") startPage(main);
if (main?.dataset.manyreg === "frame") startFrame(main);
