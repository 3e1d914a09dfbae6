// The query editor: names the terms in a query, completes them, and shows where an error is.
"use strict";

(() => {
  const MOST_COMPLETIONS = 8;
  const LONGEST_ADDRESS = 4000; // servers and proxies refuse much longer ones
  const NAME = /(?<![\w?$/#<])[a-z]+:\w+/g;
  const TYPED = /(?:^|[\s;,(/|^![{])([a-z]*):(\w*)$/;

  const form = document.getElementById("editor");
  const editor = document.getElementById("query");
  const list = document.getElementById("completions");
  const terms = new Map(
    Array.from(document.querySelectorAll("#terms dt"), (name) => [name.textContent, name.nextSibling.textContent]),
  );
  let offer = { names: [], start: 0, chosen: 0 };

  function item(name) {
    const code = Object.assign(document.createElement("code"), { textContent: name });
    const line = document.createElement("li");
    line.append(code, " ", terms.get(name));
    return line;
  }

  function nameTerms() {
    const opaque = (name) => terms.has(name) && !name.endsWith(`:${terms.get(name)}`);
    const used = [...new Set(editor.value.match(NAME))].filter(opaque);
    document.getElementById("used").replaceChildren(...used.map(item));
  }

  // By code first, and then by name, the shortest first.
  function matches(prefix, typed) {
    const text = typed.toLowerCase();
    const names = [...terms.keys()].filter((name) => !prefix || name.startsWith(`${prefix}:`));
    const byCode = names.filter((name) => name.split(":")[1].toLowerCase().startsWith(text));
    const byName = names.filter((name) => terms.get(name).toLowerCase().replaceAll(" ", "").includes(text));
    byName.sort((one, other) => terms.get(one).length - terms.get(other).length);
    return [...new Set([...byCode, ...byName])].slice(0, MOST_COMPLETIONS);
  }

  function suggest() {
    const before = editor.value.slice(0, editor.selectionStart);
    const [, prefix, typed] = before.slice(-100).match(TYPED) ?? [];
    const written = `${prefix}:${typed}`;
    const names = (prefix || typed) && !terms.has(written) ? matches(prefix, typed) : [];
    const style = getComputedStyle(editor);
    const top = before.split("\n").length * parseFloat(style.lineHeight) + parseFloat(style.paddingTop);
    list.style.setProperty("--caret-top", `${top - editor.scrollTop}px`);
    show({ names, start: before.length - written.length, chosen: 0 });
  }

  function show(next) {
    offer = next;
    list.replaceChildren(
      ...offer.names.map((name, index) =>
        Object.assign(item(name), { id: `term-${index}`, role: "option", ariaSelected: index === offer.chosen }),
      ),
    );
    list.hidden = !offer.names.length;
    if (list.hidden) editor.removeAttribute("aria-activedescendant");
    else editor.setAttribute("aria-activedescendant", `term-${offer.chosen}`);
  }

  const close = () => show({ ...offer, names: [] });

  function complete(index) {
    editor.setRangeText(offer.names[index], offer.start, editor.selectionStart, "end");
    close();
    nameTerms();
  }

  function onKey(event) {
    const step = { ArrowDown: 1, ArrowUp: offer.names.length - 1 }[event.key];
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    else if (list.hidden) return;
    else if (step !== undefined) show({ ...offer, chosen: (offer.chosen + step) % offer.names.length });
    else if (event.key === "Enter" || event.key === "Tab") complete(offer.chosen);
    else return close();
    event.preventDefault();
  }

  function selectFault({ line, column }) {
    const lines = editor.value.split("\n");
    const before = [...lines.slice(0, line - 1), [...lines[line - 1]].slice(0, column - 1).join("")].join("\n");
    editor.focus();
    editor.setSelectionRange(before.length, before.length + editor.value.slice(before.length).match(/^\S*/)[0].length);
  }

  editor.setAttribute("aria-autocomplete", "list");
  editor.setAttribute("aria-controls", list.id);
  editor.addEventListener("keydown", onKey);
  editor.addEventListener("blur", close);
  editor.addEventListener("click", close);
  editor.addEventListener("input", () => {
    nameTerms();
    suggest();
  });
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const chosen = [...list.children].indexOf(event.target.closest("li"));
    if (chosen >= 0) complete(chosen);
  });
  // A short query goes in the address, so that its result can be bookmarked and shared.
  form.addEventListener("submit", () => {
    form.method = String(new URLSearchParams(new FormData(form))).length < LONGEST_ADDRESS ? "get" : "post";
  });
  nameTerms();
  if (editor.dataset.line) selectFault(editor.dataset);
})();
