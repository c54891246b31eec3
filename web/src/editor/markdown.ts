import DOMPurify from "dompurify";
import { marked } from "marked";

/** The server escapes the user's text. Should it ever fail to, nothing here can run or load anything. */
export function fromMarkdown(markdown: string): DocumentFragment {
  const safe = DOMPurify.sanitize(marked.parse(markdown, { async: false }), {
    ALLOWED_TAGS: "a br code em h1 h2 h3 hr li ol p pre strong table tbody td th thead tr ul".split(" "),
    ALLOWED_ATTR: ["href"],
    ALLOWED_URI_REGEXP: /^(command|file):/,
    RETURN_DOM_FRAGMENT: true,
  });
  return safe ?? new DocumentFragment();
}
